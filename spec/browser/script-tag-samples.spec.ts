import { expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { sample } from '../support/samples.js';
import { html } from '../support/serve.js';
import { read } from '../support/shell.js';

const { openFiles } = useBrowser();
const LIBRARY = { '/countdown-timer.min.js': read('dist/countdown-timer.min.js') };

it('runs the plain page, which keeps its place through a reload', async () => {
  const source = sample('docs/plain-page.md', 'A plain page with no bundler');
  const page = await openFiles({ '/': source, ...LIBRARY });
  expect(await page.textContent('#time')).toBe('03:00');
  await page.click('#toggle');
  await expect.poll(() => page.textContent('#time')).toMatch(/^02:/);
  await page.click('#toggle');
  const pausedAt = await page.textContent('#time');
  await page.reload();
  expect(await page.textContent('#time')).toBe(pausedAt);
});

it('exports two seconds of a sketch as 60 files', async () => {
  const scripts = {
    '/p5.js': read('node_modules/p5/lib/p5.js'),
    ...LIBRARY,
    '/sketch.js': sample('docs/sketches.md', 'A sketch that exports frames'),
  };
  const page = await openFiles({ '/': html(...Object.keys(scripts)), ...scripts });
  const files = [];
  page.on('download', (download) => files.push(download.suggestedFilename()));
  await expect.poll(() => files, { timeout: 60_000 }).toContain('frame-060.png');
  expect(await page.evaluate('[isLooping(), frameCount]')).toEqual([false, 60]);
});
