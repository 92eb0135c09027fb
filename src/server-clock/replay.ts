// Before the server's first answer, a timer with a date runs on the device's clock, which may be
// anything. Every result in that time may be wrong. So the commands are logged, and when the answer
// comes they are applied again, each at what was really the time. A wrong clock then leaves no trace.

import type { Transition } from '../engine/clock.js';
import type { Command, StampedCommand } from '../machine/command.js';
import { isInFirstWait } from '../machine/server-time.js';
import { changed, type Reading, type State } from '../machine/state.js';
import { transition } from '../machine/transition.js';
import { NO_ESTIMATE, type Estimate } from './estimate.js';

/** These only emit what is due. If the timer has a date, the device's clock chose their times. */
const ONLY_EMIT: readonly Command['type'][] = [
  'read',
  'wake',
  'catchUp',
  'handlersReturned',
  'checkThresholds',
];

/** It goes on if the timer loses its date, since a later run can still depend on the wrong clock. */
interface Log {
  /** The timer before it had a date. */
  readonly before: State;
  readonly commands: StampedCommand[];
}

/** The machine's `transition`, for one timer, with the correction at the server's first answer. */
export function createReplayingTransition(): Transition {
  let log: Log | undefined;
  return (state, stamped) => {
    const isFirstAnswer = estimateIn(stamped).hasAnswer && !estimateIn(state).hasAnswer;
    const step = transition(isFirstAnswer ? corrected(state, log, stamped) : state, stamped);
    const { isFirstWait, waitUntil } = estimateIn(stamped);
    const hasDate = isInFirstWait(step.state);
    if (!isFirstWait || stamped.now >= waitUntil) log = undefined;
    else if (hasDate) log ??= { before: state, commands: [] };

    if (!ONLY_EMIT.includes(stamped.command.type) || (!hasDate && step.events.length > 0)) {
      // Of all handlers, only a tick's changes what a command does.
      const fromHandler = stamped.fromHandler === true && state.handlersCalledAt !== null;
      log?.commands.push({ ...stamped, fromHandler });
    }
    const awaitsReplay = log !== undefined;
    if (awaitsReplay === step.state.awaitsReplay) return step;
    return { ...step, state: changed(step.state, { awaitsReplay }) };
  };
}

function corrected(state: State, log: Log | undefined, answer: Reading): State {
  // The answer came after the wait. What has happened stays, but an idle deadline is measured again.
  if (!log) return changed(state, { needsEmit: state.needsEmit || isIdleWithDeadline(state) });

  // A timer with no date has its real wake-ups in the log, and must not lose one that is still due.
  const wakeAt = (before: State, reading: Omit<StampedCommand, 'command'>) =>
    transition(before, { ...reading, command: { type: isInFirstWait(before) ? 'wake' : 'read' } })
      .state;
  let replayed = changed(log.before, trueReading(log.before, answer));
  for (const stamped of log.commands) {
    const atTrueTime = { ...stamped, ...trueReading(stamped, answer) };
    replayed = transition(wakeAt(replayed, atTrueTime), atTrueTime).state;
  }
  const present = wakeAt(replayed, trueReading(answer, answer));
  // The replay emits nothing, so subscribers still have the last state by the device's clock.
  const differs = present.status !== state.status || present.duration !== state.duration;
  return changed(present, { needsEmit: state.needsEmit || differs });
}

/** What a reading would have been on a right clock that was still waiting for the same answer. */
function trueReading(reading: Reading, answer: Reading): Reading {
  const { offset, setBack } = estimateIn(answer);
  const now = reading.now - (setBack - estimateIn(reading).setBack);
  return { now, date: now + offset, server: { ...NO_ESTIMATE, offset } };
}

function estimateIn({ server }: Reading): Estimate {
  return (server as Estimate | null) ?? NO_ESTIMATE;
}

function isIdleWithDeadline({ status, settings }: State): boolean {
  return status === 'idle' && settings.until !== null;
}
