import { asyncScheduler } from 'rxjs';
import type { Clock } from '../engine/clock.js';
import { createBatching } from '../schedulers/batching.js';

const shared = new WeakMap<object, Clock>();

/**
 * Timers that are due together wake in one task, which React makes one commit of. Each set of fake
 * timers gets a scheduler of its own, so that a test never joins a wait that an earlier one left.
 */
export function sharedScheduler(): Clock {
  const nativeTimers = globalThis.setInterval;
  const scheduler = shared.get(nativeTimers) ?? createBatching({ clock: asyncScheduler });
  shared.set(nativeTimers, scheduler);
  return scheduler;
}
