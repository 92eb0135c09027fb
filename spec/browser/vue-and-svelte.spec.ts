import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from 'svelte/compiler';
import { describe, expect, it } from 'vitest';
import { compileScript, parse } from 'vue/compiler-sfc';
import { useBrowser } from '../support/browser.js';
import { holdClock, timers } from '../support/page-checks.js';
import { sample } from '../support/samples.js';
import { bundle, html } from '../support/serve.js';
import { ROOT, run, scratchFolder } from '../support/shell.js';

const { openFiles } = useBrowser();

/** How each framework compiles its recipe, mounts it in a page, and renders it on a server. */
const FRAMEWORKS = {
  Vue: {
    toModule: (source, ssr) =>
      compileScript(parse(source).descriptor, {
        id: 'recipe',
        inlineTemplate: true,
        templateOptions: { ssr },
      }).content,
    inPage: `
      import { createApp, h, KeepAlive, ref } from 'vue';
      const [until, isShown] = [ref(Date.now() + 3000), ref(true)];
      const row = ref(1);
      const recipe = () => h(Recipe, { key: row.value, until: until.value, scheduler, onFinish });
      const List = { render: () => h('div', [recipe()]) };
      const app = createApp(() => h(KeepAlive, null, () => h(isShown.value ? List : 'p')));
      window.replaceRow = () => void row.value++;
      onload = () => app.mount(document.body);
      window.setUntil = (value) => void (until.value = value);
      window.setShown = (value) => void (isShown.value = value);
      window.remove = () => app.unmount();`,
    onServer: `
      import { createSSRApp } from 'vue';
      import { renderToString } from 'vue/server-renderer';
      renderToString(createSSRApp(Recipe, props)).then(console.log);`,
  },
  Svelte: {
    toModule: (source, ssr) => compile(source, { generate: ssr ? 'server' : 'client' }).js.code,
    inPage: `
      import { mount, unmount } from 'svelte';
      import { SvelteMap } from 'svelte/reactivity';
      const data = new SvelteMap([['until', Date.now() + 3000]]);
      const props = { get until() { return data.get('until'); }, scheduler, onfinish: onFinish };
      let app;
      onload = () => (app = mount(Recipe, { target: document.body, props }));
      window.setUntil = (value) => void data.set('until', value);
      window.remove = () => unmount(app);`,
    onServer: `
      import { render } from 'svelte/server';
      console.log(render(Recipe, { props }).body);`,
  },
};

function bundleWithRecipe(name, source, isServer = false) {
  const contents = FRAMEWORKS[name].toModule(sample('docs/vue-and-svelte.md', name), isServer);
  const recipe = {
    name: 'recipe',
    setup(build) {
      build.onResolve({ filter: /^recipe$/ }, ({ path }) => ({ path, namespace: 'recipe' }));
      build.onLoad({ filter: /./, namespace: 'recipe' }, () => ({ contents, resolveDir: ROOT }));
    },
  };
  const options = { plugins: [recipe], platform: isServer ? 'node' : 'browser' };
  return bundle(`import Recipe from 'recipe'; ${source}`, options);
}

async function openRecipe(name, scheduler = 'undefined') {
  const script = await bundleWithRecipe(
    name,
    `import { asyncScheduler } from 'rxjs';
    import { createServerScheduler } from 'rxjs-countdown-timer';
    Object.assign(window, { readings: 0, finishes: 0, scheduler: ${scheduler} });
    const onFinish = () => finishes++;
    asyncScheduler.now = () => (readings++, Date.now());
    ${FRAMEWORKS[name].inPage}`,
  );
  const beforeLoad = async (page) => (await holdClock(page), page.clock.setSystemTime(1e12));
  return openFiles({ '/': html('/main.js'), '/main.js': script }, { beforeLoad });
}

async function expectStopped(page) {
  await page.evaluate('readings = 0');
  await page.clock.runFor(5000);
  expect(await page.evaluate('readings')).toBe(0);
}

describe.each(Object.keys(FRAMEWORKS))('the %s recipe', (name) => {
  it('counts, follows a deadline and cleans up', async () => {
    const page = await openRecipe(name);
    await timers(page).toEqual(['00:03']);
    await page.clock.runFor(1000);
    await timers(page).toEqual(['00:02']);
    await page.evaluate('setUntil(undefined)');
    await timers(page).toEqual(['']);
    await page.evaluate('setUntil(Date.now() + 60_000)');
    await timers(page).toEqual(['01:00']);
    await page.evaluate('remove()');
    await expectStopped(page);
  });

  it('finishes once for a closed lot that is pushed four times', async () => {
    const page = await openRecipe(name);
    for (let push = 0; push < 4; push++) {
      await page.evaluate('setUntil(new Date(1e12 - 5000))');
      await page.clock.runFor(100);
    }
    await timers(page).toEqual(['00:00']);
    expect(await page.evaluate('finishes')).toBe(1);
  });

  it("is empty on a fast device until the server's first answer", async () => {
    const page = await openRecipe(name, 'createServerScheduler()');
    await page.evaluate('setUntil(1e12 - 300_000)');
    await page.clock.runFor(1000);
    await timers(page).toEqual(['']);
    await page.evaluate('scheduler.sync(1e12 - 600_000)');
    await timers(page).toEqual(['05:00']);
  });

  it('is empty on a server, and leaves nothing running there', async () => {
    const source = `const props = { until: Date.now() + 3_600_000 }; ${FRAMEWORKS[name].onServer}`;
    const script = join(scratchFolder(), 'render.cjs');
    writeFileSync(script, await bundleWithRecipe(name, source, true));
    expect(run(ROOT, 'timeout', '20', 'node', script)).toContain('<p role="timer"></p>');
  });
});

it('stops the Vue recipe while it is inactive in a KeepAlive, and finishes once afterwards', async () => {
  const page = await openRecipe('Vue');
  await timers(page).toEqual(['00:03']);
  for (let visits = 0; visits < 2; visits++) {
    await page.evaluate('setShown(false)');
    await expectStopped(page);
    await page.evaluate('setShown(true)');
    await page.clock.runFor(100);
    await timers(page).toEqual(['00:00']);
    expect(await page.evaluate('finishes')).toBe(1);
  }
});

it('has a Vue row wait if it is added while its KeepAlive is inactive, and run if that is active', async () => {
  const page = await openRecipe('Vue');
  await page.evaluate('replaceRow()');
  await page.clock.runFor(1000);
  await timers(page).toEqual(['00:02']);
  await page.evaluate('setShown(false)');
  await page.evaluate('replaceRow()');
  await expectStopped(page);
  expect(await page.evaluate('finishes')).toBe(0);
  await page.evaluate('setShown(true)');
  await page.clock.runFor(100);
  expect(await page.evaluate('finishes')).toBe(1);
});
