import { asyncScheduler } from 'rxjs';
import { inject, onTestFinished } from 'vitest';
import { createBatchScheduler } from '../../src/index.js';

/** Puts a hand-driven clock in the place of native time, until the end of the test. */
export function replaceNativeTime(clock) {
  const { now, schedule } = asyncScheduler;
  asyncScheduler.now = () => clock.now();
  asyncScheduler.schedule = (...args) => clock.schedule(...args);
  // These run last to first, so the true methods are the ones that end up in place.
  onTestFinished(() => void Object.assign(asyncScheduler, { now, schedule }));
}

/** The timer's specs run twice: straight on their clock, and with a batch scheduler in between. */
export function schedulerUnderTest(clock) {
  if (!inject('batch')) return clock;
  if (clock) replaceNativeTime(clock);
  return createBatchScheduler();
}
