'use client';

export {
  useCountdown,
  type UseCountdownOptions,
  type UseCountdownResult,
  type UseCountdownResultWithParts,
} from './use-countdown.js';
export {
  usePersistedCountdown,
  type UsePersistedCountdownOptions,
  type UsePersistedCountdownResult,
} from './use-persisted-countdown.js';
export { CountdownText, type CountdownTextProps } from './countdown-text.js';
export {
  useIdleTimeout,
  type UseIdleTimeoutOptions,
  type UseIdleTimeoutResult,
  type UseIdleTimeoutResultWithState,
} from './use-idle-timeout.js';
