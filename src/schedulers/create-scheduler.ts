import { Observable, Subscription } from 'rxjs';
import type { Clock, ClockAction, Work } from '../engine/clock.js';

/** Work that is waiting to run. */
export interface Task {
  execute(): void;
}

/** A `Subscription` will do. One that many tasks share is passed the one that is leaving. */
interface Waiting {
  unsubscribe(task: Task): void;
}

/** Executes a task once, after `delay`, unless it is unsubscribed first. */
type Wait = (task: Task, delay: number, from?: number) => Waiting;

/** Makes a proper RxJS scheduler out of a way to read the time and a way to wait. */
export function createScheduler(time: Omit<Clock, 'schedule'>, wait: Wait): Clock {
  return {
    ...time,
    reusable: true,
    schedule: <T>(work: Work<T>, delay?: number, state?: T, from?: number) =>
      new Action(wait, work).schedule(state, delay, from),
  };
}

class Action<T> extends Subscription implements ClockAction<T>, Task {
  readonly #wait: Wait;
  readonly #work: Work<T>;
  #state: T | undefined;
  #waiting: Waiting | undefined;

  constructor(wait: Wait, work: Work<T>) {
    super();
    this.#wait = wait;
    this.#work = work;
  }

  schedule(state?: T, delay = 0, from?: number): this {
    if (!this.closed) {
      this.#stopWaiting();
      this.#state = state;
      this.#waiting = this.#wait(this, delay, from);
    }
    return this;
  }

  /** Never throws, so that one failure cannot keep other due work from running. */
  execute(): void {
    this.#stopWaiting();
    try {
      this.#work(this.#state);
    } catch (error) {
      this.unsubscribe();
      // A subscriber with no error handler is the public way to have RxJS treat an error as unhandled.
      new Observable((subscriber) => subscriber.error(error)).subscribe();
    }
  }

  override unsubscribe(): void {
    this.#stopWaiting();
    super.unsubscribe();
  }

  #stopWaiting(): void {
    this.#waiting?.unsubscribe(this);
    this.#waiting = undefined;
  }
}
