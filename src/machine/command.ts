export interface Halt {
  readonly type: 'stop' | 'reset';
  /** Let the current interval end first. */
  readonly deferred: boolean;
}

export type Command =
  | { readonly type: 'configure'; readonly tickInterval: number; readonly duration: number }
  | { readonly type: 'start' | 'dispose' }
  | Halt
  // The engine's own: the clock was read, a wait ended, the handlers have returned.
  | { readonly type: 'read' | 'wake' | 'delivered' };

export interface StampedCommand {
  readonly command: Command;
  /** The clock reading when the command was given. The machine has no other source of time. */
  readonly now: number;
}
