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
