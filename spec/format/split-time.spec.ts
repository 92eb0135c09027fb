import { expect, it } from 'vitest';
import { splitTime } from '../../src/index.js';

it.each([
  [93_784_005, [1, 2, 3, 4, 5]],
  [999.9, [0, 0, 0, 0, 999]],
  [-65_000, [0, 0, -1, -5, 0]],
  [400 * 86_400_000, [400, 0, 0, 0, 0]],
])(
  'splits %d into whole parts of one sign',
  (ms, [days, hours, minutes, seconds, milliseconds]) => {
    expect(splitTime(ms)).toStrictEqual({ days, hours, minutes, seconds, milliseconds });
  },
);

it('refuses what is not a finite number', () => {
  expect(() => splitTime(Infinity)).toThrow(/ms: received Infinity/);
});

it('agrees with formatTime when it is asked to round', () => {
  expect(splitTime(400, { round: 'up' })).toMatchObject({ seconds: 1, milliseconds: 0 });
  expect(splitTime(59_001, { round: 'up' })).toMatchObject({ minutes: 1, seconds: 0 });
  expect(splitTime(1999, { round: 'down' })).toMatchObject({ seconds: 1, milliseconds: 0 });
  expect(splitTime(-400, { round: 'up' }).seconds).toBe(0);
  expect(() => splitTime(1, { round: 'near' })).toThrow(/round: received "near"/);
  expect(() => splitTime(1, 'up')).toThrow(/options: received "up"/);
});

it('serves as the callback of map', () => {
  expect([400, 1400].map(splitTime)).toMatchObject([{ milliseconds: 400 }, { seconds: 1 }]);
});
