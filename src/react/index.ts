'use client';

export {
  useCountdown,
  type UseCountdownOptions,
  type UseCountdownResult,
  type UseCountdownResultWithParts,
} from './use-countdown.js';
