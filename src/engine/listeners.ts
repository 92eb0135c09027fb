// All of a timer's subscribers are kept in one list, in the order they are told. A `Subject` for
// each stream would do much the same, but for more CPU per tick and more heap per timer.

import type { Subscriber } from 'rxjs';
import type { State } from '../machine/state.js';

/** Passes on to a subscriber whatever a state holds for it. */
export type Select<T> = (state: State, subscriber: Subscriber<T>, level: number) => void;

export interface Listener {
  readonly level: number;
  readonly select: Select<unknown>;
  readonly subscriber: Subscriber<unknown>;
}

/** `state$` is told first, then each `whenTimeLeft` at its own level, then `tick$` and `finish$`. */
export const STATE_LEVEL = Infinity;
export const EVENT_LEVEL = -1;

/** A new list, so that a delivery under way is safe from those who join. */
export function withListener(listeners: readonly Listener[], listener: Listener): Listener[] {
  // Two infinities differ by NaN, which `sort` takes for a tie.
  return listeners.concat(listener).sort((a, b) => b.level - a.level);
}

/** Tells either the listeners to events or all the others. */
export function tell(listeners: readonly Listener[], state: State, events: boolean): void {
  for (const { level, select, subscriber } of listeners) {
    if ((level === EVENT_LEVEL) === events) select(state, subscriber, level);
  }
}
