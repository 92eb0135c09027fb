// One timer runs the whole cycle, and the phase follows from its running time. So phases cannot
// drift, and a sleep or a reload lands in the right one.

import { createPhases } from 'rxjs-countdown-timer';

export const MINUTE = 60_000;

export const cycle = createPhases(
  [1, 2, 3, 4].flatMap((round) => [
    { name: `Focus ${round} of 4`, duration: 25 * MINUTE, isRest: false },
    round < 4
      ? { name: 'Short break', duration: 5 * MINUTE, isRest: true }
      : { name: 'Long break', duration: 15 * MINUTE, isRest: true },
  ]),
);
