import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { collect, restoredAt, setByHand } from '../support/by-hand.js';
import { EPOCH } from '../support/hand-scheduler.js';
import { Browser } from '../support/tabs.js';

const elapsed = (timer) => timer.getState().elapsed;

it('begins every fresh run at the time since that instant, and never finishes', () => {
  const { timer, clock, log } = setByHand({ since: EPOCH - 600_400 });
  const states = collect(timer.start().state$);
  clock.runTo(2000);
  expect(states.map((state) => state.elapsed)).toEqual([600_400, 601_000, 602_000]);
  expect(log).toEqual(['600:tick(Infinity)', '1600:tick(Infinity)']);
  timer.pause();
  clock.runTo(5000);
  expect(elapsed(timer.start())).toBe(602_400);
  expect(elapsed(timer.restart())).toBe(605_400);
  expect(elapsed(timer.cancel().start())).toBe(605_400);
});

it('shows 0 until a future instant comes', () => {
  const { timer, clock, log } = setByHand({ since: EPOCH + 2500 });
  timer.start();
  clock.runTo(2500);
  expect([elapsed(timer), log]).toEqual([0, []]);
  clock.runTo(3600);
  expect([elapsed(timer), log]).toEqual([1100, ['3500:tick(Infinity)']]);
});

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
