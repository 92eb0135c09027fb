'use client';

export {
  useCountdown,
  type UseCountdownOptions,
  type UseCountdownResult,
  type UseCountdownResultWithPadded,
  type UseCountdownResultWithParts,
} from './use-countdown.js';
export {
  usePersistedCountdown,
  type UsePersistedCountdownOptions,
  type UsePersistedCountdownResult,
  type UsePersistedCountdownResultWithPadded,
} from './use-persisted-countdown.js';
export {
  CountdownText,
  type CountdownTextProps,
  type CountdownTextSinceProps,
} from './countdown-text.js';
export {
  useIdleTimeout,
  type UseIdleTimeoutOptions,
  type UseIdleTimeoutResult,
  type UseIdleTimeoutResultWithState,
} from './use-idle-timeout.js';
