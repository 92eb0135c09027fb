import { noop, Observable, Subject, Subscription } from 'rxjs';
import { schedulerFrom, type Clock } from '../engine/clock.js';
import { safeErrorHandler, type ErrorHandler } from '../util/handlers.js';
import { NATIVE_ACTIVITY } from './activity.js';
import type { ChangeableSettings, IdleTimeoutOptions } from './options.js';
import { Renewals } from './renewals.js';
import { needsEmit, type IdleState } from './rules.js';
import { SharedSession } from './shared-session.js';
import { isVirtual } from './virtual-time.js';

const KEEP_ALIVE_INTERVAL = 60_000;

/** One tab's watch over a session: it listens for activity, and turns the session into streams. */
export class IdleWatch {
  readonly state$ = new Observable<IdleState>((subscriber) => {
    const isDisposed = this.#untilDisposed.closed;
    if (!isDisposed) this.#states.subscribe(subscriber);
    subscriber.next(this.getState());
    if (isDisposed) subscriber.complete();
  });
  readonly expired$ = new Subject<void>();
  /** The session's own stream completes after its expiry. This one waits for disposal, as the others do. */
  readonly expiredOnce$ = new Observable<void>((subscriber) => {
    const complete = () => subscriber.complete();
    return this.#session.expiredOnce$.subscribe({
      next: () => subscriber.next(),
      complete: () => subscriber.add(this.#states.subscribe({ complete })),
    });
  });
  readonly renewed$: Subject<void>;
  readonly #states = new Subject<IdleState>();
  readonly #session: SharedSession;
  readonly #renewals: Renewals;
  readonly #clock: Clock;
  readonly #onError: ErrorHandler;
  /** All that goes on until the expiry or disposal. */
  readonly #watching = new Subscription();
  readonly #untilDisposed = new Subscription();
  #activity:
    { readonly source$: Observable<unknown>; readonly listening: Subscription } | undefined;
  #alwaysTick: boolean;
  #emitted: IdleState;

  constructor(options: IdleTimeoutOptions, joinsAny = false) {
    const { keepAliveInterval = KEEP_ALIVE_INTERVAL, activity$ = NATIVE_ACTIVITY } = options;
    this.#clock = schedulerFrom(options);
    this.#onError = safeErrorHandler(options.onError);
    this.#alwaysTick = options.alwaysTick ?? false;
    this.#session = new SharedSession(options, this.#clock, joinsAny);
    this.#renewals = new Renewals(this.#session, this.#clock, keepAliveInterval);
    this.#emitted = this.#session.read();
    this.renewed$ = this.#renewals.renewed$;
    this.#watching.add(() => this.#renewals.stop());

    if (!this.#session.isRunning) this.#watching.unsubscribe();
    else if (this.#emitted.status === 'expired') this.#openExpired();
    else {
      this.#watching.add(this.#session.pageHide$.subscribe(() => this.#renewals.flush()));
      this.#session.watch((state) => this.#emit(state));
      this.#listenTo(activity$, true);
    }
  }

  /** The status is the last one emitted, which other tabs have had time to correct. The time is now's. */
  getState(): IdleState {
    if (this.#watching.closed) return this.#emitted;
    return { ...this.#emitted, timeLeft: this.#session.read().timeLeft };
  }

  stay(): void {
    this.#renewals.stay(this.#emitted.status === 'warning');
  }

  /** A hold that a handler of `renewed$` takes is ignored. */
  hold(): () => void {
    return this.#renewals.isIgnoring ? noop : this.holdAlways();
  }

  /** For a hook's `hold`, which is the app's state, and may happen to change inside `onRenew`. */
  holdAlways(): () => void {
    return this.#renewals.hold(() => this.stay());
  }

  setOptions(options: ChangeableSettings): void {
    if (this.#watching.closed) return;
    const { keepAliveInterval = KEEP_ALIVE_INTERVAL, activity$ = NATIVE_ACTIVITY } = options;
    if (activity$ !== this.#activity?.source$) this.#listenTo(activity$, false);
    this.#alwaysTick = options.alwaysTick ?? false;
    this.#renewals.setKeepAliveInterval(keepAliveInterval);
    this.#session.setWarnBefore(options.warnBefore ?? 0);
  }

  setDuration(duration: number): void {
    this.#session.setDuration(duration);
  }

  expire(): void {
    if (!this.#watching.closed) this.#session.expire();
  }

  dispose(): void {
    this.#renewals.flush();
    this.#watching.unsubscribe();
    this.#untilDisposed.unsubscribe();
    this.#session.dispose();
    for (const stream of [this.#states, this.expired$, this.renewed$]) stream.complete();
  }

  /** What a later source emits on subscription is a replay of old activity, and does not count. */
  #listenTo(source$: Observable<unknown>, isFirstSource: boolean): void {
    this.#activity?.listening.unsubscribe();
    let counts = isFirstSource;
    const next = () => counts && this.#emitted.status === 'active' && this.#renewals.noteActivity();
    const listening = source$.subscribe({ next, error: this.#onError });
    counts = true;
    this.#activity = { source$, listening };
    this.#watching.add(listening);
  }

  #emit(state: IdleState): void {
    if (this.#watching.closed || !needsEmit(this.#emitted, state, this.#alwaysTick)) return;
    if (state.session !== this.#emitted.session) this.#renewals.onNewSession();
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
