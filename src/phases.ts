import { EPSILON } from './machine/timeline.js';
import { check, checkNumber, isObject } from './util/check.js';

/** The phase at one running time, and how far it has got. */
export interface PhaseAt<Phase> {
  readonly index: number;
  /** The object that was in the list. */
  readonly phase: Phase;
  /** The time since this phase began. */
  readonly elapsed: number;
  /** The time until this phase ends. */
  readonly timeLeft: number;
  /** From 0 to 1, within this phase. */
  readonly progress: number;
}

/** A list of phases, laid end to end. */
export interface Phases<Phase> {
  /** The length of all the phases together, which is the duration to give the timer. */
  readonly duration: number;
  /**
   * The phase at a timer's `elapsed`. A boundary belongs to the later phase, and a phase of no length is
   * skipped. From the end on, it is the last phase that has a length, with no time left.
   *
   * @throws IllegalArgumentException if `elapsed` is not a number.
   */
  readonly at: (elapsed: number) => PhaseAt<Phase>;
  /**
   * Where a phase begins, for `timer.seek`. It is 0 before the first, and `duration` after the last.
   *
   * @throws IllegalArgumentException if `index` is not a whole number.
   */
  readonly startOf: (index: number) => number;
}

/**
 * Divides one timer's run into phases. It owns no timer, so the phases never drift, and they work with
 * every hook and with `persist`.
 *
 * @throws IllegalArgumentException for an empty list, or a duration that is negative or not finite.
 * @example
 * const workout = createPhases([{ name: 'Work', duration: 20_000 }, { name: 'Rest', duration: 10_000 }]);
 * const timer = new CountdownTimer().set({ duration: workout.duration }).start();
 * timer.state$.subscribe(({ elapsed }) => console.log(workout.at(elapsed).phase.name));
 */
export function createPhases<Phase extends { readonly duration: number }>(
  phases: readonly Phase[],
): Phases<Phase> {
  const isList: boolean = Array.isArray(phases) && phases.length > 0;
  check(isList, 'phases', phases, 'an array with at least one { duration }');
  let duration = 0;
  const spans = Array.from(phases, (phase, index) => {
    const given = isObject(phase) ? phase.duration : undefined;
    const length = checkNumber(`phases[${index}].duration`, given, 0);
    const start = duration;
    duration += length;
    return { index, phase, start, length };
  });
  const withLength = spans.filter(({ length }) => length > 0);
  const last = (withLength.at(-1) ?? spans.at(-1)) as (typeof spans)[number];

  return {
    duration,
    at(time) {
      check(typeof time === 'number' && !Number.isNaN(time), 'elapsed', time, "a timer's elapsed");
      const current = withLength.find(({ start, length }) => time < start + length - EPSILON);
      const { index, phase, start, length } = current ?? last;
      const elapsed = current ? Math.max(0, time - start) : length;
      const progress = current ? elapsed / length : 1;
      return { index, phase, elapsed, timeLeft: length - elapsed, progress };
    },
    startOf(index) {
      check(Number.isInteger(index), 'index', index, 'a whole number');
      return spans[Math.max(0, index)]?.start ?? duration;
    },
  };
}
