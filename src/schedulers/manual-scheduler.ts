import type { SchedulerLike } from 'rxjs';
import { IllegalStateException } from '../errors.js';
import { EPSILON } from '../machine/timeline.js';
import { checkNumber, checkOptions } from '../util/check.js';
import { createScheduler, type Task } from './create-scheduler.js';

/** A scheduler whose time moves only when it is told to. */
export interface ManualScheduler extends SchedulerLike {
  /**
   * Moves the time on, and runs what becomes due, in order, each at its own time.
   *
   * @throws IllegalArgumentException if `ms` is negative or not finite.
   * @throws IllegalStateException if it is called from work that it is running.
   */
  readonly advance: (ms: number) => void;
}

/**
 * A scheduler for time that moves by frames, as in a sketch that exports a film or plays in slow
 * motion. It holds no native timer. For deadlines, pass `now: Date.now()`.
 *
 * @throws IllegalArgumentException if `now` is not a finite number.
 * @example
 * const scheduler = createManualScheduler();
 * const timer = new CountdownTimer({ scheduler }).set({ duration: 2000 }).start();
 * scheduler.advance(1000 / 30); // In each frame. The timer finishes in the 60th.
 */
export function createManualScheduler(
  options: { readonly now?: number | undefined } = {},
): ManualScheduler {
  checkOptions(options);
  const origin = checkNumber('now', options.now ?? 0);
  // Times are counted from the origin, since adding fractions to a date would round each of them.
  const total = new ExactSum();
  let time = 0;
  let isAdvancing = false;
  /** In the order in which they run. */
  const waits: { readonly due: number; readonly task: Task }[] = [];

  function wait(task: Task, delay: number) {
    const entry = { due: time + Math.max(0, delay), task };
    const later = waits.findIndex(({ due }) => due > entry.due);
    waits.splice(later < 0 ? waits.length : later, 0, entry);
    return { unsubscribe: () => void waits.splice(waits.indexOf(entry), 1) };
  }

  function advance(ms: number): void {
    checkNumber('ms', ms, 0);
    if (isAdvancing) {
      throw new IllegalStateException(
        'Cannot advance: the scheduler is running work that is due. Call advance() from draw(), and not from a handler.',
      );
    }
    isAdvancing = true;
    const target = total.add(ms);
    // A task never throws, and it takes itself off the list.
    for (let next = waits[0]; next && next.due <= target + EPSILON / 2; next = waits[0]) {
      time = Math.max(time, next.due);
      next.task.execute();
    }
    time = Math.max(time, target);
    isAdvancing = false;
  }

  return { ...createScheduler({ now: () => origin + time }, wait), advance };
}

/** Kahan's summation, which carries each addition's rounding error into the next. */
class ExactSum {
  #sum = 0;
  #error = 0;

  add(value: number): number {
    const corrected = value - this.#error;
    const sum = this.#sum + corrected;
    this.#error = sum - this.#sum - corrected;
    return (this.#sum = sum);
  }
}
