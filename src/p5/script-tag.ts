// The entry of dist/countdown-timer.min.js, the one build that has RxJS inside.

import * as RxjsCountdownTimer from '../index.js';
import { registerCountdownTimer } from './register-countdown-timer.js';

const { CountdownTimer, CountdownTimerService, formatTime, StopBehavior } = RxjsCountdownTimer;
Object.assign(globalThis, {
  CountdownTimer,
  CountdownTimerService,
  StopBehavior,
  formatTime,
  RxjsCountdownTimer,
});

// An element with the id "p5" is a global of that name too.
const { p5 } = globalThis as { p5?: unknown };
if (typeof p5 === 'function') registerCountdownTimer(p5);
