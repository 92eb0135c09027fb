export { registerCountdownTimer, type CountdownSketch } from './register-countdown-timer.js';
