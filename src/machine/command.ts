import type { Run, Watch } from './state.js';

export interface Halt {
  readonly type: 'stop' | 'reset';
  /** Let the current interval end first. */
  readonly deferred: boolean;
}

export type Command =
  | { readonly type: 'configure'; readonly tickInterval: number; readonly duration: number }
  | { readonly type: 'start' | 'restart' | 'dispose' }
  | Halt
  | { readonly type: 'addTime'; readonly ms: number }
  | { readonly type: 'restore'; readonly run: Run; readonly away: number }
  | { readonly type: 'watch' | 'unwatch'; readonly watch: Watch }
  // The engine's own: the clock was read, a wait ended, the handlers have returned.
  | { readonly type: 'read' | 'wake' | 'delivered' };

export interface StampedCommand {
  readonly command: Command;
  /** The clock reading when the command was given. The machine has no other source of time. */
  readonly now: number;
}
