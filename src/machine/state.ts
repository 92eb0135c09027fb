import { isConfigured, NO_SETTINGS, type Settings } from './settings.js';

/** The part of the state that a snapshot carries to another page. */
export interface Run {
  readonly settings: Settings;
  readonly status: 'idle' | 'running' | 'paused' | 'finished';
  /** A command that is waiting for the current interval to end. */
  readonly pending: 'stop' | 'reset' | null;
  /** The length of this run, with any time added. */
  readonly duration: number;
  readonly elapsed: number;
  /** How many ticks were emitted or skipped. */
  readonly ticks: number;
  /**
   * Where the finish of this run is. It is `'next-turn'` when a command, and not the clock, left the
   * run with no time: the finish then waits for the scheduler, so that there is time to subscribe.
   */
  readonly finish: 'ahead' | 'next-turn' | 'emitted';
  /**
   * Set when `sync` has raised the time left a little. The thresholds down to this time left have
   * already fired, and do not fire again.
   */
  readonly firedDownTo: number | null;
  /**
   * Set when a deadline has finished by the device's clock, because the server had not answered. It is
   * the date of that end, which the server's first answer may show to be still ahead.
   */
  readonly unconfirmedEnd: number | null;
}

/** Names a run, such as a login, an attempt or a stage. */
export type RunId = string | number;

/** Which run this is, according to the app. Of the public commands, only `sync` changes it. */
export interface RunIdentity {
  readonly runId: RunId | null;
  /** The hook's value that began the run, such as `'duration 5000'`. A plain timer has none. */
  readonly value: string | null;
  /** The deadline that finished, if later data has only moved that same end a little. */
  readonly finishedUntil: number | null;
  /** For an idle timeout, how many times the session has been given a new duration. */
  readonly durationRevision: number | null;
  /** For an idle timeout, the number of this tab's latest renewal that counted. It is never stored. */
  readonly countedRenewal?: number;
  /** What is remembered of the reports given to `sync`, if they have an `asOf`. */
  readonly lastReport: LastReport | null;
  /** While a hook's `timeLeft` is unknown, the run that it was on. It is never stored. */
  readonly interruptedRun: State | null;
}

/** Both times are on the clock of the timer's owner. */
export interface LastReport {
  /** When the newest report was made. */
  readonly asOf: number;
  /** When the run ends, according to the last report that was taken, if that one was running. */
  readonly endsAt: number | null;
  /** Whether another tab or page took that report. It is never stored. */
  readonly isFromStorage?: boolean;
  /** Whether only the device's clock says how much time has passed since, as after a reload. */
  readonly isAgedByDevice?: boolean;
}

/** What is remembered of a run that the reports of another `runId` have replaced. */
export interface PreviousRun {
  readonly runId: RunId;
  readonly hasFinished: boolean;
  /** It is `null` unless `asOf` went on rising from that run to the next. */
  readonly lastReport: LastReport | null;
}

/** The runs that this tab's hook has had reports for. No other tab can change this. */
export interface GivenRuns {
  /** The only run that the hook may show. It is `null` for any other kind of timer. */
  readonly runId: RunId | null;
  readonly previous: PreviousRun | null;
}

/** The identity of a plain timer, of which the app has said nothing. */
export const NO_IDENTITY: RunIdentity = {
  runId: null,
  value: null,
  finishedUntil: null,
  durationRevision: null,
  lastReport: null,
  interruptedRun: null,
};

/** The `value` of a hook whose data is `null`, `undefined` or `''`. */
export const UNKNOWN_VALUE = 'unknown';

/** What a scheduler knows of the server's clock. */
export interface ServerTime {
  /** How far the server's clock is ahead of the device's. */
  readonly offset: number;
  /** Until this reading of the scheduler, thresholds and finishes wait for the server to answer. */
  readonly waitUntil: number;
  /** Whether that wait is for the first answer, before which the device's clock may be anything. */
  readonly isFirstWait: boolean;
  /** Whether the server has ever answered. Until then `offset` is 0. */
  readonly hasAnswer: boolean;
}

/** One reading of the clock. */
export interface Reading {
  /** The scheduler's own time, by which running time is measured. */
  readonly now: number;
  /** The same instant by the system's clock or the server's. Deadlines are compared with this. */
  readonly date: number;
  readonly server: ServerTime | null;
}

/** All that the machine knows of a timer. `elapsed` is true as of the reading in it. */
export interface State extends Run, Reading {
  readonly identity: RunIdentity;
  readonly given: GivenRuns;
  /** Whether the clock has been corrected since the state was last emitted. */
  readonly needsEmit: boolean;
  /** Whether commands were given by the device's clock, and will be applied again by the server's. */
  readonly awaitsReplay: boolean;
  /**
   * `elapsed` stops at the end of the run, or at the tick that a pending command waits for, until a
   * wake-up comes. This is how far the clock has gone past that point. It is negative in overtime, while
   * a clock that was set back has yet to reach the deadline again.
   */
  readonly overdueMs: number;
  /** While a tick's handlers are running, the value of `elapsed` when they were called. */
  readonly handlersCalledAt: number | null;
  /** The largest `elapsed` that has been emitted in this run. A smaller one is never emitted. */
  readonly maxEmittedElapsed: number;
  /** The time left when thresholds were last checked. Those below it have yet to be crossed. */
  readonly lastCheckedTimeLeft: number;
}

/** The state of a new timer. */
export const INITIAL: State = {
  settings: NO_SETTINGS,
  status: 'idle',
  pending: null,
  duration: 0,
  elapsed: 0,
  ticks: 0,
  finish: 'ahead',
  firedDownTo: null,
  unconfirmedEnd: null,
  identity: NO_IDENTITY,
  given: { runId: null, previous: null },
  now: 0,
  date: 0,
  server: null,
  needsEmit: false,
  awaitsReplay: false,
  overdueMs: 0,
  handlersCalledAt: null,
  maxEmittedElapsed: 0,
  lastCheckedTimeLeft: 0,
};

/**
 * A copy of the state with these changes. The fields are spelled out because a spread of them makes
 * a tick a third slower.
 */
export function changed(state: State, changes: Partial<State>): State {
  const copy: State = {
    settings: state.settings,
    status: state.status,
    pending: state.pending,
    duration: state.duration,
    elapsed: state.elapsed,
    ticks: state.ticks,
    finish: state.finish,
    firedDownTo: state.firedDownTo,
    unconfirmedEnd: state.unconfirmedEnd,
    identity: state.identity,
    given: state.given,
    now: state.now,
    date: state.date,
    server: state.server,
    needsEmit: state.needsEmit,
    awaitsReplay: state.awaitsReplay,
    overdueMs: state.overdueMs,
    handlersCalledAt: state.handlersCalledAt,
    maxEmittedElapsed: state.maxEmittedElapsed,
    lastCheckedTimeLeft: state.lastCheckedTimeLeft,
  };
  return Object.assign(copy, changes);
}

/** Whether a run is under way, which a paused one is too. */
export function isUnderWay(run: Run): boolean {
  return run.status === 'running' || run.status === 'paused';
}

/** Whether a hook's data is unknown. Its timer is then idle, and takes no part in a shared run. */
export function isWaitingForData({ identity, settings }: State): boolean {
  return identity.value === UNKNOWN_VALUE && !isConfigured(settings);
}
