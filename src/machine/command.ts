import type { Settings } from './settings.js';
import type { Reading, Run, RunId, State } from './state.js';
import type { Step } from './step.js';

/** `stop()` or `reset()`, and so `pause()` or `cancel()` too. */
export interface StopOrReset {
  readonly type: 'stop' | 'reset';
  /** Lets the current interval end first. */
  readonly deferred: boolean;
}

/** What the owner of a timer says of it, checked. */
export interface Report {
  readonly timeLeft: number;
  readonly status: 'idle' | 'running' | 'paused';
  readonly duration: number | null;
  readonly asOf: number | null;
  /** By the device's clock. */
  readonly receivedAt: number | null;
}

// The next two commands carry a pure function, so that a bundle contains the rules of `sync`, the
// hooks, `persist` and the idle timeout only if it uses them.

/** A hook's data has changed. */
export interface FollowData {
  readonly type: 'followData';
  /** The run that the data names, if this tab's data did not name it before. */
  readonly runId: RunId | null;
  /** The only run that the hook may show, if its value is a `timeLeft` and it names its runs. */
  readonly givenRunId: RunId | null;
  /** Whether the data overrules the clock, as a report or `paused` does. */
  readonly overrulesClock: boolean;
  /** `isFromStorage` says that the state is a stored run, which this tab was not showing. */
  readonly step: (state: State, isFromStorage: boolean) => Step;
}

/** Applies a rule that is defined outside `transition`. A `'sync'` is a report from the timer's owner. */
interface ApplyStep {
  readonly type: 'applyStep' | 'sync';
  readonly step: (state: State) => Step;
}

/** What a program asks of a timer. `persist` stores the outcome of these. */
export type UserCommand =
  | { readonly type: 'configure' | 'set'; readonly settings: Settings }
  | { readonly type: 'start' | 'restart' }
  | StopOrReset
  | { readonly type: 'addTime'; readonly ms: number }
  | { readonly type: 'seek'; readonly elapsed: number }
  | { readonly type: 'restore'; readonly run: Run; readonly savedAt: number }
  | FollowData
  | ApplyStep;

/** Whether a command says that what the clock has made overdue is not due, so it must come first. */
export function overrulesClock(command: UserCommand): boolean {
  return command.type === 'sync' || (command.type === 'followData' && command.overrulesClock);
}

/** What the engine sends, so that the machine emits whatever has become due. */
export type InternalCommand =
  /** The alarm has fired. */
  | { readonly type: 'wake' }
  /** A user's command is about to be applied. */
  | { readonly type: 'catchUp'; readonly before: UserCommand }
  /** Handlers have returned, and they took time. */
  | { readonly type: 'handlersReturned' }
  /** Someone is about to subscribe to a threshold, and must not get one that is already crossed. */
  | { readonly type: 'checkThresholds' };

/** Anything that the machine can be given. */
export type Command = UserCommand | InternalCommand | { readonly type: 'read' | 'dispose' };

/** The machine has no clock, so each command comes with the reading at which it was given. */
export interface StampedCommand extends Reading {
  readonly command: Command;
  /** Whether a handler of one of the timer's own streams gave it. */
  readonly fromHandler?: boolean;
}
