import Stopwatch from 'timer-stopwatch';
import { contenders } from './contenders.js';

/** With the one that needs Node's `events`, and so cannot run in the hidden tab. */
export const nodeContenders = {
  ...contenders,

  'timer-stopwatch'(tickInterval, duration, onTick, onFinish) {
    const timer = new Stopwatch(duration, { refreshRateMS: tickInterval });
    timer.on('time', onTick);
    timer.on('done', onFinish);
    timer.start();
    return timer;
  },
};
