import {
  concat,
  defer,
  ignoreElements,
  merge,
  of,
  Subject,
  Subscription,
  type Observable,
} from 'rxjs';
import { schedulerFrom, type Clock } from '../engine/clock.js';
import { reporter, type ErrorHandler } from '../report.js';
import { pageActivity } from './activity.js';
import type { ChangeableSettings, IdleTimeoutOptions } from './options.js';
import { needsEmit, WRITE_INTERVAL, type IdleState } from './rules.js';
import { SharedSession } from './shared-session.js';
import { Throttle } from './throttle.js';
import { isVirtual } from './virtual-time.js';

const KEEP_ALIVE_INTERVAL = 60_000;

/** One tab's watch over a session: it turns activity into renewals, and the session into streams. */
export class IdleWatch {
  readonly #session: SharedSession;
  readonly state$: Observable<IdleState>;
  readonly expired$ = new Subject<void>();
  readonly expiredOnce$: Observable<void>;
  readonly renewed$ = new Subject<void>();
  readonly #states = new Subject<IdleState>();
  readonly #clock: Clock;
  readonly #writes: Throttle;
  readonly #keepAlives: Throttle;
  /** All that goes on until the expiry or disposal. */
  readonly #watching = new Subscription();
  readonly #untilDisposed = new Subscription();
  readonly #report: ErrorHandler;
  #activity:
    | { readonly source$: Observable<unknown> | undefined; readonly subscription: Subscription }
    | undefined;
  #emitted: IdleState;
  #activityAt = 0;

  constructor(options: IdleTimeoutOptions, joinsAny = false) {
    const clock = (this.#clock = schedulerFrom(options));
    const { keepAliveInterval = KEEP_ALIVE_INTERVAL } = options;
    this.#report = reporter(options.onError);
    this.#session = new SharedSession(options, clock, joinsAny);
    this.#emitted = this.#session.read();
    this.state$ = defer(() => merge(this.#states, of(this.getState())));
    this.expiredOnce$ = concat(this.#session.expiredOnce$, this.#states.pipe(ignoreElements()));

    // Opening may have written, so it counts as a write.
    this.#writes = new Throttle(clock, WRITE_INTERVAL, () => this.#renew(), clock.now());
    this.#keepAlives = new Throttle(clock, keepAliveInterval, () => this.#keepAlive());
    this.#watching.add(() => {
      this.#writes.cancel();
      this.#keepAlives.cancel();
    });

    if (!this.#session.isRunning) this.#watching.unsubscribe();
    else if (this.#emitted.status === 'expired') this.#openExpired();
    else {
      this.#session.watch((state) => this.#emit(state));
      this.#listenTo(options.activity$, true);
    }
  }

  /** The status is the last one emitted, which other tabs have had time to correct. The time is now's. */
  getState(): IdleState {
    if (this.#watching.closed) return this.#emitted;
    return { ...this.#emitted, timeLeft: this.#session.read().timeLeft };
  }

  stay(): void {
    if (this.#emitted.status !== 'warning') return this.#noteActivity();
    if (!this.#watching.closed && this.#session.renew(this.#clock.now(), true))
      this.#keepAlives.doNow();
  }

  setOptions({
    warnBefore = 0,
    keepAliveInterval = KEEP_ALIVE_INTERVAL,
    activity$,
  }: ChangeableSettings): void {
    if (this.#watching.closed) return;
    if (activity$ !== this.#activity?.source$) this.#listenTo(activity$, false);
    this.#keepAlives.setInterval(keepAliveInterval);
    this.#session.setWarnBefore(warnBefore);
  }

  setDuration(duration: number): void {
    this.#session.setDuration(duration);
  }

  expire(): void {
    if (!this.#watching.closed) this.#session.expire();
  }

  dispose(): void {
    this.#watching.unsubscribe();
    this.#untilDisposed.unsubscribe();
    this.#session.dispose();
    for (const stream of [this.#states, this.expired$, this.renewed$]) stream.complete();
  }

  /** What a later source emits on subscription is a replay of old activity, and does not count. */
  #listenTo(source$: Observable<unknown> | undefined, isFirstSource: boolean): void {
    this.#activity?.subscription.unsubscribe();
    let counts = isFirstSource;
    const next = () => counts && this.#noteActivity();
    const subscription = (source$ ?? pageActivity()).subscribe({ next, error: this.#report });
    counts = true;
    this.#activity = { source$, subscription };
    this.#watching.add(subscription);
  }

  #noteActivity(): void {
    if (this.#emitted.status !== 'active' || this.#watching.closed) return;
    this.#activityAt = this.#clock.now();
    this.#writes.request();
  }

  #renew(): void {
    if (this.#session.renew(this.#activityAt, false)) this.#keepAlives.request();
  }

  #keepAlive(): void {
    if (this.getState().timeLeft > 0) this.renewed$.next();
  }

  #emit(state: IdleState): void {
    if (this.#watching.closed || !needsEmit(this.#emitted, state)) return;
    if (state.session !== this.#emitted.session) this.#keepAlives.cancel();
    this.#emitted = state;
    if (state.status !== 'expired') return this.#states.next(state);

    this.#watching.unsubscribe();
    this.#session.end();
    this.#states.next(state);
    this.#emitExpired();
  }

  /** `expired$` waits a turn, so that there is time to subscribe. */
  #openExpired(): void {
    this.#watching.unsubscribe();
    this.#session.end();
    this.#untilDisposed.add(this.#clock.schedule(() => this.#emitExpired()));
  }

  #emitExpired(): void {
    this.expired$.next();
    // Tabs agree on who emits by way of promises, which never settle within a marble test.
    if (isVirtual(this.#clock)) this.#session.claimAtOnce();
  }
}
