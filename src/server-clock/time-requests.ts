import { asyncScheduler, Subscription, type Observable } from 'rxjs';
import { LONGEST_WAIT } from './estimate.js';

const FIRST_RETRY_DELAY = 5000;
const LONGEST_RETRY_DELAY = 5 * 60_000;

interface Handlers {
  /** A time that never goes back, to measure round trips by. */
  readonly steadyTime: () => number;
  readonly onAnswer: (time: number, roundTrip: number) => void;
  readonly onFailure: (error: Error, roundTrip: number) => void;
  /** Called when a call that failed or hung is due to be made again. */
  readonly onRetry: () => void;
}

/** Calls `fetchTime`, and calls it again at doubling delays for as long as it fails or hangs. */
export class TimeRequests {
  readonly #answer$: Observable<number>;
  readonly #handlers: Handlers;
  /** A call that hangs stays subscribed, since a late answer is better than none. */
  #calls = new Subscription();
  /** The latest call, until it ends. */
  #call: { readonly at: number } | undefined;
  #retry: Subscription | undefined;
  #retryDelay = FIRST_RETRY_DELAY;

  /** Each subscription to `answer$` makes one call. */
  constructor(answer$: Observable<number>, handlers: Handlers) {
    this.#answer$ = answer$;
    this.#handlers = handlers;
  }

  /** Whether a call is under way, or is due to be made again. */
  get isPending(): boolean {
    return this.#call !== undefined || this.#retry !== undefined;
  }

  /** Makes a call, unless one is under way that has not hung. */
  send(): void {
    const { steadyTime, onAnswer, onFailure } = this.#handlers;
    const at = steadyTime();
    if (this.#call && at - this.#call.at < LONGEST_WAIT) return;

    const call = (this.#call = { at });
    this.#retryAfter(LONGEST_WAIT + this.#retryDelay);
    const end = () => {
      if (this.#call === call) this.#call = undefined;
      return steadyTime() - at;
    };
    const observer = {
      next: (time: number) => onAnswer(time, end()),
      error: (error: Error) => {
        const failedInTime = this.#call === call && steadyTime() - at < LONGEST_WAIT;
        if (failedInTime) this.#retryAfter(this.#retryDelay);
        onFailure(error, end());
      },
    };
    const calls = this.#calls;
    calls.add(this.#answer$.subscribe(observer));
  }

  /** For when the server's time is known. */
  stopRetrying(): void {
    this.#retry?.unsubscribe();
    this.#retry = undefined;
    this.#retryDelay = FIRST_RETRY_DELAY;
  }

  /** Leaves no call and no wait. */
  cancel(): void {
    this.stopRetrying();
    this.#calls.unsubscribe();
    this.#calls = new Subscription();
    this.#call = undefined;
  }

  #retryAfter(delay: number): void {
    this.#retry?.unsubscribe();
    this.#retry = asyncScheduler.schedule(() => {
      this.#retryDelay = Math.min(2 * this.#retryDelay, LONGEST_RETRY_DELAY);
      this.#call = undefined;
      this.#handlers.onRetry();
    }, delay);
  }
}
