// The entry of dist/countdown-timer.min.js, the one build that has RxJS inside.

import * as library from '../index.js';
import { workerScheduler } from '../worker.js';
import { registerCountdownTimer } from './register-countdown-timer.js';

const RxjsCountdownTimer = { ...library, workerScheduler };
const { CountdownTimer, CountdownTimerService, createManualScheduler, formatTime, StopBehavior } =
  library;
Object.assign(globalThis, {
  CountdownTimer,
  CountdownTimerService,
  StopBehavior,
  formatTime,
  createManualScheduler,
  workerScheduler,
  RxjsCountdownTimer,
});

// An element with the id "p5" is a global of that name too.
const { p5 } = globalThis as { p5?: unknown };
if (typeof p5 === 'function') registerCountdownTimer(p5);
