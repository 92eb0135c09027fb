import type { Run, Watch } from './state.js';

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
  | { readonly type: 'watch'; readonly watches: readonly Watch[] }
  // The engine's own: the clock was read, a wait ended, handlers that took time have returned.
  | { readonly type: 'read' | 'wake' | 'delivered' };

export interface StampedCommand {
  readonly command: Command;
  /** The clock reading when the command was given. The machine has no other source of time. */
  readonly now: number;
  /** Whether it was given while listeners were being told of an earlier command's event. */
  readonly nested: boolean;
}
