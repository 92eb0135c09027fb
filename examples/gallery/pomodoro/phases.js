// One timer runs the whole cycle, and the phase follows from its running time. So phases cannot
// drift, and a sleep or a reload lands in the right one.

export const MINUTE = 60_000;

const LENGTHS = [1, 2, 3, 4].flatMap((round) => [
  { name: `Focus ${round} of 4`, length: 25 * MINUTE, isRest: false },
  round < 4
    ? { name: 'Short break', length: 5 * MINUTE, isRest: true }
    : { name: 'Long break', length: 15 * MINUTE, isRest: true },
]);

let total = 0;
const PHASES = LENGTHS.map((phase) => ({ ...phase, end: (total += phase.length) }));

export const CYCLE = total;

export function phaseAt(elapsed) {
  const phase = PHASES.find(({ end }) => elapsed < end) ?? PHASES.at(-1);
  return { ...phase, timeLeft: phase.end - elapsed };
}
