import dayjs from 'dayjs';
import { take } from 'rxjs';
import { expect, it, vi } from 'vitest';
import { countdown, IllegalArgumentException } from '../src/index.js';
import { collect } from './support/by-hand.js';
import { EPOCH, HandScheduler } from './support/hand-scheduler.js';
import { marbles } from './support/marbles.js';

const values = { a: 10, b: 8, c: 4, z: 0, m: -4, n: -8, p: -5 };

// prettier-ignore
it.each([
  ['lines its ticks up with the time left',  10,           false, 'a-b---c---(z|)'],
  ['gives a whole multiple only once',       8,            false, 'b---c---(z|)'],
  ['takes a date',                           new Date(10), false, 'a-b---c---(z|)'],
  ['gives just 0 for zero',                  0,            false, '(z|)'],
  ['gives just 0 for the past',              new Date(-5), false, '(z|)'],
  ['goes on in overtime',                    4,            true,  'c---z---m---n'],
  ['joins an overtime that has begun',       -5,           true,  'p--n', '^----!'],
])('%s', (_, due, overtime, expected, subscription = '^-------------!') =>
  marbles((m) => {
    m.expect(countdown(due, { tickInterval: 4, overtime }), subscription).toBeObservable(expected, values);
  })());

it(
  'starts a duration afresh for each subscriber, while a date stays put',
  marbles((m) => {
    const options = { tickInterval: 4 };
    m.expect(countdown(8, options), '------------^').toBeObservable('12ms b---c---(z|)', values);
    m.expect(countdown(new Date(10), options), '--^').toBeObservable('--b---c---(z|)', values);
  }),
);

it('ticks each second by default', () => {
  const scheduler = new HandScheduler();
  const seen = collect(countdown(2500, { scheduler }));
  scheduler.runTo(2500);
  expect(seen).toEqual([2500, 2000, 1000, 0, 'done']);
});

it('reaches exactly 0 on a fractional interval, with no extra tick', () => {
  const scheduler = new HandScheduler();
  const seen = collect(countdown(1000, { tickInterval: 1000 / 60, scheduler }));
  scheduler.runTo(1001);
  expect([seen.length, seen[30], seen[60]]).toEqual([62, 500, 0]);
});

it('gives only the latest value after a sleep', () => {
  const scheduler = new HandScheduler();
  const seen = collect(countdown(9000, { scheduler }));
  scheduler.sleep(5500);
  scheduler.runTo(6500);
  expect(seen).toEqual([9000, 3000]);
});

it("keeps to the server's time on a device whose clock is fast", () => {
  const scheduler = new HandScheduler();
  const serverNow = scheduler.now();
  const deadline = serverNow + 2000;
  scheduler.shiftClock(300_000);
  const seen = collect(countdown(deadline - serverNow, { scheduler }));
  scheduler.runTo(1999);
  expect(seen).toEqual([2000, 1000]);
});

it.each([1, 2])('holds no wait before subscribing, or after leaving at value %d', (count) => {
  const scheduler = new HandScheduler();
  const source = countdown(5000, { scheduler }).pipe(take(count));
  expect(scheduler.waits.size).toBe(0);
  const seen = collect(source);
  scheduler.runTo(1000);
  expect([seen.length, scheduler.waits.size]).toEqual([count + 1, 0]);
});

it.each([
  [[NaN], /due: received NaN/],
  [[Infinity], /due: received Infinity/],
  [['1798761540000'], /due: received "1798761540000"\. Pass a number for a duration, or new Date/],
  [[null], /due: received null/],
  [[2 ** 53], /due: received 9007199254740992/],
  [[new Date('never')], /due: received NaN\. Pass a valid Date/],
  [[5, 1000], /options: received 1000/],
  [[5, { tickInterval: 0 }], /tickInterval: received 0/],
  [[5, { overtime: 1 }], /overtime: received 1/],
])('refuses %o at the call', (args, message) => {
  expect(() => countdown(...args)).toThrow(IllegalArgumentException);
  expect(() => countdown(...args)).toThrow(message);
});

it('takes a deadline as text, or from a date library', () => {
  const scheduler = new HandScheduler();
  const deadlines = ['2026-01-01T00:00:01.5Z', dayjs(EPOCH + 1500)];
  const seen = deadlines.map((due) => collect(countdown(due, { scheduler })));
  scheduler.runTo(1500);
  expect(seen).toEqual(Array(2).fill([1500, 1000, 0, 'done']));
});

it('warns of a duration that looks like a timestamp, and runs it as it did', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const scheduler = new HandScheduler();
  countdown(3_600_000, { scheduler });
  countdown(new Date(EPOCH), { scheduler });
  expect(collect(countdown(EPOCH + 5, { scheduler }))).toEqual([EPOCH + 5]);
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/timestamp.*until.*new Date/));
});

it('skips zero after a late wake-up in overtime', () => {
  const scheduler = new HandScheduler();
  const seen = collect(countdown(1000, { overtime: true, scheduler }));
  scheduler.block(3500);
  scheduler.runTo(4000);
  expect(seen).toEqual([1000, -2000, -3000]);
});

it('does not spin at the lowest duration there is', () => {
  const scheduler = new HandScheduler();
  const seen = collect(
    countdown(-Number.MAX_SAFE_INTEGER, { overtime: true, tickInterval: 1, scheduler }),
  );
  scheduler.runTo(10);
  expect([seen[0], seen.at(-1)]).toEqual([-Number.MAX_SAFE_INTEGER, -Number.MAX_SAFE_INTEGER - 10]);
});
