import { join } from 'node:path';
import { preview } from 'vite';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { expectFitAndQuiet, PHONE, press, status, timers } from '../support/page-checks.js';
import { ROOT, run } from '../support/shell.js';

const APP = join(ROOT, 'examples/angular');
const { newProfile, open } = useBrowser();
let server;
beforeAll(async () => {
  run(APP, 'npm', 'ci');
  run(APP, 'npm', 'run', 'build');
  const build = { outDir: 'dist/session/browser' };
  server = await preview({ root: APP, build, preview: { host: '127.0.0.1', port: 0 } });
});
afterAll(() => server?.close());

it("passes its service's marble spec", () => {
  expect(run(APP, 'npm', 'test')).toMatch(/Tests.*\d+ passed/);
});

it('keeps one session for two tabs, through activity, a warning, a reload and the timeout', async () => {
  // The clock runs, and is set forward over the idle spells.
  const profile = await newProfile(PHONE);
  const setTime = (seconds) => profile.clock.setSystemTime(seconds * 1000);
  await setTime(0);
  const url = server.resolvedUrls.local[0];
  const tabs = [await open(url, { profile }), await open(url, { profile })];
  const [first, second] = tabs;
  const inBoth = (check) => Promise.all(tabs.map(check));
  const notice = (tab) => expect.poll(() => tab.getByRole('alertdialog').allTextContents());
  await inBoth((tab) => timers(tab).toEqual([expect.stringMatching(/00:4/)]));
  await expectFitAndQuiet(first);

  await setTime(20);
  await inBoth((tab) => timers(tab).toEqual([expect.stringMatching(/00:2/)]));
  await second.keyboard.press('a');
  await inBoth((tab) => timers(tab).toEqual([expect.stringMatching(/00:4/)]));

  await setTime(53);
  await first.reload();
  await inBoth((tab) => notice(tab).toEqual([expect.stringMatching(/signed out in 00:[01]/)]));
  await press(first, 'Stay signed in');
  await inBoth((tab) => notice(tab).toEqual([]));

  await setTime(120);
  await inBoth((tab) => status(tab).toMatch('You are signed out.'));
  const revoked = async () =>
    (await inBoth((tab) => tab.textContent('#revoked'))).map((text) => text.at(-1)).sort();
  await expect.poll(revoked).toEqual(['0', '1']);
  await first.waitForTimeout(2000); // Time for a second revoking to show itself.
  expect(await revoked()).toEqual(['0', '1']);

  await second.reload();
  await status(second).toMatch('You are signed out.');
  await press(second, 'Sign in');
  await inBoth((tab) => timers(tab).toEqual([expect.stringMatching(/00:4/)]));
});
