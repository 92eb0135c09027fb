import { Subject, type Subscription } from 'rxjs';
import type { Clock } from '../engine/clock.js';
import { WRITE_INTERVAL } from './rules.js';
import type { SharedSession } from './shared-session.js';
import { Throttle } from './throttle.js';

/**
 * The keys whose `renewed$` handlers are running. A keep-alive request that counted as activity, by
 * way of an interceptor, would cause the next one, and so keep the session alive for ever.
 */
const keysBeingRenewed: string[] = [];

/** Turns activity, `stay()` and holds into writes that renew the session, and into keep-alives. */
export class Renewals {
  readonly renewed$ = new Subject<void>();
  readonly #session: SharedSession;
  readonly #clock: Clock;
  readonly #writes: Throttle;
  readonly #keepAlives: Throttle;
  #activityAt = 0;
  #isStayWaiting = false;
  #holds = 0;
  #nextHoldRenewal: Subscription | undefined;
  #isStopped = false;

  constructor(session: SharedSession, clock: Clock, keepAliveInterval: number) {
    this.#session = session;
    this.#clock = clock;
    // Opening may have written, so it counts as a write.
    this.#writes = new Throttle(clock, () => this.#write(), clock.now());
    this.#keepAlives = new Throttle(clock, () => this.#emitRenewed());
    this.#keepAlives.setInterval(keepAliveInterval);
  }

  /** Whether it has stopped, or a handler of `renewed$` is running. */
  get isIgnoring(): boolean {
    return this.#isStopped || keysBeingRenewed.includes(this.#session.key);
  }

  /** It is called for every move of the pointer, so it does little while a write is waiting. */
  noteActivity(): void {
    if (this.isIgnoring) return;
    this.#activityAt = this.#clock.now();
    if (this.#writes.isWaiting) return;
    const { writeInterval, timeUntilWarning } = this.#session.timing();
    this.#writes.setInterval(writeInterval);
    if (timeUntilWarning < 2 * writeInterval) this.#writes.doNow();
    else this.#writes.request();
  }

  /** Like activity, except that it also ends a warning, with a keep-alive at once. */
  stay(showsWarning: boolean): void {
    if (this.isIgnoring) return;
    const { timeUntilWarning, timeSinceRenewal } = this.#session.timing();
    if (showsWarning || timeUntilWarning <= 0) {
      return this.#session.renew(this.#clock.now(), true, () => this.#keepAlives.doNow());
    }
    const wasWaiting = this.#writes.isWaiting;
    this.noteActivity();
    this.#isStayWaiting = this.#writes.isWaiting;
    // The page may be too busy for the write that is waiting, so over a second is never left to it.
    if (!this.#isStayWaiting || timeSinceRenewal <= WRITE_INTERVAL) return;
    if (wasWaiting) this.#writes.doNow();
    else this.#session.renew(this.#activityAt, false);
  }

  /** Calls `stay` now, at every write interval, and at the release. Returns the release. */
  hold(stay: () => void): () => void {
    let isHeld = !this.#isStopped;
    const renewRepeatedly = () => {
      const { writeInterval } = this.#session.timing();
      this.#nextHoldRenewal = this.#clock.schedule(renewRepeatedly, writeInterval);
      stay();
    };
    if (isHeld && ++this.#holds === 1) renewRepeatedly();
    return () => {
      if (!isHeld) return;
      isHeld = false;
      if (--this.#holds === 0) this.#nextHoldRenewal?.unsubscribe();
      stay();
    };
  }

  setKeepAliveInterval(interval: number): void {
    this.#keepAlives.setInterval(interval);
  }

  /** A keep-alive that is waiting was for the session before. */
  onNewSession(): void {
    this.#keepAlives.cancel();
  }

  /** Writes activity that is waiting, with no keep-alive. A sign-out that cleared storage stands. */
  flush(): void {
    if (!this.#writes.isWaiting) return;
    this.#writes.cancel();
    if (this.#session.isStored && this.#isActivityRecent)
      this.#session.renew(this.#activityAt, false);
  }

  stop(): void {
    this.#isStopped = true;
    this.#writes.cancel();
    this.#keepAlives.cancel();
    this.#nextHoldRenewal?.unsubscribe();
  }

  /** Activity that has waited longer may have been held up by a sleep, and could undo a later renewal. */
  get #isActivityRecent(): boolean {
    return this.#clock.now() - this.#activityAt <= 2 * WRITE_INTERVAL;
  }

  #write(): void {
    const isForStay = this.#isStayWaiting;
    this.#isStayWaiting = false;
    const keepAlive = () => this.#keepAlives.request();
    if (this.#isActivityRecent) this.#session.renew(this.#activityAt, false, keepAlive);
    else if (isForStay) keepAlive();
  }

  #emitRenewed(): void {
    if (this.#isStopped || this.#session.read().timeLeft <= 0) return;
    keysBeingRenewed.push(this.#session.key);
    try {
      this.renewed$.next();
    } finally {
      keysBeingRenewed.pop();
    }
  }
}
