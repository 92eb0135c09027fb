import { asyncScheduler } from 'rxjs';
import { vi } from 'vitest';
import {
  createBatchScheduler,
  createServerScheduler,
  monotonicScheduler,
} from '../../src/index.js';
import { workerScheduler } from '../../src/worker.js';
import { EPOCH } from './hand-scheduler.js';

/** The library's own schedulers. Each function gives the one that a new tab would have. */
export const SCHEDULERS = {
  default: () => asyncScheduler,
  batch: () => createBatchScheduler(),
  'batch with a resolution': () => createBatchScheduler({ resolution: 50 }),
  monotonic: () => monotonicScheduler,
  worker: () => workerScheduler,
  server() {
    const scheduler = createServerScheduler();
    scheduler.sync(EPOCH + performance.now());
    return scheduler;
  },
};

/** Has a hand-driven clock stand in for the native timers and clocks beneath them all. */
export function runSchedulersOn(clock) {
  vi.restoreAllMocks();
  vi.spyOn(Date, 'now').mockImplementation(() => clock.now());
  vi.spyOn(asyncScheduler, 'schedule').mockImplementation((...args) => clock.schedule(...args));
  vi.spyOn(performance, 'now').mockImplementation(() => clock.time);
  vi.spyOn(performance, 'timeOrigin', 'get').mockReturnValue(0);
}
