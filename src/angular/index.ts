export {
  injectCountdown,
  type Countdown,
  type InjectCountdownOptions,
} from './inject-countdown.js';
export { provideCountdownTimerService } from './provide-countdown-timer-service.js';
