import { createRequire } from 'node:module';
import { transform } from 'esbuild';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { sample } from '../support/samples.js';
import { bundle } from '../support/serve.js';

const { openFiles } = useBrowser();
const RECIPE = sample('docs/react.md', 'A tag whose space is reserved');
const ends = Array(10).fill(new Date(Date.now() + 5 * 3_600_000).toISOString());

async function onServer(source) {
  const { code } = await transform(source, { loader: 'tsx', jsx: 'automatic', format: 'cjs' });
  const module = {};
  new Function('module', 'require', code)(module, createRequire(import.meta.url));
  return renderToString(createElement(module.exports.Lots, { ends }));
}

/** Gives the box of each tag, and of what follows the list, before and after hydration. */
async function hydrate(source) {
  const { code } = await transform(source, { loader: 'tsx', jsx: 'automatic' });
  const page = await openFiles({
    '/': `<main>${await onServer(source)}</main><footer>End</footer><script src="/main.js"></script>`,
    '/main.js': await bundle(`${code}
      import { createElement } from 'react';
      import { hydrateRoot } from 'react-dom/client';
      const list = createElement(Lots, { ends: ${JSON.stringify(ends)} });
      window.hydrate = () => void hydrateRoot(document.querySelector('main'), list);`),
  });
  const boxes = () =>
    page.$$eval('span, footer', (all) => all.map((one) => one.getBoundingClientRect().toJSON()));
  const before = await boxes();
  await page.evaluate('hydrate()');
  await expect.poll(() => page.textContent('span')).toMatch(/^0[45]:\d\d:\d\d$/);
  return [before, await boxes()];
}

it('moves nothing when ten tags with reserved space are hydrated', async () => {
  const [before, after] = await hydrate(RECIPE);
  expect(after).toEqual(before);
});

it("moves what follows the tags without the recipe's rule", async () => {
  const [before, after] = await hydrate(RECIPE.replace(':empty', '.unused'));
  expect(after.at(-1).top - before.at(-1).top).toBeGreaterThan(100);
});
