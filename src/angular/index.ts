export {
  injectCountdown,
  type Countdown,
  type CountdownWithPadded,
  type CountdownWithParts,
  type InjectCountdownOptions,
  type InjectDeadlineOptions,
  type InjectStopwatchOptions,
  type InjectTimeLeftOptions,
} from './inject-countdown.js';
export {
  injectIdleTimeout,
  type InjectedIdleTimeout,
  type InjectedIdleTimeoutWithState,
  type InjectIdleTimeoutOptions,
} from './inject-idle-timeout.js';
export {
  injectPersistedCountdown,
  type InjectPersistedCountdownOptions,
  type PersistedCountdown,
  type PersistedCountdownWithPadded,
} from './inject-persisted-countdown.js';
export {
  injectScheduler,
  provideCountdown,
  type ProvideCountdownOptions,
} from './inject-scheduler.js';
export { provideCountdownTimerService } from './provide-countdown-timer-service.js';
