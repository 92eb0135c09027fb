import { NEVER, Subscription, type Observable } from 'rxjs';
import { schedulerFrom, type Clock } from '../engine/clock.js';
import { Engine } from '../engine/engine.js';
import type { RunId, State } from '../machine/state.js';
import type { Step } from '../machine/step.js';
import { timeLeftOf } from '../machine/timeline.js';
import { Connection } from '../persist/connection.js';
import { ENTRY } from '../persist/entry.js';
import { readLocation, type StorageLocation } from '../persist/options.js';
import { StoredKey } from '../persist/stored-key.js';
import type { IdleTimeoutOptions } from './options.js';
import * as rules from './rules.js';
import { isVirtual, virtualStorage } from './virtual-time.js';

const DEFAULT_KEY = 'idle-timeout';

/**
 * A persisted timer that follows the rules of an idle timeout. On a server it stands still. It uses an
 * engine and no `CountdownTimer`, since it needs none of the public commands, and that keeps the
 * reader of dates out of its bundle.
 */
export class SharedSession {
  readonly expiredOnce$: Observable<void>;
  readonly pageHide$: Observable<unknown>;
  readonly key: string;
  readonly #engine: Engine;
  readonly #connection: Connection | undefined;
  readonly #openedAt: number;
  #warnBefore: number;
  #session: RunId;
  #latestDuration: rules.RevisedDuration;
  #onChange: ((state: rules.IdleState) => void) | undefined;
  #renewalCount = 0;
  /** What to call for each renewal, by its number, once the state shows that it has counted. */
  readonly #onRenewed = new Map<number, () => void>();
  #warning = { time: 0, watching: Subscription.EMPTY };

  /** With `joinsAny`, it opens whatever session is stored, and not only the one in the options. */
  constructor(options: IdleTimeoutOptions, scheduler: Clock, joinsAny: boolean) {
    const { session, duration, warnBefore = 0, key = DEFAULT_KEY } = options;
    const location = locationOf(options, scheduler);
    this.#engine = new Engine(scheduler);
    this.key = key;
    this.#openedAt = scheduler.now();
    this.#warnBefore = warnBefore;
    this.#session = session;

    this.#engine.isSuspended = true;
    this.#apply((state) => rules.begin(state, session, duration));
    this.#connection = location && new Connection(this.#engine, location, 'final');
    this.#connection?.open(joinsAny ? undefined : session);
    this.#engine.finish$.subscribe({ complete: () => this.#connection?.storeAndClose() });
    this.expiredOnce$ = this.#connection?.finishOnce$ ?? NEVER;
    this.pageHide$ = this.#connection?.pageHide$ ?? NEVER;
    this.#connection?.listen();
    this.#keepRunning();
    // Storage has only just been read, so there is no need to wait for updates.
    if (!this.#connection?.hasFinished) this.setDuration(duration);
    this.#latestDuration = rules.durationOf(this.#engine.read());
    this.#engine.isSuspended = !this.isRunning;
  }

  get isRunning(): boolean {
    return this.#connection !== undefined;
  }

  get isStored(): boolean {
    return this.#connection?.isStored ?? false;
  }

  /** By this tab's clock. The time until the warning is negative once that has begun. */
  timing(): { writeInterval: number; timeUntilWarning: number; timeSinceRenewal: number } {
    const state = this.#engine.read();
    return {
      writeInterval: rules.writeInterval(state, this.#warnBefore),
      timeUntilWarning: timeLeftOf(state) - rules.warningTime(state.duration, this.#warnBefore),
      timeSinceRenewal: state.elapsed,
    };
  }

  /** Calls back at once, and whenever the status may have changed, with the time left to show. */
  watch(onChange: (state: rules.IdleState) => void): void {
    this.#onChange = onChange;
    this.#engine.state$.subscribe(({ timeLeft }) => {
      this.#keepRunning();
      this.#keepLatestDuration();
      onChange(this.read(timeLeft));
      this.#watchWarning();
      this.#callOnRenewed();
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

  /** Calls back if the activity has counted. In a tab that is waiting for updates, that can be later. */
  renew(at: number, evenInWarning: boolean, onRenewed?: () => void): void {
    const renewal = {
      number: ++this.#renewalCount,
      at,
      warnBefore: evenInWarning ? 0 : this.#warnBefore,
      isAfterOpening: at > this.#openedAt,
    };
    if (onRenewed) this.#onRenewed.set(renewal.number, onRenewed);
    this.#apply((state) => rules.renew(state, renewal));
    this.#callOnRenewed();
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

  #apply(step: (state: State) => Step): void {
    this.#engine.send({ type: 'applyStep', step });
  }

  #callOnRenewed(): void {
    const { countedRenewal = 0 } = this.#engine.state.identity;
    const onRenewed = this.#onRenewed.get(countedRenewal);
    // Renewals are applied in order, so an earlier one can no longer count.
    for (const number of this.#onRenewed.keys()) {
      if (number <= countedRenewal) this.#onRenewed.delete(number);
    }
    onRenewed?.();
  }

  #keepRunning(): void {
    const { status } = this.#engine.state;
    const stoppedAt = this.#connection?.savedAt;
    if ((status !== 'idle' && status !== 'paused') || stoppedAt === undefined) return;
    this.#apply((state) => rules.keepRunning(state, stoppedAt));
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

/** The session that is in storage, if there is one. Reading it changes nothing. */
export function storedSession(options: IdleTimeoutOptions): RunId | undefined {
  const location = locationOf(options, schedulerFrom(options));
  return (location && new StoredKey(location, ENTRY).peek()?.identity.runId) ?? undefined;
}

function locationOf(options: IdleTimeoutOptions, clock: Clock): StorageLocation | undefined {
  const storage = options.storage ?? (isVirtual(clock) ? virtualStorage(clock) : undefined);
  return readLocation(options.key ?? DEFAULT_KEY, { storage, onError: options.onError });
}
