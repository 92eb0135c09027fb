// @vitest-environment jsdom

import * as rxjs from 'rxjs';
import ts from 'typescript';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import * as library from '../../src/index.js';
import { useFakeTime } from '../support/by-hand.js';
import { sample } from '../support/samples.js';

const MINUTE = 60_000;
let said;
let closePage;

beforeEach(() => {
  useFakeTime();
  localStorage.clear();
  said = [];
});
afterEach(() => closePage());

/** Runs a sample as a page would, and gives the variables that are named. */
function run(page, heading, { names = '', respond } = {}) {
  const code = ts.transpile(`${sample(page, heading)}\nexport { ${names} };`, {
    module: 'commonjs',
    target: 'es2022',
  });
  const closed$ = new rxjs.Subject();
  const modules = {
    rxjs: {
      ...rxjs,
      fromEvent: (...args) => rxjs.fromEvent(...args).pipe(rxjs.takeUntil(closed$)),
    },
    'rxjs-countdown-timer': library,
  };
  const exports = {};
  const console = { log: (text) => said.push(`${Date.now()}:${text}`) };
  const fetch = async (url) => (respond ? { json: respond } : said.push(url));
  new Function('require', 'exports', 'console', 'fetch', code)(
    (name) => modules[name],
    exports,
    console,
    fetch,
  );
  closePage = () => {
    closed$.next();
    for (const value of Object.values(exports)) value.dispose?.();
  };
  return exports;
}
const recipe = (...args) => run('docs/recipes.md', ...args);

function setHidden(hidden) {
  vi.spyOn(document, 'hidden', 'get').mockReturnValue(hidden);
  document.dispatchEvent(new Event('visibilitychange'));
}

it("drives a label from 00:03 to 00:00 with the README's first example", () => {
  run('README.md', 'rxjs-countdown-timer', { names: 'timer' });
  const faces = [0, 999, 1, 1000, 1000].map(
    (ms) => (vi.advanceTimersByTime(ms), document.body.textContent),
  );
  expect(faces).toEqual(['00:03', '00:03', '00:02', '00:01', '00:00']);
});

it('follows a deadline that changes during the run, and closes once', async () => {
  const respond = () => ({ endsAt: new Date(Date.now() < 5000 ? 15_000 : 20_400).toISOString() });
  recipe('A deadline that can change', { names: 'auction', respond });
  await vi.advanceTimersByTimeAsync(MINUTE);
  expect(said).toEqual(expect.arrayContaining(['9000:00:06', '10400:00:10', '19400:00:01']));
  expect(said.filter((line) => line.endsWith('Closed'))).toEqual(['20400:Closed']);
});

it("keeps the server's time on a clock that is set forward, and asks again after a sleep", async () => {
  let serverNow = 5e11;
  const respond = () => ({ deadline: 5e11 + 10 * MINUTE, serverNow });
  const { exam } = recipe("The server's time", { names: 'exam', respond });
  await vi.advanceTimersByTimeAsync(MINUTE);
  vi.setSystemTime(Date.now() + 120 * MINUTE);
  await vi.advanceTimersByTimeAsync(MINUTE);
  expect([exam.getTimeLeftUntilFinish(), said]).toEqual([8 * MINUTE, []]);

  serverNow += 7 * MINUTE;
  setHidden(false);
  await vi.advanceTimersByTimeAsync(0);
  expect(exam.getTimeLeftUntilFinish()).toBe(3 * MINUTE);
});

it('begins each phase on time, the two of equal length too', () => {
  recipe('Phases', { names: 'workout' });
  vi.advanceTimersByTime(200_000);
  expect(said).toEqual(['0:Work', '40000:Rest', '60000:Work', '100000:Done']);
});

it('lands in the right phase after a sleep, and after a reload', () => {
  recipe('Phases', { names: 'workout' });
  vi.setSystemTime(69_000);
  vi.advanceTimersByTime(1000);
  expect(said).toEqual(['0:Work', '70000:Work']);

  closePage();
  vi.setSystemTime(85_000);
  const { workout, phaseAt } = recipe('Phases', { names: 'workout, phaseAt' });
  expect(phaseAt(workout.getState().elapsed)).toEqual({ index: 2, name: 'Work', timeLeft: 15_000 });
});

it('announces a few levels, and no tick', () => {
  document.body.innerHTML = '<p role="status"></p>';
  recipe('Announcements for a screen reader', { names: 'quiz' });
  const heard = new Set();
  for (let second = 0; second < 600; second++) {
    vi.advanceTimersByTime(1000);
    heard.add(document.body.textContent);
  }
  expect([...heard]).toEqual([
    '',
    '5 minutes left',
    '1 minute left',
    '10 seconds left',
    'Time is up',
  ]);
});

it('opens a ring three quarters gone', () => {
  document.body.innerHTML = '<svg><circle /></svg>';
  recipe('A ring that opens part-way', { names: 'code' });
  const offset = () => document.querySelector('circle').getAttribute('stroke-dashoffset');
  expect(offset()).toBe('0.75');
  vi.advanceTimersByTime(15_000);
  expect(offset()).toBe('1');
});

it('pauses while the page is hidden, and leaves a pause by the user alone', () => {
  const { turn } = recipe('Pause while the page is hidden', { names: 'turn' });
  const hideFor = (ms) => [setHidden(true), vi.advanceTimersByTime(ms), setHidden(false)];
  vi.advanceTimersByTime(2500);
  hideFor(MINUTE);
  expect(turn.getTimeLeftUntilFinish()).toBe(27_500);
  turn.pause();
  hideFor(MINUTE);
  expect(turn.isPaused()).toBe(true);
});

it('renews a session on activity, then warns, signs out and revokes', async () => {
  run('docs/tabs.md', 'A session', { names: 'session' }).onSignIn();
  await vi.advanceTimersByTimeAsync(10 * MINUTE);
  document.dispatchEvent(new Event('keydown'));
  await vi.advanceTimersByTimeAsync(20 * MINUTE);
  document.dispatchEvent(new Event('keydown'));
  await vi.advanceTimersByTimeAsync(20 * MINUTE);
  expect(said).toEqual([`${24 * MINUTE}:One minute left`, `${25 * MINUTE}:Signed out`, '/revoke']);
});

it('does not let a key after a long sleep revive the session', async () => {
  const { session, onSignIn } = run('docs/tabs.md', 'A session', { names: 'session' });
  onSignIn();
  vi.setSystemTime(60 * MINUTE);
  document.dispatchEvent(new Event('keydown'));
  await vi.advanceTimersByTimeAsync(2000);
  expect([session.getState().status, said.at(-1)]).toEqual(['finished', '/revoke']);
});
