// Ticks and the finish. Wake-ups are never counted: each one only prompts the question "what is
// due now?", so it is harmless for one to come early, late or after an hour's sleep.

import type { UserCommand } from './command.js';
import { toCountdownState } from './countdown-state.js';
import { waitsAtEnd } from './next-wake.js';
import { atTop, restingAt } from './places.js';
import { changed, type State } from './state.js';
import { announce, fallOf, quiet, reportFall, type Finish, type Step, type Tick } from './step.js';
import {
  EPSILON,
  hasReached,
  isFinishDue,
  nextEventTime,
  ticksPast,
  ticksUpTo,
  tickTime,
  tickValue,
} from './timeline.js';

/** Gives the finish, or a corrected state, or the latest tick that is due, or only the levels that were crossed. */
export function wake(state: State): Step {
  if (state.status === 'idle' && state.isOutdated) return announce(atTop(state, 'idle'));
  if (state.status !== 'running') return quiet(state);
  if (isFinishDue(state)) return finish(state);
  if (state.isOutdated) return announce(state);
  if (waitsAtEnd(state)) return quiet(state);
  if (state.handlingSince !== null) return reportFall(afterHandlers(state, state.handlingSince));
  return hasReached(state, nextEventTime(state)) ? tick(state) : reportFall(state);
}

/** Handlers that outlast an interval skip the ticks that they sat through. */
function afterHandlers(state: State, since: number): State {
  const wereSlow = state.elapsed - since > state.settings.tickInterval;
  return wereSlow ? changed(state, { ticks: ticksPast(state) }) : state;
}

/** Delivers what is due first, or a command that beat a late wake-up could swallow a finish. */
export function catchUp(state: State, command: UserCommand): Step {
  return mustCatchUp(state, command) ? wake(state) : quiet(state);
}

function mustCatchUp(state: State, command: UserCommand): boolean {
  switch (command.type) {
    case 'restore':
      return false;
    case 'start':
      return state.pending !== null;
    case 'set':
    case 'seek':
    case 'follow':
      return state.finish !== 'next-turn';
    case 'stop':
    case 'reset':
      // A deferred command waits for the tick that is being handled, or is due at this very moment.
      if (command.deferred) return state.handlingSince === null && isOverdue(state);
      return command.type === 'stop' || state.finish !== 'next-turn';
    default:
      return true;
  }
}

function isOverdue(state: State): boolean {
  return state.heldFor > EPSILON || state.elapsed > nextEventTime(state) + EPSILON;
}

function tick(state: State): Step {
  const ticks = Math.max(state.ticks + 1, ticksUpTo(state, state.elapsed));
  return onSchedule(state, ticks, { type: 'tick', timeLeft: tickValue(state, ticks) });
}

export function finish(state: State): Step {
  return state.settings.overtime
    ? enterOvertime(changed(state, { finish: 'given' }))
    : finishNow(state);
}

/** A finish that shows the present, and not a scheduled time. In overtime the run goes on. */
export function finishNow(state: State): Step {
  const { overtime } = state.settings;
  const ended = changed(state, {
    elapsed: overtime ? state.elapsed : state.duration,
    finish: 'given',
  });
  const goesOn = overtime && !ended.pending;
  const shown = goesOn ? ended : restingAt(ended.elapsed, ended, overtime ? 'paused' : 'finished');
  return announce(shown, fallOf(ended), { type: 'finish' });
}

/** The finish takes the place of a tick at zero. A late one comes with the latest tick since. */
function enterOvertime(state: State): Step {
  const ticks = Math.max(state.ticks, ticksUpTo(state, state.duration));
  if (!hasReached(state, tickTime(state, ticks + 1))) {
    return onSchedule(state, ticks, { type: 'finish' });
  }
  const step = tick(state);
  return { state: step.state, events: [...step.events, { type: 'finish' }] };
}

/** An event shows its scheduled time however late it comes, and a pending command acts there. */
function onSchedule(state: State, ticks: number, event: Tick | Finish): Step {
  const time = event.type === 'tick' ? tickTime(state, ticks) : state.duration;
  const fall = fallOf(state);
  const furthestShown = Math.max(time, state.furthestShown);
  const handlingSince = state.elapsed;
  const next = changed(state, { ticks, furthestShown, handlingSince, levelsBelow: fall.to });
  if (state.pending) return announce(restingAt(time, next, 'paused'), fall, event);

  // A tick's own value is exact, where the duration less the running time may not be.
  const timeLeft = event.type === 'tick' && time === furthestShown ? event.timeLeft : undefined;
  const shown = toCountdownState(next, furthestShown, timeLeft);
  return { state: next, events: [{ type: 'state', state: shown }, fall, event] };
}
