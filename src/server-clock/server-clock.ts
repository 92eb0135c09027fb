import { asyncScheduler, defer, first, isObservable, map, type Observable } from 'rxjs';
import { check } from '../check.js';
import type { Runner, ServerLink, WakeableTimer } from '../engine/clock.js';
import { readInstant } from '../input/deadline.js';
import { awaitsFirstAnswer } from '../machine/server-time.js';
import type { State } from '../machine/state.js';
import type { ErrorHandler } from '../report.js';
import { systemSkew } from '../schedulers/system-skew.js';
import { TimersToResync } from './timers-to-resync.js';
import * as rules from './estimate.js';

/** The year 5138 in milliseconds, and 1973 in microseconds. */
const LATEST_TIME = 1e14;

const runPlainly: Runner = (work) => work();

/** Keeps the estimate up to date: it watches the device's clock, asks the server, and wakes timers. */
export class ServerClock implements ServerLink {
  readonly #fetchTime: (() => unknown) | undefined;
  readonly #report: ErrorHandler;
  readonly #timers = new TimersToResync(() => this.#ask());
  #estimate = rules.NO_ESTIMATE;
  #hasStarted = false;
  #call: { readonly at: number } | undefined;

  constructor(fetchTime: (() => unknown) | undefined, report: ErrorHandler) {
    this.#fetchTime = fetchTime;
    this.#report = report;
  }

  /** Reads the device's clock, and notices if it has jumped. */
  deviceTime(): number {
    const now = asyncScheduler.now();
    const before = this.#estimate;
    this.#estimate = rules.afterReading(before, now, systemSkew(), this.#canAsk);
    // A timer may be in the middle of a command, so all else waits a turn.
    if (this.#estimate !== before && !this.#timers.isEmpty) {
      asyncScheduler.schedule(() => this.#timers.wakeAll());
    }
    return now;
  }

  read(): rules.Estimate {
    return this.#estimate;
  }

  sync(value: unknown): void {
    this.#take(this.#readTime('time', value));
  }

  track(timer: WakeableTimer, state: State, run = runPlainly): void {
    const isRunning = state.status === 'running' && !timer.isSuspended;
    if (isRunning || (awaitsFirstAnswer(state) && !timer.isSuspended)) this.#timers.add(timer, run);
    else this.#timers.delete(timer);

    // An idle timer has no alarm that would show the first answer, if that came while it was suspended.
    if (state.status === 'idle' && state.needsEmit) timer.wake();
    if (!isRunning || (this.#hasStarted && !this.#estimate.hasJumped)) return;
    this.#hasStarted = true;
    const now = this.deviceTime();
    this.#estimate = rules.afterStart(this.#estimate, now);
    this.#ask();
    timer.resetAlarm(); // The wait for the server now has an end, which the alarm must allow for.
  }

  get #canAsk(): boolean {
    return this.#fetchTime !== undefined && typeof window !== 'undefined';
  }

  #ask(): void {
    const at = this.#steadyTime();
    this.#estimate = { ...this.#estimate, hasJumped: false };
    const isBusy = this.#call && at - this.#call.at < rules.LONGEST_WAIT;
    if (!this.#canAsk || !this.#hasStarted || isBusy) return;

    const call = (this.#call = { at });
    const endCall = () => {
      if (this.#call === call) this.#call = undefined;
      return this.#steadyTime() - at;
    };
    this.#answer$().subscribe({
      next: (time) => this.#take(time, endCall()),
      error: (error: Error) => {
        const roundTrip = endCall();
        this.#report(error);
        this.#change(rules.afterFailure(this.#estimate, roundTrip));
      },
    });
  }

  #answer$(): Observable<number> {
    return defer(() => {
      const answer = this.#fetchTime?.();
      return isObservable(answer) ? answer : Promise.resolve(answer);
    }).pipe(
      first(),
      map((value) => this.#readTime('time from fetchTime', value)),
    );
  }

  #readTime(name: string, value: unknown): number {
    const time = readInstant(name, value, asyncScheduler.now(), undefined);
    check(time < LATEST_TIME, name, value, 'milliseconds, and not microseconds');
    return time;
  }

  #take(time: number, roundTrip = 0): void {
    const now = this.deviceTime();
    this.#change(rules.afterAnswer(this.#estimate, now, time, roundTrip));
  }

  #change(estimate: rules.Estimate): void {
    if (estimate === this.#estimate) return;
    this.#estimate = estimate;
    this.#timers.wakeAll();
  }

  #steadyTime(): number {
    const now = this.deviceTime();
    return rules.steadyTime(this.#estimate, now);
  }
}
