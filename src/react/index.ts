'use client';

export {
  useCountdown,
  type UseCountdownOptions,
  type UseCountdownResult,
} from './use-countdown.js';
