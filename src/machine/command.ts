import type { Run } from './state.js';

export interface Halt {
  readonly type: 'stop' | 'reset';
  /** Let the current interval end first. */
  readonly deferred: boolean;
}

export type Command =
  | { readonly type: 'configure'; readonly tickInterval: number; readonly duration: number }
  | { readonly type: 'start' | 'restart' }
  | Halt
  | { readonly type: 'addTime'; readonly ms: number }
  | { readonly type: 'restore'; readonly run: Run; readonly away: number }
  // The engine's own. Each brings the time up to date; `watch` also reports the fall in the time
  // left, and `wake` also gives whatever is due.
  | { readonly type: 'read' | 'watch' | 'wake' };

export interface StampedCommand {
  readonly command: Command;
  /** The clock reading when the command was given. The machine has no other source of time. */
  readonly now: number;
  /** Whether it was given while listeners were being told of an earlier command's event. */
  readonly nested: boolean;
}
