// Ticks and the finish. Wake-ups are never counted. Each one only asks what is due now, so it does no
// harm if one comes early, late or after an hour's sleep.

import { overrulesClock, type UserCommand } from './command.js';
import { toCountdownState } from './countdown-state.js';
import { freshRun, stoppedAt } from './positions.js';
import { lacksAnswer } from './server-time.js';
import { changed, type State } from './state.js';
import {
  emitState,
  emitThresholds,
  thresholdsCrossed,
  withoutEvents,
  type Finish,
  type Step,
  type Tick,
} from './step.js';
import {
  EPSILON,
  hasReached,
  isFinishDue,
  nextEventTime,
  ticksPast,
  ticksUpTo,
  tickTime,
  tickValue,
  timeLeftOf,
  waitsAtEnd,
  waitsToStop,
} from './timeline.js';

/** Emits the first of these that is due: the finish, a corrected state, the latest tick, thresholds. */
export function wake(state: State): Step {
  if (state.status === 'idle' && state.needsEmit) return emitState(freshRun(state, 'idle'));
  if (state.status !== 'running') return state.needsEmit ? emitState(state) : withoutEvents(state);
  if (isFinishDue(state)) return finish(state);
  if (state.needsEmit) return emitState(state);
  if (waitsAtEnd(state) || waitsToStop(state)) return withoutEvents(state);
  const { handlersCalledAt } = state;
  if (handlersCalledAt !== null) return emitThresholds(afterHandlers(state, handlersCalledAt));
  return hasReached(state, nextEventTime(state)) ? tick(state) : emitThresholds(state);
}

/** If handlers took longer than an interval, the ticks that became due meanwhile are skipped. */
function afterHandlers(state: State, calledAt: number): State {
  const wereSlow = state.elapsed - calledAt > state.settings.tickInterval;
  return wereSlow ? changed(state, { ticks: ticksPast(state) }) : state;
}

/** Emits what is overdue before a command. Otherwise a command could swallow a late finish. */
export function catchUp(state: State, command: UserCommand): Step {
  return mustCatchUp(state, command) ? wake(state) : withoutEvents(state);
}

function mustCatchUp(state: State, command: UserCommand): boolean {
  if (overrulesClock(command)) return false;
  switch (command.type) {
    case 'restore':
      return false;
    case 'start':
      return state.pending !== null;
    case 'set':
    case 'seek':
    case 'followData':
    case 'applyStep':
      return state.finish !== 'next-turn';
    case 'stop':
    case 'reset':
      // A deferred command acts at the tick that is being handled, or that is due right now.
      if (command.deferred) return state.handlersCalledAt === null && isOverdue(state);
      return command.type === 'stop' || state.finish !== 'next-turn';
    default:
      return true;
  }
}

function isOverdue(state: State): boolean {
  return state.overdueMs > EPSILON || state.elapsed > nextEventTime(state) + EPSILON;
}

function tick(state: State): Step {
  const ticks = Math.max(state.ticks + 1, ticksUpTo(state, state.elapsed));
  return emitAsScheduled(state, ticks, { type: 'tick', timeLeft: tickValue(state, ticks) });
}

/** Emits the finish of a run that the clock has brought to its end. */
export function finish(before: State): Step {
  const state = changed(before, {
    unconfirmedEnd: lacksAnswer(before) ? endOfDeadline(before) : null,
  });
  return state.settings.overtime
    ? enterOvertime(changed(state, { finish: 'emitted' }))
    : finishNow(state);
}

/** The date on which a deadline reached its end, unless it was `seek` that moved it there. */
function endOfDeadline(state: State): number | null {
  const { until } = state.settings;
  if (until === null || state.duration === 0) return until;
  const end = state.date - state.overdueMs + timeLeftOf(state);
  return state.finish === 'next-turn' && end < until - EPSILON ? null : end;
}

/** Emits the finish with the present state, and not a scheduled one. In overtime the run goes on. */
export function finishNow(state: State): Step {
  const { overtime } = state.settings;
  const ended = changed(state, {
    elapsed: overtime ? state.elapsed : state.duration,
    finish: 'emitted',
  });
  const goesOn = overtime && !ended.pending;
  const next = goesOn ? ended : stoppedAt(ended.elapsed, ended, overtime ? 'paused' : 'finished');
  return emitState(next, thresholdsCrossed(ended), { type: 'finish' });
}

/** The finish replaces the tick at zero. A late finish is emitted with the latest tick since. */
function enterOvertime(state: State): Step {
  const ticks = Math.max(state.ticks, ticksUpTo(state, state.duration));
  if (!hasReached(state, tickTime(state, ticks + 1))) {
    return emitAsScheduled(state, ticks, { type: 'finish' });
  }
  const step = tick(state);
  return { state: step.state, events: [...step.events, { type: 'finish' }] };
}

/** Emits an event with its scheduled time, however late it is. A pending command acts at that time. */
function emitAsScheduled(state: State, ticks: number, event: Tick | Finish): Step {
  const time = event.type === 'tick' ? tickTime(state, ticks) : state.duration;
  const crossed = thresholdsCrossed(state);
  const elapsed = Math.max(time, state.maxEmittedElapsed);
  const next = changed(state, {
    ticks,
    maxEmittedElapsed: elapsed,
    handlersCalledAt: state.elapsed,
    lastCheckedTimeLeft: crossed.to,
  });
  if (state.pending) return emitState(stoppedAt(time, next, 'paused'), crossed, event);

  // A tick's own value is exact, whereas the duration less the running time may not be.
  const timeLeft = event.type === 'tick' && time === elapsed ? event.timeLeft : undefined;
  const emitted = toCountdownState(next, elapsed, timeLeft);
  return { state: next, events: [{ type: 'state', state: emitted }, crossed, event] };
}
