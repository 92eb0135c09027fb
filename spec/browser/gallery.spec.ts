import { join } from 'node:path';
import { createServer } from 'vite';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';
import {
  expectFitAndQuiet,
  holdClock,
  PHONE,
  press,
  status,
  timers,
} from '../support/page-checks.js';
import { ROOT } from '../support/shell.js';

const { open } = useBrowser();
let server;
beforeAll(async () => {
  const root = join(ROOT, 'examples/gallery');
  server = await createServer({ root, logLevel: 'warn', server: { host: '127.0.0.1', port: 0 } });
  await server.listen();
});
afterAll(() => server.close());

async function openExample(title) {
  const page = await open(server.resolvedUrls.local[0], PHONE);
  await expectFitAndQuiet(page);
  await page.getByRole('link', { name: title }).click();
  await page.getByRole('timer').first().filter({ hasText: /\d/ }).waitFor();
  await expectFitAndQuiet(page);
  await holdClock(page);
  return page;
}

it('shows the ticks and the finish of one countdown', async () => {
  const page = await openExample('One countdown');
  const canvas = () => page.locator('canvas').evaluate((node) => node.toDataURL());
  await press(page, 'Start');
  await page.clock.runFor(100);
  const allLit = await canvas();
  await page.clock.runFor(3000);
  await timers(page).toEqual(['00:07']);
  expect(await page.textContent('#event')).toBe('onTickEvent(timer, 7000)');
  await expect.poll(canvas).not.toBe(allLit);
  await page.clock.runFor(7000);
  await status(page).toBe('Finished');
  await press(page, 'Restart');
  await timers(page).toEqual(['00:10']);
});

it('runs several timers apart from each other', async () => {
  const page = await openExample('Several timers');
  await press(page, 'Start all');
  await page.clock.runFor(1700);
  await timers(page).toEqual(['2.3', '6.5', '11.0']);
  await press(page, 'Pause 1');
  await page.clock.runFor(3000);
  await timers(page).toEqual(['0.0', '6.5', '8.0']);
  await status(page).toBe('Timer 0 has finished');
});

it('shows the two stop behaviours on the stopwatch', async () => {
  const page = await openExample('Stopwatch');
  await press(page, 'Start');
  await page.clock.runFor(1300);
  await press(page, 'Stop');
  await page.clock.runFor(100);
  await expect
    .poll(() => page.locator('.state').allTextContents())
    .toEqual(['paused', 'stop pending']);
  await page.clock.runFor(2000);
  await timers(page).toEqual(['00:01.30', '00:02.00']);
  await press(page, 'Reset');
  await page.clock.runFor(100);
  await timers(page).toEqual(['00:00.00', '00:00.00']);
});

it('brews tea with RxJS alone', async () => {
  const page = await openExample('Tea timer');
  await press(page, 'Start');
  await page.clock.runFor(5000);
  await press(page, 'Pause');
  await page.clock.runFor(5000);
  await press(page, '+30 s');
  await timers(page).toEqual(['03:25']);
  await press(page, 'Start');
  await page.clock.fastForward(205_000);
  await status(page).toBe('Tea is ready');
  await press(page, 'Reset');
  await timers(page).toEqual(['03:00']);
});
