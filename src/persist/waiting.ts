// When a tab must wait for updates from other tabs, and what becomes of commands meanwhile.
//
// A wrong tick does no harm, but a threshold or a finish may sign someone out. A tab that was frozen,
// blocked or asleep reads stale storage for a moment after it wakes, so it waits before it emits one.

import type { Clock } from '../engine/clock.js';
import type { Machine } from '../engine/interceptor.js';
import { overrulesClock, type UserCommand } from '../machine/command.js';
import { awaitsServerTime, dateFor } from '../machine/server-time.js';
import type { State } from '../machine/state.js';
import type { TimerEvent } from '../machine/step.js';
import { EPSILON, isAhead, isFinishDue, timeLeftOf } from '../machine/timeline.js';
import { newId, type EntryStore } from './entry-store.js';
import { entryAfterCommand } from './next-entry.js';
import { applyEntry, applyOnPageHide, preview, rollBack } from './steps.js';
import { ALLOWED_LATENESS, UPDATE_DELAY } from './tab.js';
import type { Update } from './updates.js';

/** For this long before a threshold or finish the tab wakes often, so that it notices a short block. */
const FINAL_STRETCH = 100;
const FINAL_STRETCH_INTERVAL = 25;

/** The time until the next threshold that has a subscriber, or else until the finish. */
export function timeUntilThresholdOrFinish(machine: Machine): number {
  const { state } = machine;
  const isCounting = state.status === 'running' && state.finish !== 'emitted';
  if (!isCounting || awaitsServerTime(state)) return Infinity;
  return timeLeftOf(state) - (machine.nextThreshold(state.lastCheckedTimeLeft) ?? 0);
}

/** Whether the clock has brought one. A run that this tab began with no time left does not count. */
export function isThresholdOrFinishDue(machine: Machine): boolean {
  return machine.state.finish !== 'next-turn' && timeUntilThresholdOrFinish(machine) <= EPSILON;
}

/**
 * Whether an update would emit a threshold or a finish, and was so long on its way that others
 * may have queued up behind it, such as renewals or claims.
 */
export function mayBeFollowedByMore({ entries }: Update, machine: Machine): boolean {
  const isThresholdOrFinish = (event: TimerEvent) =>
    event.type === 'finish' ||
    (event.type === 'thresholds' &&
      !isAhead(machine.nextThreshold(event.from) ?? -Infinity, event.to));

  return entries.some((toApply) => {
    const { run, savedAt } = toApply.entry;
    if (dateFor(run.settings, machine.state) - savedAt <= UPDATE_DELAY) return false;
    const { state, events } = applyEntry(machine.state, toApply);
    return events.some(isThresholdOrFinish) || (state.status === 'running' && isFinishDue(state));
  });
}

/** Notices that the tab was frozen, blocked or asleep. A late alarm is the only sign of that. */
export class FreezeDetector {
  readonly #allowedLateness: number;
  #expectedAt = Infinity;
  #staleUntil = -Infinity;

  constructor({ resolution = 0 }: Clock) {
    this.#allowedLateness = ALLOWED_LATENESS + resolution;
  }

  /** Returns how long the alarm should wait, and expects the tab to be awake by then. */
  planWait(now: number, timeUntilWake: number, timeUntilThresholdOrFinish: number): number {
    const longest = Math.max(timeUntilThresholdOrFinish - FINAL_STRETCH, FINAL_STRETCH_INTERVAL);
    const wait = Math.min(timeUntilWake, longest);
    this.#expectedAt = now + Math.max(wait, 0);
    return wait;
  }

  /** Notes that the tab is awake. A timer that is not running has no alarm that could be late. */
  noteAwake(now: number, isRunning: boolean): void {
    if (!isRunning) this.#expectedAt = Infinity;
    if (now <= this.#expectedAt + this.#allowedLateness) return;
    this.#staleUntil = now + UPDATE_DELAY;
    this.#expectedAt = now;
  }

  /** Whether this tab's view of storage may be out of date. */
  mayBeStale(now: number): boolean {
    return now < this.#staleUntil;
  }

  /** For a tab that has waited for its updates. */
  reset(): void {
    this.#expectedAt = Infinity;
    this.#staleUntil = -Infinity;
  }
}

/** Commands that are given during the wait. Each is previewed at once, and applied after the wait. */
export class DelayedCommands {
  readonly #before: State;
  readonly all: UserCommand[] = [];
  #storedCount = 0;

  constructor(before: State) {
    this.#before = before;
  }

  /** Those that `storeNow` has not stored. The others come back as an update. */
  get unstored(): UserCommand[] {
    return this.all.slice(this.#storedCount);
  }

  add(command: UserCommand, machine: Machine): void {
    const step = machine.apply({ type: 'applyStep', step: (state) => preview(state, command) });
    // A report or a renewal that does nothing now may yet have an effect on what the updates bring.
    const isConditional = overrulesClock(command) || command.type === 'applyStep';
    if (step.events.length > 0 || isConditional) this.all.push(command);
  }

  /** Takes the timer back to where it would be without them. */
  undo(machine: Machine): void {
    if (this.all.length === 0) return;
    machine.apply({ type: 'applyStep', step: (state) => rollBack(state, this.#before) });
  }

  /**
   * For a tab that is being left: applies them after the updates that have come, and stores the
   * outcome. The timer emits nothing. If the tab comes back, it reads that outcome as an update.
   */
  storeNow(store: EntryStore, present: State): void {
    if (this.unstored.length === 0) return;
    let { state } = rollBack(present, this.#before);
    const update = store.readUpdate(state);
    for (const toApply of update.entries) state = applyEntry(state, toApply).state;

    let { position } = update;
    for (const given of this.unstored) {
      const step = applyOnPageHide(state, given);
      if (step.events.length === 0) continue;
      const entry = entryAfterCommand(newId(), position, state, step);
      position = { entry, finishesSeen: entry.finishes };
      state = step.state;
    }
    if (position !== update.position && store.writeAsUpdate(position.entry, state)) {
      this.#storedCount = this.all.length;
    }
  }
}
