import type { RunId } from './origin.js';
import type { ServerTime } from './server-time.js';
import type { Settings } from './settings.js';
import type { Run, State } from './state.js';
import type { Step } from './step.js';

export interface Halt {
  readonly type: 'stop' | 'reset';
  /** Lets the current interval end first. */
  readonly deferred: boolean;
}

/** The app's data has changed. It brings its own code, so a bundle with no adapter does without. */
export interface Follow {
  readonly type: 'follow';
  /** The run that the data names, if that is news. */
  readonly runId: RunId | null;
  /** `isReopened` says that the state is a stored run, which this tab was not showing. */
  readonly step: (state: State, isReopened: boolean) => Step;
}

/** What a program asks of a timer. */
export type UserCommand =
  | { readonly type: 'configure' | 'set'; readonly settings: Settings }
  | { readonly type: 'start' | 'restart' }
  | Halt
  | { readonly type: 'addTime'; readonly ms: number }
  | { readonly type: 'seek'; readonly elapsed: number }
  | { readonly type: 'restore'; readonly run: Run; readonly savedAt: number }
  | Follow;

/** What the engine tells the machine, so that it notices that time has passed. */
export type Prompt =
  /** The alarm has rung. */
  | { readonly type: 'wake' }
  /** A command is about to be judged. */
  | { readonly type: 'catchUp'; readonly before: UserCommand }
  /** Handlers have returned, and they took time. */
  | { readonly type: 'handled' }
  /** Someone is about to watch a level, and must miss what was crossed before. */
  | { readonly type: 'watch' };

/** A pure step from outside the machine, such as those of `persist`. It too brings its own code. */
interface Rule {
  readonly type: 'rule';
  readonly step: (state: State) => Step;
}

export type Command = UserCommand | Prompt | Rule | { readonly type: 'read' | 'dispose' };

/** A reading of the clock. `State` says what its fields mean. */
export interface Reading {
  readonly now: number;
  readonly date: number;
  readonly server: ServerTime | null;
  readonly fromHandler?: boolean;
}

/** The machine has no clock, so each command comes with the time at which it was given. */
export interface StampedCommand extends Reading {
  readonly command: Command;
}
