import {
  asyncScheduler,
  defer,
  first,
  isObservable,
  map,
  type Observable,
  type Subscription,
} from 'rxjs';
import type { Runner, ServerLink, TrackedState, WakeableTimer } from '../engine/clock.js';
import { readInstant } from '../input/deadline.js';
import { isInFirstWait } from '../machine/server-time.js';
import { EARLIEST_TIMESTAMP, LATEST_TIMESTAMP } from '../machine/settings.js';
import { systemSkew } from '../schedulers/system-skew.js';
import { check } from '../util/check.js';
import type { ErrorHandler } from '../util/handlers.js';
import * as rules from './estimate.js';
import { createReplayingTransition } from './replay.js';
import { TimeRequests } from './time-requests.js';
import { TimersToResync } from './timers-to-resync.js';

const NO_ANSWER =
  "The server's time did not arrive within 5 s, so the device's clock is being used. " +
  'Check that fetchTime answers, or that sync() is called with a time. Across origins, a page can ' +
  'read the Date header only if the server lists it in Access-Control-Expose-Headers.';

/** A deadline that has been over for this long by the device's clock is not worth asking about. */
const LONGEST_DOUBT = 86_400_000;

const runPlainly: Runner = (work) => work();

/** Keeps the estimate up to date: it watches the device's clock, asks the server, and wakes timers. */
export class ServerClock implements ServerLink {
  readonly createTransition = createReplayingTransition;
  readonly #hasFetchTime: boolean;
  readonly #onError: ErrorHandler;
  readonly #requests: TimeRequests;
  readonly #timers = new TimersToResync(() => this.#askIfNeeded());
  #estimate = rules.NO_ESTIMATE;
  /** Whether the next timer that needs the time must ask for it. */
  #mustAsk = true;
  #isAsking = false;
  #hasCalledOnError = false;
  #endOfWait: Subscription | undefined;

