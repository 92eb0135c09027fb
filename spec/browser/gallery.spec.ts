import { join } from 'node:path';
import { createServer } from 'vite';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';
import * as idlePage from '../support/idle-page.js';
import {
  expectFitAndQuiet,
  holdClock,
  PHONE,
  press,
  status,
  textOf,
  timers,
} from '../support/page-checks.js';
import { ROOT } from '../support/shell.js';

const { newProfile, open } = useBrowser();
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
  await press(page, 'Stop');
  await page.clock.runFor(9000);
  await status(page).toBe('Stopped');
  await press(page, 'Resume');
  await page.clock.runFor(7000);
  await status(page).toBe('Finished');
  await press(page, 'Start again');
  await timers(page).toEqual(['00:10']);
  await page.clock.runFor(2000);
  await press(page, 'Reset');
  await status(page).toBe('Ready');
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
  await press(page, 'Start 0');
  await status(page).toBe('None has finished');
  await press(page, 'Reset all');
  await timers(page).toEqual(['4.0', '8.0', '12.0']);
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

it('races, and only the others are put off by a block and a pause', async () => {
  const page = await open(`${server.resolvedUrls.local[0]}race/`, PHONE);
  const errors = async () => (await page.locator('.error').allTextContents()).map(parseFloat);
  await press(page, 'Block for 2 s');
  await press(page, 'Pause in mid-second');
  await status(page).toBe('Paused for a second');
  await status(page).toBe('Running');
  await expect
    .poll(async () =>
      (await errors()).map((error) => (error < 0.1 ? 'right' : error > 0.5 && 'off')),
    )
    .toEqual(['right', 'off', 'off']);
  await page.evaluate(() => {
    Object.defineProperty(document, 'hidden', { value: true });
    document.dispatchEvent(new Event('visibilitychange'));
  });
  await expect
    .poll(() => page.locator('svg text').allTextContents())
    .toEqual(expect.arrayContaining(['blocked', 'paused', 'hidden']));
  const labels = await page
    .locator('svg .label')
    .evaluateAll((nodes) => nodes.map((node) => node.getBoundingClientRect().toJSON()));
  const overlap = (a, b) =>
    a !== b && a.left < b.right && b.left < a.right && Math.abs(a.top - b.top) < 10;
  expect(labels.filter((a) => labels.some((b) => overlap(a, b)))).toEqual([]);
  expect(await page.locator('polyline').count()).toBe(3);
  await expectFitAndQuiet(page);
  await press(page, 'Restart');
  await expect.poll(() => page.locator('svg rect').count()).toBe(0);
});

it('ends the race with the lateness of each countdown still on show', async () => {
  const page = await open(`${server.resolvedUrls.local[0]}race`, { beforeLoad: holdClock });
  await status(page).toBe('Running');
  await page.clock.fastForward(119_500);
  await page.clock.fastForward(2000);
  await status(page).toBe('Finished');
  await page.clock.runFor(125_000);
  await timers(page).toEqual(Array(3).fill('0:00.0'));
  const errors = (await page.locator('.error').allTextContents()).map(parseFloat);
  expect(errors.map((error) => error && error > 100 && 'late')).toEqual([0, 'late', 'late']);
});

it('runs a pomodoro through its phases, as one timer across tabs and reloads', async () => {
  const profile = await newProfile(PHONE);
  const setTime = (minutes) => profile.clock.setFixedTime(minutes * 60_000);
  await setTime(0);
  const url = `${server.resolvedUrls.local[0]}pomodoro/`;
  const [page, other] = [await open(url, { profile }), await open(url, { profile })];
  await status(other).toBe('Ready');
  await expectFitAndQuiet(page);
  await press(page, 'Start');
  await status(other).toBe('Focus 1 of 4: 25 minutes left');

  await setTime(10);
  await expect.poll(() => other.title()).toBe('15:00 Focus 1 of 4');
  await status(other).toBe('Focus 1 of 4: 25 minutes left');
  expect(
    await other.locator('#ring').evaluate((ring) => parseFloat(ring.style.strokeDashoffset)),
  ).toBeCloseTo(0.4);
  await setTime(24);
  await status(other).toBe('Focus 1 of 4: 1 minute left');

  await setTime(27);
  await page.reload();
  await status(page).toBe('Short break: 3 minutes left');
  await press(page, 'Skip');
  await timers(other).toEqual(['25:00']);
  await press(other, 'Pause');
  await status(page).toBe('Paused with 25 minutes left');
  await press(page, 'Resume');
  await setTime(200);
  await textOf(other, '#phase').toBe('Cycle complete');
  await press(page, 'Reset');
  await status(other).toBe('Ready');
});

