import { NEVER, Subscription, type Observable } from 'rxjs';
import type { Clock } from '../engine/clock.js';
import { Engine } from '../engine/engine.js';
import type { RunId, State } from '../machine/state.js';
import type { Step } from '../machine/step.js';
import { timeLeftOf } from '../machine/timeline.js';
import { Connection } from '../persist/connection.js';
import { readLocation } from '../persist/options.js';
import type { IdleTimeoutOptions } from './options.js';
import * as rules from './rules.js';
import { isVirtual, virtualStorage } from './virtual-time.js';

/**
 * A persisted timer that follows the rules of an idle timeout. On a server it stands still. It uses an
 * engine and no `CountdownTimer`, since it needs none of the public commands, and that keeps the
 * reader of dates out of its bundle.
 */
export class SharedSession {
  readonly expiredOnce$: Observable<void>;
  readonly #engine: Engine;
  readonly #connection: Connection | undefined;
  #warnBefore: number;
  #session: RunId;
  #latestDuration: rules.RevisedDuration;
  #onChange: ((state: rules.IdleState) => void) | undefined;
  #warning = { time: 0, watching: Subscription.EMPTY };

  /** With `joinsAny`, it opens whatever session is stored, and not only the one in the options. */
  constructor(options: IdleTimeoutOptions, scheduler: Clock, joinsAny: boolean) {
    const { session, duration, warnBefore = 0, key = 'idle-timeout', onError } = options;
    const storage =
      options.storage ?? (isVirtual(scheduler) ? virtualStorage(scheduler) : undefined);
    const location = readLocation(key, { storage, onError });
    this.#engine = new Engine(scheduler);
    this.#warnBefore = warnBefore;
    this.#session = session;

    this.#engine.isSuspended = true;
    this.#apply((state) => rules.begin(state, session, duration));
    this.#connection = location && new Connection(this.#engine, location, 'final');
    this.#connection?.open(joinsAny ? undefined : session);
    this.#engine.finish$.subscribe({ complete: () => this.#connection?.storeAndClose() });
    this.expiredOnce$ = this.#connection?.finishOnce$ ?? NEVER;
    this.#connection?.listen();
    // Storage has only just been read, so there is no need to wait for updates.
    if (!this.#connection?.hasFinished) this.setDuration(duration);
    this.#latestDuration = rules.durationOf(this.#engine.read());
    this.#engine.isSuspended = !this.isRunning;
  }

  get isRunning(): boolean {
    return this.#connection !== undefined;
  }

  /** Calls back at once, and whenever the status may have changed, with the time left to show. */
  watch(onChange: (state: rules.IdleState) => void): void {
    this.#onChange = onChange;
    this.#engine.state$.subscribe(({ timeLeft }) => {
      this.#keepLatestDuration();
      onChange(this.read(timeLeft));
      this.#watchWarning();
    });
  }

  /** Applies to this tab alone. It can begin or end the warning at once. */
  setWarnBefore(warnBefore: number): void {
    if (warnBefore === this.#warnBefore) return;
    this.#warnBefore = warnBefore;
    this.#onChange?.(this.read());
    this.#watchWarning();
  }

  read(shownTimeLeft?: number): rules.IdleState {
    const state = this.#engine.read();
    const session = state.identity.runId ?? this.#session;
    if (!this.isRunning) return { status: 'active', timeLeft: state.duration, session };
    const status = rules.statusOf(state, this.#warnBefore, this.#connection?.hasFinished ?? false);
    const most = {
      active: Infinity,
      warning: rules.warningTime(state.duration, this.#warnBefore),
      expired: 0,
    };
    return {
      status,
      timeLeft: Math.min(shownTimeLeft ?? timeLeftOf(state), most[status]),
      session,
    };
  }

  /** Returns whether the activity has counted. */
  renew(at: number, evenInWarning: boolean): boolean {
    return this.#apply((state) => rules.renew(state, at, evenInWarning ? 0 : this.#warnBefore));
  }

  setDuration(duration: number): void {
    this.#apply((state) => rules.setDuration(state, duration));
  }

  expire(): void {
    this.#apply(rules.expire);
  }

  /** For a session that has expired, whether or not this tab was open at the time. */
  end(): void {
    this.#connection?.tryToClaimFinish();
    this.dispose();
  }

  claimAtOnce(): void {
    this.#connection?.claimAtOnce();
  }

  dispose(): void {
    this.#engine.dispose();
  }

  /** Returns whether the rule changed anything. */
  #apply(rule: (state: State) => Step): boolean {
    let hasActed = false;
    const step = (state: State) => {
      const outcome = rule(state);
      hasActed = outcome.events.length > 0;
      return outcome;
    };
    this.#engine.send({ type: 'applyStep', step });
    return hasActed;
  }

  /** A renewal from a tab that had yet to receive a new duration brings the old one back. */
  #keepLatestDuration(): void {
    const state = this.#engine.read();
    const { duration, revision } = this.#latestDuration;
    const session = state.identity.runId ?? this.#session;
    if (session === this.#session && rules.durationOf(state).revision < revision) {
      this.#apply((latest) => rules.setDuration(latest, duration, revision));
    } else {
      this.#latestDuration = rules.durationOf(state);
    }
    this.#session = session;
  }

  /** As a threshold, the warning is on time, and `persist` checks for other tabs' renewals first. */
  #watchWarning(): void {
    const time = rules.warningTime(this.#latestDuration.duration, this.#warnBefore);
    if (time === this.#warning.time) return;
    this.#warning.watching.unsubscribe();
    this.#warning = {
      time,
      watching: this.#engine.whenTimeLeft(time).subscribe(() => this.#onChange?.(this.read())),
    };
  }
}
