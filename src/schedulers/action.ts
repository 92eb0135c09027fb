import { Subscription, throwError, type SchedulerAction } from 'rxjs';

export type Work<T> = (this: SchedulerAction<T>, state?: T) => void;

export interface Task {
  execute(): void;
}

export interface Waiting {
  cancel(task: Task): void;
}

/** Executes a task once, after `delay`, unless the wait is cancelled first. */
export type Wait = (task: Task, delay: number) => Waiting;

/** Scheduled work as RxJS expects it: cancellable, and able to schedule itself again. */
export class Action<T> extends Subscription implements SchedulerAction<T> {
  readonly #wait: Wait;
  readonly #work: Work<T>;
  #state: T | undefined;
  #waiting: Waiting | undefined;

  constructor(wait: Wait, work: Work<T>) {
    super();
    this.#wait = wait;
    this.#work = work;
  }

  schedule(state?: T, delay = 0): this {
    if (!this.closed) {
      this.#stopWaiting();
      this.#state = state;
      this.#waiting = this.#wait(this, delay);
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
      // A subscriber with no error handler is the public way into RxJS's error reporting.
      throwError(() => error).subscribe();
    }
  }

  override unsubscribe(): void {
    this.#stopWaiting();
    super.unsubscribe();
  }

  #stopWaiting(): void {
    this.#waiting?.cancel(this);
    this.#waiting = undefined;
  }
}
