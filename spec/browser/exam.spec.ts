// The gallery's exam, with its real server. Each test ends on what that server has recorded.

import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { createServer } from 'vite';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { expectFitAndQuiet, PHONE, press, status, textOf, timers } from '../support/page-checks.js';
import { ROOT } from '../support/shell.js';

const [HOUR, LEAP_YEAR] = ['How many seconds are in an hour?', 'How many days are in a leap year?'];
const BOTH = { [HOUR]: '3600', [LEAP_YEAR]: '366' };
const [SAVED, AWAY] = ['Time is up. Your answers are saved.', /cannot be reached/];

const { newProfile } = useBrowser();
/** The results of each server that has run. */
const results = [];
let server, origin;

async function startServer(port = 0) {
  const root = join(ROOT, 'examples/gallery');
  server = await createServer({ root, logLevel: 'warn', server: { host: '127.0.0.1', port } });
  await server.listen();
  origin = new URL(server.resolvedUrls.local[0]);
  results.push(server.config.plugins.find(({ name }) => name === 'example-exam').api.results);
}
beforeAll(() => startServer());
afterAll(() => server.close());

/** Failed requests are logged by the browser, so only uncaught errors fail a test. */
async function openTab(id, profile) {
  const page = await (profile ?? (await newProfile(PHONE))).newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  onTestFinished(() => expect(errors).toEqual([]));
  await page.routeWebSocket(/./, () => {}); // Otherwise Vite reloads the page after a restart.
  await page.goto(`${origin}exam/?attempt=${id}`);
  return page;
}

const post = (path, body) =>
  fetch(`${origin}api/attempts/${path}`, { method: 'POST', body: JSON.stringify(body) });
const answer = (page, question) => page.getByLabel(question).fill(BOTH[question]);

/** An exam that is under way, with its first answer on the server. */
async function beginExam(profile) {
  const id = randomUUID();
  await post(`${id}/start`);
  const page = await openTab(id, profile);
  await answer(page, HOUR);
  await textOf(page, '#saved').toBe('Answers on the server: 1');
  return { id, page };
}

async function expectOneResult(id, expected) {
  const valuesOf = ({ answers }) =>
    Object.fromEntries(Object.entries(answers).map(([question, { value }]) => [question, value]));
  const recorded = () =>
    results
      .flat()
      .filter((result) => result.id === id)
      .map(valuesOf);
  await expect.poll(recorded).toEqual([expected]);

  await post(`${id}/start`);
  const report = await (await post(id, { [HOUR]: { value: 'Again', revision: 99 } })).json();
  expect([report.timeLeft, valuesOf(report), recorded()]).toEqual([0, expected, [expected]]);
}

it('waits for the proctor, who starts, pauses, extends and ends it', async () => {
  const id = randomUUID();
  const page = await openTab(id);
  await status(page).toBe('The exam has not started');
  await page.waitForTimeout(1500);
  await timers(page).toEqual(['02:00']);
  expect(await page.getByLabel(HOUR).isDisabled()).toBe(true);
  await expectFitAndQuiet(page);

  await press(page, 'Start');
  await answer(page, HOUR);
  await page.getByRole('checkbox').check();
  await press(page, 'Pause');
  await status(page).toBe('Paused by the proctor');
  const paused = await page.getByRole('timer').textContent();
  expect(paused).toMatch(/^(02:00|01:5)/);
  await press(page, 'Five more minutes');
  await timers(page).toEqual([paused.replace(/^\d+/, (minutes) => `0${Number(minutes) + 5}`)]);
  await press(page, 'End now');
  await status(page).toBe(SAVED);
  expect(await page.evaluate('document.activeElement.textContent')).toBe('End now');
  await expectOneResult(id, { [HOUR]: '3600' });
});

/** Takes the page offline, answers there, and lets the time run out on the page and the server. */
async function reachZeroOffline() {
  const profile = await newProfile(PHONE);
  await profile.clock.install();
  const { id, page } = await beginExam(profile);
  await profile.setOffline(true);
  await answer(page, LEAP_YEAR);
  await status(page).toMatch(AWAY);
  await profile.clock.fastForward(120_000);
  await post(`${id}/end`);
  await timers(page).toEqual(['00:00']);
  expect(await page.getByLabel(HOUR).isDisabled()).toBe(true);
  return { id, page, profile };
}

it('saves the last answer after a short time offline at zero', async () => {
  const { id, page, profile } = await reachZeroOffline();
  await page.waitForTimeout(3000);
  await profile.setOffline(false);
  await status(page).toBe(SAVED);
  await expectOneResult(id, BOTH);
});

it('closes with the answers that it has if the page stays offline, and then tells the student', async () => {
  const { id, page, profile } = await reachZeroOffline();
  await expectOneResult(id, { [HOUR]: '3600' });
  await profile.setOffline(false);
  await status(page).toBe('1 of your answers came too late');
});

it('keeps an answer that is given just before a reload at zero', async () => {
  const { id, page } = await beginExam();
  await answer(page, LEAP_YEAR);
  await Promise.all([post(`${id}/end`), page.reload()]);
  await status(page).toBe(SAVED);
  await expectOneResult(id, BOTH);
});

it("goes on after the browser's clock is set an hour forward and the page is reloaded", async () => {
  const { id, page } = await beginExam();
  await page.getByRole('checkbox').check();
  await page.reload();
  expect((await page.evaluate('Date.now()')) - Date.now()).toBeGreaterThan(3_500_000);
  await status(page).toBe('In progress');
  await timers(page).toEqual([expect.stringMatching(/^01:[3-5]/)]);
  await answer(page, LEAP_YEAR);
  await press(page, 'End now');
  await expectOneResult(id, BOTH);
});

it('takes nothing from forgotten tabs, of this exam or of an earlier one', async () => {
  const profile = await newProfile(PHONE);
  const earlier = await beginExam(profile);
  await post(`${earlier.id}/end`);
  const { id, page } = await beginExam(profile);
  // A browser has six connections to a host, which would all be taken by event streams.
  for (let tabs = 0; tabs < 6; tabs++) await status(await openTab(id, profile)).toBe('In progress');
  await answer(page, LEAP_YEAR);
  await status(earlier.page).toBe(SAVED);
  await post(`${id}/end`);
  await expectOneResult(id, BOTH);
  await expectOneResult(earlier.id, { [HOUR]: '3600' });
});

it('goes on in a second browser, and shows the same result in a third', async () => {
  const { id, page } = await beginExam();
  const second = await openTab(id);
  await answer(second, LEAP_YEAR);
  await expect.poll(() => page.getByLabel(LEAP_YEAR).inputValue()).toBe('366');
  await press(second, 'End now');
  await textOf(page, '#saved').toBe('Closed. Answers on the server: 2');
  await status(await openTab(id)).toBe(SAVED);
  await expectOneResult(id, BOTH);
});

it('goes on through a restart of the server behind a proxy, and closes once through another', async () => {
  const { id, page } = await beginExam();
  await server.close();
  await answer(page, LEAP_YEAR);
  await status(page).toMatch(AWAY);
  await page.route('**/api/**', (route) => route.fulfill({ status: 502, body: 'Bad Gateway' }));
  await page.waitForResponse((response) => response.status() === 502);
  await startServer(Number(origin.port));
  await status(page).toMatch(AWAY);
  await page.unrouteAll();
  await status(page).toBe('In progress');
  await press(page, 'End now');
  await expectOneResult(id, BOTH);

  await server.close();
  await startServer(Number(origin.port));
  await page.reload();
  await status(page).toBe(SAVED);
  await expectOneResult(id, BOTH);
});
