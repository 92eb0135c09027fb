import { NEVER, Subscription, type Observable } from 'rxjs';
import type { Clock } from '../engine/clock.js';
import { Engine } from '../engine/engine.js';
import type { RunId } from '../machine/origin.js';
import type { State } from '../machine/state.js';
import type { Step } from '../machine/step.js';
import { timeLeftOf } from '../machine/timeline.js';
import { Connection } from '../persist/connection.js';
import { readPlace } from '../persist/options.js';
import type { IdleTimeoutOptions } from './options.js';
import * as rules from './rules.js';
import { isVirtual, virtualStorage } from './virtual-time.js';

/**
 * A persisted timer that goes by the rules of an idle timeout. On a server it stands still. A renewal
 * must be judged together with other tabs' news, which no public command can be, so this has the
 * engine alone. That also keeps the reader of dates out of its bundle.
 */
export class SharedSession {
  readonly expiredOnce$: Observable<void>;
  readonly #engine: Engine;
  readonly #connection: Connection | undefined;
  readonly #warnBefore: number;
  #session: RunId;
  #length: rules.Length;
  #warning = { time: 0, watching: Subscription.EMPTY };

  /** With `joins`, any session that is stored holds, and not only the one in the options. */
  constructor(options: IdleTimeoutOptions, scheduler: Clock, joins: boolean) {
    const { session, duration, warnBefore = 0, key = 'idle-timeout', onError } = options;
    const storage =
      options.storage ?? (isVirtual(scheduler) ? virtualStorage(scheduler) : undefined);
    const place = readPlace(key, { storage, onError });
    this.#engine = new Engine(scheduler);
    this.#warnBefore = warnBefore;
    this.#session = session;

    this.#engine.isSuspended = true;
    this.#give((state) => rules.begin(state, session, duration));
    this.#connection = place && new Connection(this.#engine, place, 'final');
    this.#connection?.open(joins ? undefined : session);
    this.#engine.finish$.subscribe({ complete: () => this.#connection?.storeAndClose() });
    this.expiredOnce$ = this.#connection?.finishOnce$ ?? NEVER;
    this.#connection?.listen();
    // Storage has only just been read, so an end that has passed is in no doubt.
    if (!this.#connection?.hasFinished) this.resize(duration);
    this.#length = rules.lengthOf(this.#engine.read());
    this.#engine.isSuspended = !this.isRunning;
  }

  get isRunning(): boolean {
    return this.#connection !== undefined;
  }

  /** Calls back at once, and whenever the status may have changed, with the time left to show. */
  watch(onChange: (state: rules.IdleState) => void): void {
    const tell = (timeLeft?: number) => onChange(this.read(timeLeft));
    this.#engine.state$.subscribe(({ timeLeft }) => {
      this.#keepLatestLength();
      tell(timeLeft);
      this.#watchWarning(tell);
    });
  }

  read(shownTimeLeft?: number): rules.IdleState {
    const state = this.#engine.read();
    const session = state.origin.runId ?? this.#session;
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

  /** Says whether the activity has counted. */
  renew(at: number, evenInWarning: boolean): boolean {
    return this.#give((state) => rules.renew(state, at, evenInWarning ? 0 : this.#warnBefore));
  }

  resize(duration: number): void {
    this.#give((state) => rules.resize(state, duration));
  }

  expire(): void {
    this.#give(rules.expire);
  }

  /** For a session that has expired, whether or not this tab was there to hear it. */
  end(): void {
    this.#connection?.claimFinish();
    this.dispose();
  }

  claimAtOnce(): void {
    this.#connection?.claimAtOnce();
  }

  dispose(): void {
    this.#engine.dispose();
  }

  #give(rule: (state: State) => Step): boolean {
    let hasActed = false;
    const step = (state: State) => {
      const outcome = rule(state);
      hasActed = outcome.events.length > 0;
      return outcome;
    };
    this.#engine.send({ type: 'follow', runId: null, step });
    return hasActed;
  }

  /** A renewal from a tab that had yet to hear of a new duration brings the old one back. */
  #keepLatestLength(): void {
    const state = this.#engine.read();
    const { duration, revision } = this.#length;
    const session = state.origin.runId ?? this.#session;
    if (session === this.#session && rules.lengthOf(state).revision < revision) {
      this.#give((latest) => rules.resize(latest, duration, revision));
    } else {
      this.#length = rules.lengthOf(state);
    }
    this.#session = session;
  }

  /** As a level, the warning comes on time, and `persist` makes sure of the news before it. */
  #watchWarning(onWarning: () => void): void {
    const time = rules.warningTime(this.#length.duration, this.#warnBefore);
    if (time === this.#warning.time) return;
    this.#warning.watching.unsubscribe();
    this.#warning = {
      time,
      watching: this.#engine.whenTimeLeft(time).subscribe(() => onWarning()),
    };
  }
}
