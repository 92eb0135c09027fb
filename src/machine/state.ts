import type { CountdownState } from './countdown-state.js';
import { NO_ORIGIN, type Origin } from './origin.js';
import type { ServerTime } from './server-time.js';
import { NO_SETTINGS, type Settings } from './settings.js';

/** The part of the state that a snapshot carries to another page. */
export interface Run {
  readonly settings: Settings;
  readonly status: CountdownState['status'];
  /** A command that is waiting for the current interval to end. */
  readonly pending: CountdownState['pending'];
  /** The length of this run, with any time added. */
  readonly duration: number;
  readonly elapsed: number;
  /** How many ticks were delivered or skipped. */
  readonly ticks: number;
  /** It is `'next-turn'` when a command, and not the clock, left the run with no time. */
  readonly finish: 'ahead' | 'next-turn' | 'given';
}

export interface State extends Run {
  readonly origin: Origin;
  /** The scheduler's reading at which `elapsed` was true. */
  readonly now: number;
  /** The same moment by the system's clock or the server's, which deadlines go by. */
  readonly date: number;
  readonly server: ServerTime | null;
  /** Whether the clock has been corrected since the state was last shown. */
  readonly isOutdated: boolean;
  /** How far the clock has gone past the point at which `elapsed` waits for a wake-up. */
  readonly heldFor: number;
  /** The running time at which handlers got the tick that they are busy with, if they are. */
  readonly handlingSince: number | null;
  /** The furthest that this run has been shown to be. It is never shown further back. */
  readonly furthestShown: number;
  /** Levels below this time left have yet to be crossed. */
  readonly levelsBelow: number;
}

export const INITIAL: State = {
  settings: NO_SETTINGS,
  status: 'idle',
  pending: null,
  duration: 0,
  elapsed: 0,
  ticks: 0,
  finish: 'ahead',
  origin: NO_ORIGIN,
  now: 0,
  date: 0,
  server: null,
  isOutdated: false,
  heldFor: 0,
  handlingSince: null,
  furthestShown: 0,
  levelsBelow: 0,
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
    origin: state.origin,
    now: state.now,
    date: state.date,
    server: state.server,
    isOutdated: state.isOutdated,
    heldFor: state.heldFor,
    handlingSince: state.handlingSince,
    furthestShown: state.furthestShown,
    levelsBelow: state.levelsBelow,
  };
  return Object.assign(copy, changes);
}

export function isActive(run: Run): boolean {
  return run.status === 'running' || run.status === 'paused';
}
