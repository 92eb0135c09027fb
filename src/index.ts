export { CountdownTimer } from './countdown-timer.js';
export type { SchedulerOptions } from './engine/scheduler-option.js';
export { IllegalArgumentException, IllegalStateException } from './errors.js';
export type { CountdownState } from './machine/countdown-state.js';
export type { Applet, LegacyApplet } from './service/applet.js';
export { CountdownTimerService, type TimerOptions } from './service/countdown-timer-service.js';
export { StopBehavior } from './stop-behavior.js';
