import { join } from 'node:path';
import { preview } from 'vite';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { expectOneSessionInTwoTabs } from '../support/idle-page.js';
import { press } from '../support/page-checks.js';
import { ROOT, run } from '../support/shell.js';

const APP = join(ROOT, 'examples/angular');
const browser = useBrowser();
let server;
beforeAll(async () => {
  run(APP, 'npm', 'ci');
  run(APP, 'npm', 'run', 'build');
  const build = { outDir: 'dist/session/browser' };
  server = await preview({ root: APP, build, preview: { host: '127.0.0.1', port: 0 } });
});
afterAll(() => server?.close());

it("passes its service's spec", () => {
  expect(run(APP, 'npm', 'test')).toMatch(/Tests.*\d+ passed/);
});

it('keeps one session for two tabs, through a warning, a reload and the timeout', () =>
  expectOneSessionInTwoTabs(browser, server.resolvedUrls.local[0]));

it('guards its route', async () => {
  const page = await browser.open(`${server.resolvedUrls.local[0]}account`);
  await expect.poll(() => page.url()).toMatch(/sign-in$/);
  await press(page, 'Sign in');
  await expect.poll(() => page.url()).toMatch(/account$/);
});
