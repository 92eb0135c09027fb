import { toCountdownState, type CountdownState } from './countdown-state.js';
import { awaitsServerTime } from './server-time.js';
import { changed, type State } from './state.js';
import { lowestTimeLeft } from './timeline.js';

/** For `state$`. */
interface StateChange {
  readonly type: 'state';
  readonly state: CountdownState;
}

/** For `whenTimeLeft`: every threshold below `from`, and down to `to`, has been crossed. */
export interface ThresholdsCrossed {
  readonly type: 'thresholds';
  readonly from: number;
  readonly to: number;
}

/** For `tick$`. */
export interface Tick {
  readonly type: 'tick';
  readonly timeLeft: number;
}

/** For `finish$`. */
export interface Finish {
  readonly type: 'finish';
}

/** Something that one of the timer's streams emits. */
export type TimerEvent = StateChange | ThresholdsCrossed | Tick | Finish;

/** The result of a command: the next state, and the events to emit, in order. */
export interface Step {
  readonly state: State;
  readonly events: readonly TimerEvent[];
}

/** A step that emits nothing. */
export function withoutEvents(state: State): Step {
  return { state, events: [] };
}

/**
 * The thresholds that have been crossed since they were last checked. Each range begins where the
 * last one ended, so none is missed or repeated. None is crossed while the server's time is awaited.
 */
export function thresholdsCrossed(state: State): ThresholdsCrossed {
  const from = state.lastCheckedTimeLeft;
  const timeLeft = lowestTimeLeft(state);
  const to = awaitsServerTime(state) ? Math.max(from, timeLeft) : timeLeft;
  return { type: 'thresholds', from, to };
}

/** A step that emits only the thresholds that have been crossed. */
export function emitThresholds(state: State): Step {
  const crossed = thresholdsCrossed(state);
  return { state: changed(state, { lastCheckedTimeLeft: crossed.to }), events: [crossed] };
}

/** A step that emits the state as it now is, then the thresholds crossed, then any other events. */
export function emitState(
  state: State,
  crossed = thresholdsCrossed(state),
  ...others: TimerEvent[]
): Step {
  const elapsed = Math.max(state.elapsed, state.maxEmittedElapsed);
  const emitted = { maxEmittedElapsed: elapsed, lastCheckedTimeLeft: crossed.to };
  return {
    state: changed(state, { ...emitted, needsEmit: false }),
    events: [{ type: 'state', state: toCountdownState(state, elapsed) }, crossed, ...others],
  };
}