  constructor(fetchTime: (() => unknown) | undefined, onError: ErrorHandler) {
    this.#hasFetchTime = fetchTime !== undefined;
    this.#onError = onError;
    this.#requests = new TimeRequests(answerOf(fetchTime), {
      steadyTime: () => this.#steadyTime(),
      onAnswer: (time, roundTrip) => this.#takeAnswer(time, roundTrip),
      onFailure: (error, roundTrip) => {
        this.#callOnError(error);
        this.#change(rules.afterFailure(this.#estimate, roundTrip));
      },
      onRetry: () => this.#askIfNeeded(),
    });
  }

  /** Reads the device's clock, and notices if it has jumped. */
  deviceTime(): number {
    const now = asyncScheduler.now();
    const before = this.#estimate;
    this.#estimate = rules.afterReading(before, now, systemSkew(), this.#canAsk);
    // A timer may be in the middle of a command, so everything else waits a turn.
    if (this.#estimate !== before) this.#timers.wakeAllSoon();
    return now;
  }

  read(): rules.Estimate {
    return this.#estimate;
  }

  /** @throws IllegalArgumentException if the value is not a time that can be the present. */
  sync(value: unknown): void {
    const time = readTime('time', value);
    this.#takeAnswer(time, 0);
  }

  track(timer: WakeableTimer, state: TrackedState, run = runPlainly): void {
    this.#callOnErrorIfUnanswered(state.now);
    if (!timer.isSuspended && needsServerTime(state, this.#estimate)) {
      const askUntil = (state.unconfirmedEnd ?? Infinity) + LONGEST_DOUBT;
      this.#timers.add(timer, { run, askUntil });
      if ((this.#mustAsk || this.#estimate.hasJumped) && state.now <= askUntil) this.#ask();
    } else if (this.#timers.delete(timer) && this.#timers.isEmpty) {
      this.#stopAsking(state.now);
    }
    // With no alarm, nothing else would emit a correction that came while it was suspended.
    if (state.status !== 'running' && state.needsEmit) this.#timers.wakeOne(timer);
  }

  get #canAsk(): boolean {
    return this.#hasFetchTime && typeof window !== 'undefined';
  }

  #askIfNeeded(): void {
    const now = this.deviceTime();
    if (this.#timers.isWorthAsking(now)) this.#ask();
    else this.#stopAsking(now);
  }

  #ask(): void {
    const now = this.deviceTime();
    const beginsWait = this.#estimate.waitUntil === Infinity;
    this.#mustAsk = false;
    this.#estimate = rules.afterAsking(this.#estimate, now);
    if (beginsWait) this.#scheduleEndOfWait(now);
    if (!this.#canAsk) return;
    this.#isAsking = true;
    this.#requests.send();
    this.#isAsking = false;
  }

  #scheduleEndOfWait(now: number): void {
    this.#endOfWait?.unsubscribe();
    this.#endOfWait = asyncScheduler.schedule(() => {
      const present = this.deviceTime();
      const { waitUntil } = this.#estimate;
      // A native timer can fire early.
      if (present < waitUntil && waitUntil < Infinity) return this.#scheduleEndOfWait(present);
      this.#callOnErrorIfUnanswered(present);
      this.#timers.wakeAll();
    }, this.#estimate.waitUntil - now);
  }

  /** No timer needs the time now. If it was still awaited, the next one asks and waits afresh. */
  #stopAsking(now: number): void {
    const isWaiting = now < this.#estimate.waitUntil;
    this.#mustAsk ||= isWaiting || this.#requests.isPending;
    if (isWaiting) this.#estimate = { ...this.#estimate, waitUntil: Infinity };
    this.#requests.cancel();
    this.#endOfWait?.unsubscribe();
  }

  #takeAnswer(time: number, roundTrip: number): void {
    const now = this.deviceTime();
    if (rules.isTooSlow(this.#estimate, roundTrip)) return;
    const estimate = rules.afterAnswer(this.#estimate, now, time, roundTrip);
    // For a check, the first timer that is woken and still needs the time asks for it.
    if (estimate.checking) this.#mustAsk = true;
    else this.#requests.stopRetrying();
    this.#change(estimate);
  }

  #change(estimate: rules.Estimate): void {
    if (estimate === this.#estimate) return;
    this.#estimate = estimate;
    this.#endOfWait?.unsubscribe();
    // A synchronous answer comes inside a timer's command, before the app has had time to subscribe.
    if (this.#isAsking) this.#timers.wakeAllSoon();
    else this.#timers.wakeAll();
  }

  #callOnErrorIfUnanswered(now: number): void {
    const { isFirstWait, waitUntil } = this.#estimate;
    // Where there is no window, fetchTime is left uncalled by design.
    const expectedAnswer = this.#canAsk || !this.#hasFetchTime;
    const hasTimedOut = isFirstWait && now >= waitUntil && expectedAnswer;
    if (hasTimedOut && !this.#hasCalledOnError) this.#callOnError(new Error(NO_ANSWER));
  }

  #callOnError(error: Error): void {
    this.#hasCalledOnError = true;
    this.#onError(error);
  }

  #steadyTime(): number {
    const now = this.deviceTime();
    return rules.steadyTime(this.#estimate, now);
  }
}

function needsServerTime(state: TrackedState, { hasAnswer }: rules.Estimate): boolean {
  const showsDeviceTime = state.status === 'idle' && state.settings.until !== null && !hasAnswer;
  const mayChange = isInFirstWait(state) || state.awaitsReplay || state.unconfirmedEnd !== null;
  return state.status === 'running' || mayChange || showsDeviceTime;
}

function answerOf(fetchTime: (() => unknown) | undefined): Observable<number> {
  return defer(() => {
    const answer = fetchTime?.();
    return isObservable(answer) ? answer : Promise.resolve(answer);
  }).pipe(
    first(),
    map((value) => readTime('time from fetchTime', value)),
  );
}

function readTime(name: string, value: unknown): number {
  const now = asyncScheduler.now();
  const time = readInstant(name, value, now, undefined);
  check(time < LATEST_TIMESTAMP, name, value, 'milliseconds, and not microseconds');
  const canBePresent = time >= EARLIEST_TIMESTAMP || now <= EARLIEST_TIMESTAMP;
  const present = "the server's present time. A missing value becomes 1970 in new Date(null)";
  check(canBePresent, name, new Date(time).toISOString(), present);
  return time;
}
