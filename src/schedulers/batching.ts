import type { Subscription } from 'rxjs';
import { LONGEST_NATIVE_WAIT, timeOf, type Clock } from '../engine/clock.js';
import { createScheduler, type Task } from './create-scheduler.js';

interface Batching {
  /** The source of readings, and of each batch's one wait. */
  readonly clock: Clock;
  readonly resolution?: number | undefined;
  /** Runs all the work of one batch, for a framework that must know of it. */
  readonly run?: (work: () => void) => void;
}

/** A scheduler on which work that is due together shares one wait of the clock beneath. */
export function createBatching(batching: Batching): Clock {
  const { clock, resolution } = batching;
  const batches = new Map<number, Batch>();
  const time = { ...timeOf(clock), resolution: (clock.resolution ?? 0) + (resolution ?? 0) };
  return createScheduler(time, (task, delay, now = clock.now()) => {
    const due = resolution ? Math.ceil((now + delay) / resolution) * resolution : now + delay;
    return (batches.get(due) ?? new Batch(due, batches, batching)).add(task, now);
  });
}

/** The tasks of one deadline. It is listed in `open` for as long as more can join. */
class Batch {
  readonly #due: number;
  readonly #open: Map<number, Batch>;
  readonly #batching: Batching;
  readonly #tasks = new Set<Task>();
  #wait: { readonly since: number; readonly timer: Subscription } | undefined;
  #executing: Task | undefined;

  constructor(due: number, open: Map<number, Batch>, batching: Batching) {
    this.#due = due;
    this.#open = open.set(due, this);
    this.#batching = batching;
  }

  add(task: Task, now: number): this {
    this.#tasks.add(task);
    // A native timer that was set earlier may have stood still through a sleep.
    if (now !== this.#wait?.since) this.#setTimer(now);
    return this;
  }

  unsubscribe(task: Task): void {
    if (task === this.#executing) return; // Deleting each task in turn would only rehash the set.
    this.#tasks.delete(task);
    if (!this.#tasks.size) this.#close();
  }

  #setTimer(since: number): void {
    this.#wait?.timer.unsubscribe();
    const delay = Math.min(this.#due - since, LONGEST_NATIVE_WAIT);
    this.#wait = { since, timer: this.#batching.clock.schedule(() => this.#fire(since), delay) };
  }

  #fire(since: number): void {
    const { clock, run = (work: () => void) => work() } = this.#batching;
    const now = clock.now();
    // Native timers can be early. But if the clock has gone back, it is the clock that is wrong.
    if (now < this.#due && now >= since) return this.#setTimer(now);
    this.#close();
    run(() => {
      for (const task of this.#tasks) {
        this.#executing = task;
        task.execute();
      }
    });
  }

  #close(): void {
    this.#wait?.timer.unsubscribe();
    if (this.#open.get(this.#due) === this) this.#open.delete(this.#due);
  }
}