it('moves a deadline in React, and sells the lot when it passes', async () => {
  const beforeLoad = (page) => page.clock.setFixedTime(1e12);
  const page = await open(`${server.resolvedUrls.local[0]}react/`, { ...PHONE, beforeLoad });
  await timers(page).toEqual(['00:20', '01:30']);
  await expectFitAndQuiet(page);
  await press(page, 'Bid on the clock');
  await timers(page).toEqual(['00:35', '01:30']);
  await page.clock.setFixedTime(1e12 + 35_000);
  await timers(page).toEqual(['00:00', '00:55']);
  expect(await page.getByRole('status').first().textContent()).toBe('Clock: sold');
});

it("shows lots by the server's clock or the device's, and one that has no date", async () => {
  const page = await open(`${server.resolvedUrls.local[0]}lots/`, PHONE);
  const lots = () => expect.poll(() => page.getByRole('region').allTextContents());
  const boxes = (...parts) => expect.stringMatching(parts.map((part) => `${part} [a-z]+`).join(''));
  await lots().toEqual([
    boxes(0, 0, 1),
    boxes(2, 5, 29),
    'HourglassNo date yet',
    'Pocket watchClosed',
  ]);
  await expectFitAndQuiet(page);
  expect(await page.getByRole('region').first().textContent()).toMatch(/1 minute\d/);
  const ends = () => page.evaluate(async () => (await fetch('/api/lots')).text());
  expect(await ends()).toBe(await ends());
  await page.getByRole('checkbox').uncheck();
  await lots().toEqual([boxes(0, 0, 11), boxes(2, 5, 39), 'HourglassNo date yet', boxes(0, 0, 5)]);
});

it.each([
  ['now', /time could not be fetched/],
  ['lots', /lots could not be loaded/],
])('says so on the lots when /api/%s fails', async (path, notice) => {
  const beforeLoad = (page) =>
    page.route(`**/api/${path}`, (route) => route.fulfill({ body: 'Down' }));
  const page = await open(`${server.resolvedUrls.local[0]}lots/`, { beforeLoad });
  await status(page).toMatch(notice);
});

describe('the idle timeout in React', () => {
  const app = () => [
    { newProfile, open },
    `${server.resolvedUrls.local[0]}idle/`,
    server.config.plugins.find(({ name }) => name === 'example-sessions').api,
  ];

  it('keeps one session for two tabs, and revokes it with its token', () =>
    idlePage.expectOneSessionInTwoTabs(...app()));

  it('sends no keep-alive from a page that nobody touches', () =>
    idlePage.expectNoKeepAliveUntouched(...app()));

  it('stays signed in when Enter is pressed twice in the dialog', () =>
    idlePage.expectEnterTwiceToStay(...app()));

  it("reloads the first user's other tab when a second user signs in", () =>
    idlePage.expectSecondUserToTakeOver(...app(), (page) => press(page, 'Sign in as Bo')));

  it('signs out when the server refuses a keep-alive', () =>
    idlePage.expectRefusedKeepAliveToSignOut(...app()));

  it('stays signed in after a double click, and lists the requests that fail', async () => {
    const expectedErrors = [/ERR_FAILED/, /ERR_FAILED/];
    const page = await open(app()[1], { expectedErrors });
    await page.route(/keep-alive|revoke/, (route) => route.abort());
    await page.getByRole('button', { name: 'Sign in as Ada' }).dblclick({ delay: 60 });
    await status(page).toBe('Signed in as Ada');
    await page.mouse.move(5, 5);
    await page.getByText('POST /api/keep-alive: failed').waitFor();
    await press(page, 'Sign out');
    await page.getByText('POST /api/revoke: failed').waitFor();
  });
});
