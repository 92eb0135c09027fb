export { CountdownTimer } from './countdown-timer.js';
export type { SchedulerOptions } from './engine/clock.js';
export { IllegalArgumentException, IllegalStateException } from './errors.js';
export type { Deadline } from './input/deadline.js';
export type { CountdownReport } from './input/report.js';
export type { CountdownSettings } from './input/settings.js';
export type { CountdownData } from './controllers/options.js';
export type { CountdownParts, PaddedParts } from './controllers/result.js';
export type { RunId } from './machine/state.js';
export type { CountdownState } from './machine/countdown-state.js';
export type { Applet, LegacyApplet } from './service/applet.js';
export { CountdownTimerService, type TimerOptions } from './service/countdown-timer-service.js';
export { StopBehavior } from './stop-behavior.js';
export { countdown, type CountdownOptions } from './countdown.js';
export {
  followCountdown,
  type FollowCountdownOptions,
  type FollowCountdownResult,
} from './follow-countdown.js';
export { describeTime, type DescribeTimeOptions } from './format/describe-time.js';
export { formatTime, type FormatTimeOptions } from './format/format-time.js';
export { splitTime, type SplitTimeOptions, type TimeParts } from './format/split-time.js';
export { userActivity } from './idle/activity.js';
export { idleTimeout, type IdleTimeout, type IdleTimeoutWithHold } from './idle/idle-timeout.js';
export type { IdleTimeoutOptions } from './idle/options.js';
export type { IdleState } from './idle/rules.js';
export type { PersistOptions } from './persist/options.js';
export { persist, type StoredTimer } from './persist/persist.js';
export { createBatchScheduler, type BatchSchedulerOptions } from './schedulers/batch-scheduler.js';
export { createPhases, type PhaseAt, type Phases } from './phases.js';
export { createManualScheduler, type ManualScheduler } from './schedulers/manual-scheduler.js';
export { monotonicScheduler } from './schedulers/monotonic-scheduler.js';
export {
  createServerScheduler,
  type ServerScheduler,
  type ServerSchedulerOptions,
} from './server-clock/server-scheduler.js';
export { toCountdown, type CountdownCommand } from './to-countdown.js';
export type { CountdownSnapshot } from './input/snapshot.js';
