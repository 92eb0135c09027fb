import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { restoredAt, setByHand } from '../support/by-hand.js';
import { EPOCH } from '../support/hand-scheduler.js';
import { Browser } from '../support/tabs.js';
import { diagram } from '../support/marbles.js';

const values = Object.fromEntries([...'0123456789'].map((ms) => [ms, { elapsed: Number(ms) }]));

// The diagrams begin at the date 0, and the stopwatch ticks every 4. A digit is its elapsed time.
// u is pause(), t is restart() and k is cancel().
it.each([
  {
    rule: 'a run begins at the time since that instant, ticks in step with it, and never finishes',
    commands: '---s-----u',
    events: '  ----x---x',
    states: '  0--34---89',
  },
  {
    rule: 'a pause does not count',
    commands: '-s-u--s-u',
    events: '  -------x',
    readings: '------3-5',
  },
  {
    rule: 'restart() counts from that instant again',
    commands: '-su---tu',
    events: '',
    readings: '--2---6',
  },
  {
    rule: 'start() after cancel() counts from that instant again',
    commands: '-sk---su',
    events: '',
    readings: '--0---6',
  },
  {
    rule: 'it shows 0 until an instant in the future comes',
    timer: { since: 5, tickInterval: 4 },
    commands: 's---------u',
    events: '  ---------x',
    readings: '--0--0-2--5',
  },
])('$rule', (rows) =>
  diagram({ timer: { since: 0, tickInterval: 4 }, ticks: { x: Infinity }, values, ...rows })(),
);

const elapsed = (timer) => timer.getState().elapsed;

it.each([-4000, 4000])('follows a clock that is set by %d', (ms) => {
  const { timer, clock } = setByHand({ since: EPOCH - 10_000 });
  timer.start();
  clock.shiftClock(ms);
  expect(elapsed(timer)).toBe(10_000 + ms);
});

it('reads text in its timeZone', () => {
  const { timer } = setByHand({ since: '2026-01-01 00:00', timeZone: 'Asia/Kolkata' });
  expect(elapsed(timer.start())).toBe(5.5 * 3_600_000);
});

it.each([
  [{ since: 'yesterday' }, /^Invalid since: received "yesterday"/],
  [{ since: EPOCH / 1000 }, /^Invalid since.*looks like seconds/],
  [{ since: EPOCH, duration: 5 }, /^Invalid since.*without duration or until/],
  [{ since: EPOCH, until: EPOCH }, /^Invalid since.*without duration or until/],
])('refuses %o, and changes nothing', (settings, message) => {
  const { timer } = setByHand({ duration: 50 });
  expect(() => timer.set(settings)).toThrow(message);
  expect(timer.getState().duration).toBe(50);
});

it('is stored as its fixture is, and opens with its meaning', () => {
  const url = new URL('../fixtures/snapshots-v2/since.json', import.meta.url);
  const stored = JSON.parse(readFileSync(url, 'utf8'));
  expect(
    setByHand({ since: EPOCH - 25, tickInterval: 10 })
      .timer.start()
      .snapshot(),
  ).toEqual(stored);
  const { timer } = restoredAt(100, stored);
  expect([elapsed(timer), elapsed(timer.seek(0).restart())]).toEqual([125, 125]);
  expect(() => restoredAt(0, { ...stored, since: 'x' })).toThrow('snapshot.since: received');
});

it('reaches another tab through persist', async () => {
  const browser = new Browser();
  const a = browser.open({ since: EPOCH - 5000 }, { starts: true });
  await browser.runTo(1000);
  const b = browser.open();
  b.timer.seek(0).restart();
  await browser.runTo(2000);
  expect([elapsed(a.timer), elapsed(b.timer), a.errors]).toEqual([7000, 7000, []]);
});
