import { join } from 'node:path';
import { preview } from 'vite';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { expectFitAndQuiet, PHONE, press, status, timers } from '../support/page-checks.js';
import { ROOT, run } from '../support/shell.js';

const APP = join(ROOT, 'examples/angular');
const { open } = useBrowser();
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

it('pauses, extends, warns, survives reloads and times out', async () => {
  // Only the date is held. Real waits come and go, and the timer believes the date.
  const page = await open(server.resolvedUrls.local[0], {
    ...PHONE,
    beforeLoad: (page) => page.clock.setFixedTime(0),
  });
  await timers(page).toEqual(['00:45']);
  await expectFitAndQuiet(page);

  await page.clock.setFixedTime(5000);
  await press(page, 'Pause');
  await page.clock.setFixedTime(100_000);
  await page.reload();
  await status(page).toBe('Your session is paused.');
  await timers(page).toEqual(['00:40']);

  await press(page, 'Resume');
  await page.clock.setFixedTime(130_000);
  await status(page).toBe('Your session ends soon.');
  await press(page, 'Add 30 s');
  await status(page).toBe('You are signed in.');
  await page.reload();
  await timers(page).toEqual(['00:40']);

  await page.clock.setFixedTime(170_000);
  await status(page).toBe('Your session has ended.');
  await press(page, 'New session');
  await timers(page).toEqual(['00:45']);
});
