// What sharing adds to the timer's state machine. Like the rest of it, these rules are pure.

import { advance } from '../machine/clock-moves.js';
import type { SharingRule, UserCommand } from '../machine/command.js';
import { restore } from '../machine/moves.js';
import { changed, isActive, type State } from '../machine/state.js';
import { quiet, type TimerEvent } from '../machine/step.js';
import { isFinishDue } from '../machine/timeline.js';
import { act } from '../machine/transition.js';
import { fromSnapshot } from '../snapshot.js';
import type { Adoption } from './news.js';

/** Takes on what another tab stored, with the finish that this tab owes, if it owes one. */
export function adopt({ entry, givesFinish }: Adoption): SharingRule {
  const { run, savedAt } = fromSnapshot(entry.snapshot);
  return rule((state) => {
    const step = restore(state, run, savedAt);
    // Levels that the other tab's command jumped over fall here too, but a fresh run that is
    // shorter than this one is no fall.
    const top = Math.max(run.duration, run.settings.duration);
    const jumpedFrom =
      isActive(state) && run.status !== 'idle' ? Math.min(state.levelsBelow, top) : 0;
    const events = step.events.map((event): TimerEvent =>
      event.type === 'fall' ? { ...event, from: Math.max(event.from, jumpedFrom) } : event,
    );
    return { state: step.state, events: givesFinish ? [...events, { type: 'finish' }] : events };
  });
}

/** Shows a command while the tab waits for news. It warns of nothing, and overlooks an end. */
export function preview(command: UserCommand): SharingRule {
  return rule((state) => {
    const overlooks = isFinishDue(state);
    const step = act(overlooks ? changed(state, { finish: 'given' }) : state, command);
    const isStillDue = overlooks && step.state.finish === 'given' && isActive(step.state);
    return {
      state: isStillDue ? changed(step.state, { finish: 'ahead' }) : step.state,
      events: step.events.filter(({ type }) => type === 'state'),
    };
  });
}

/** Undoes the previews, and counts the time since. */
export function rollBack(before: State): SharingRule {
  return rule((present) =>
    quiet(changed(advance(before, present.now - before.now, present), { handlingSince: null })),
  );
}

function rule(step: SharingRule['step']): SharingRule {
  return { type: 'share', step };
}
