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
import { reporter } from '../report.js';
import { pageActivity } from './activity.js';
import type { IdleTimeoutOptions } from './options.js';
import { isWorthTelling, WRITE_INTERVAL, type IdleState } from './rules.js';
import { SharedSession } from './shared-session.js';
import { Throttle } from './throttle.js';
import { isVirtual } from './virtual-time.js';

/** One tab's watch over a session: it turns activity into renewals, and the session into streams. */
export class IdleWatch {
  readonly session: SharedSession;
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
  #told: IdleState;
  #activityAt = 0;

  constructor(options: IdleTimeoutOptions, joins = false) {
    const clock = (this.#clock = schedulerFrom(options));
    const { keepAliveInterval = 60_000, activity$ = pageActivity() } = options;
    this.session = new SharedSession(options, clock, joins);
    this.#told = this.session.read();
    this.state$ = defer(() => merge(this.#states, of(this.getState())));
    this.expiredOnce$ = concat(this.session.expiredOnce$, this.#states.pipe(ignoreElements()));

    // Opening may have written, so it counts as a write.
    this.#writes = new Throttle(clock, WRITE_INTERVAL, () => this.#renew(), clock.now());
    this.#keepAlives = new Throttle(clock, keepAliveInterval, () => this.#keepAlive());
    this.#watching.add(() => {
      this.#writes.cancel();
      this.#keepAlives.cancel();
    });

    if (!this.session.isRunning) this.#watching.unsubscribe();
    else if (this.#told.status === 'expired') this.#openExpired();
    else {
      this.session.watch((state) => this.#tell(state));
      const observer = { next: () => this.#noteActivity(), error: reporter(options.onError) };
      this.#watching.add(activity$.subscribe(observer));
    }
  }

  /** The status is the one that was last told, which is never a guess. The time left is the clock's. */
  getState(): IdleState {
    if (this.#watching.closed) return this.#told;
    return { ...this.#told, timeLeft: this.session.read().timeLeft };
  }

  stay(): void {
    if (this.#told.status !== 'warning') return this.#noteActivity();
    if (!this.#watching.closed && this.session.renew(this.#clock.now(), true))
      this.#keepAlives.doNow();
  }

  expire(): void {
    if (!this.#watching.closed) this.session.expire();
  }

  dispose(): void {
    this.#watching.unsubscribe();
    this.#untilDisposed.unsubscribe();
    this.session.dispose();
    for (const stream of [this.#states, this.expired$, this.renewed$]) stream.complete();
  }

  #noteActivity(): void {
    if (this.#told.status !== 'active' || this.#watching.closed) return;
    this.#activityAt = this.#clock.now();
    this.#writes.request();
  }

  #renew(): void {
    if (this.session.renew(this.#activityAt, false)) this.#keepAlives.request();
  }

  #keepAlive(): void {
    if (this.getState().timeLeft > 0) this.renewed$.next();
  }

  #tell(state: IdleState): void {
    if (this.#watching.closed || !isWorthTelling(this.#told, state)) return;
    if (state.session !== this.#told.session) this.#keepAlives.cancel();
    this.#told = state;
    if (state.status !== 'expired') return this.#states.next(state);

    this.#watching.unsubscribe();
    this.session.end();
    this.#states.next(state);
    this.#tellOfExpiry();
  }

  /** `expired$` waits a turn, so that there is time to subscribe. */
  #openExpired(): void {
    this.#watching.unsubscribe();
    this.session.end();
    this.#untilDisposed.add(this.#clock.schedule(() => this.#tellOfExpiry()));
  }

  #tellOfExpiry(): void {
    this.expired$.next();
    // Tabs agree on who emits by way of promises, which never settle within a marble test.
    if (isVirtual(this.#clock)) this.session.claimAtOnce();
  }
}
