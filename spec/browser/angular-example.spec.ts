import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { preview } from 'vite';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { createSessionApi } from '../../examples/gallery/idle/server.js';
import { useBrowser } from '../support/browser.js';
import * as idlePage from '../support/idle-page.js';
import { press, textOf, timers } from '../support/page-checks.js';
import { ROOT, run } from '../support/shell.js';

const APP = join(ROOT, 'examples/angular');
const browser = useBrowser();
const api = createSessionApi({ uploadTime: 9000 });
let server;
let url;
beforeAll(async () => {
  run(APP, 'npm', 'ci');
  run(APP, 'npm', 'run', 'build');
  server = await preview({
    root: APP,
    build: { outDir: 'dist/session/browser' },
    preview: { host: '127.0.0.1', port: 0 },
    plugins: [{ configurePreviewServer: ({ middlewares }) => void middlewares.use(api.handle) }],
  });
  [url] = server.resolvedUrls.local;
});
afterAll(() => server?.close());

it("passes its service's spec", () => {
  expect(run(APP, 'npm', 'test')).toMatch(/Tests.*\d+ passed/);
});

it('keeps one session for two tabs, and revokes it with its token', () =>
  idlePage.expectOneSessionInTwoTabs(browser, url, api));

it('sends no keep-alive from a page that nobody touches', () =>
  idlePage.expectNoKeepAliveUntouched(browser, url, api));

it('stays signed in when Enter is pressed twice in the dialog', () =>
  idlePage.expectEnterTwiceToStay(browser, url, api));

it("reloads the first user's other tab when a second user signs in", () =>
  idlePage.expectSecondUserToTakeOver(browser, url, api, async (page) => {
    await page.getByRole('link', { name: 'Switch user' }).click();
    await press(page, 'Sign in as Bo');
  }));

it.each([
  ['an upload', (page, step) => step === 1 && page.getByText('Upload a large').click()],
  ['typing in the editor', (page) => page.frameLocator('iframe').locator('body').press('a')],
])('stays signed in through %s that outlasts the timeout', async (name, work) => {
  const { tabs, setTime, inBoth, usersOf } = await idlePage.twoTabs(browser, url, api);
  await timers(tabs[1]).toEqual([expect.stringMatching(/^00:4[0-3]$/)]);
  for (let step = 1; step <= 5; step++) {
    await work(tabs[0], step);
    await tabs[0].waitForTimeout(1300);
    await setTime(step * 11);
  }
  await tabs[0].waitForTimeout(1300);
  await inBoth((tab) => timers(tab).toEqual([expect.stringMatching(/^00:[234]/)]));
  expect(usersOf('/keep-alive')).toContain('Ada');
  if (name === 'an upload') await textOf(tabs[0], '#upload').toBe('Uploaded.');
  await setTime(300);
  await expect.poll(() => [usersOf('/revoke'), api.sessions.size]).toEqual([['Ada'], 0]);
});

it('starts its server with npm start, and guards its route', async () => {
  const args = ['start', '--', '--host', '127.0.0.1', '--port', '0'];
  const child = spawn('npm', args, {
    cwd: APP,
    detached: true,
    env: { ...process.env, NO_COLOR: '1' },
  });
  onTestFinished(() => void process.kill(-child.pid));
  let address;
  for await (const line of createInterface(child.stdout)) {
    if ((address = /http:\/\/127\S+\//.exec(line)?.[0])) break;
  }
  child.stdout.resume();
  const page = await browser.open(`${address}account`);
  await expect.poll(() => page.url()).toMatch(/sign-in$/);
  await press(page, 'Sign in as Ada');
  await expect.poll(() => page.url()).toMatch(/account$/);
});
