import { asyncScheduler, type SchedulerLike, type Subscription } from 'rxjs';
import { createScheduler, type Task } from './create-scheduler.js';

/** Native timers ring at once when asked for more. */
const NATIVE_LIMIT = 2 ** 31 - 1;

/**
 * A scheduler for thousands of timers: waits that are due together share one native timer. It runs
 * on `asyncScheduler`, so virtual time and fake timers drive it too.
 *
 * @example
 * const service = new CountdownTimerService({ scheduler: createBatchScheduler() });
 */
export function createBatchScheduler(): SchedulerLike {
  const batches = new Map<number, Batch>();
  return createScheduler({ now: () => asyncScheduler.now() }, (task, delay) => {
    const now = asyncScheduler.now();
    const due = now + delay;
    return (batches.get(due) ?? new Batch(due, batches)).add(task, now);
  });
}

/** The tasks of one deadline. It is listed in `open` for as long as more can join. */
class Batch {
  readonly #due: number;
  readonly #open: Map<number, Batch>;
  readonly #tasks = new Set<Task>();
  #timer: Subscription | undefined;
  #aimedAt = NaN;
  #executing: Task | undefined;

  constructor(due: number, open: Map<number, Batch>) {
    this.#due = due;
    this.#open = open.set(due, this);
  }

  add(task: Task, now: number): this {
    this.#tasks.add(task);
    // A native timer from an earlier moment may have stood still through a sleep.
    if (now !== this.#aimedAt) this.#aim(now);
    return this;
  }

  unsubscribe(task: Task): void {
    if (task === this.#executing) return; // Deleting each task in turn would only rehash the set.
    this.#tasks.delete(task);
    if (!this.#tasks.size) this.#close();
  }

  #aim(now: number): void {
    this.#timer?.unsubscribe();
    this.#aimedAt = now;
    this.#timer = asyncScheduler.schedule(
      () => this.#ring(),
      Math.min(this.#due - now, NATIVE_LIMIT),
    );
  }

  #ring(): void {
    const now = asyncScheduler.now();
    // Native timers can be early. But if the clock has gone back, it is the clock that is wrong.
    if (now < this.#due && now >= this.#aimedAt) {
      this.#aim(now);
    } else {
      this.#close();
      for (const task of this.#tasks) {
        this.#executing = task;
        task.execute();
      }
    }
  }

  #close(): void {
    if (!this.#timer) return;
    this.#timer.unsubscribe();
    this.#timer = undefined;
    this.#open.delete(this.#due);
  }
}
