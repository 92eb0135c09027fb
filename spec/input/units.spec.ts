import { expect, it, vi } from 'vitest';
import { countdown } from '../../src/index.js';
import { collect, setByHand } from '../support/by-hand.js';
import { EPOCH, HandScheduler } from '../support/hand-scheduler.js';

const EXPIRY = EPOCH / 1000 + 900;
const left = (settings) => setByHand(settings).timer.start().getState().timeLeft;
const first = (value) => collect(countdown(value, { scheduler: new HandScheduler() }))[0];

it.each([
  ['seconds', () => first(EXPIRY), EXPIRY],
  ['seconds', () => left({ duration: EXPIRY }), EXPIRY],
  ['microseconds', () => left({ until: EPOCH * 1000 }), EPOCH * 999],
  ['microseconds', () => left({ until: `${EPOCH}000` }), EPOCH * 999],
])('runs a number in %s as it is, with one warning', (unit, run, timeLeft) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  expect([run(), warn.mock.calls]).toEqual([timeLeft, [[expect.stringContaining(` ${unit}.`)]]]);
});

it('emits nothing of a long duration that is over a day from the present in seconds', () => {
  const warn = vi.spyOn(console, 'warn');
  left({ duration: EPOCH / 1000 + 86_401 });
  left({ duration: 21 * 86_400_000 });
  expect(warn).not.toHaveBeenCalled();
});

it.each(['202703010930', 202703010930, '20270301093000'])(
  'runs %o with a warning that it is a date',
  (until) => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    expect(setByHand({ until }).timer.snapshot().until).toBe(Number(until));
    expect(warn).toHaveBeenCalledExactlyOnceWith(
      expect.stringMatching(/looks like a date in digits/),
    );
  },
);
