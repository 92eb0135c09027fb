// Each contender starts one countdown with a tick and a finish listener, and returns its handle.

import easytimer from 'easytimer.js';
import { EMPTY, interval, scan, share, Subject, switchMap, takeWhile } from 'rxjs';
import { CountdownTimer, createBatchScheduler } from 'rxjs-countdown-timer';

export const onScheduler = (scheduler) => (tickInterval, duration, onTick, onFinish) => {
  const timer = new CountdownTimer({ scheduler }).configure(tickInterval, duration);
  timer.tick$.subscribe(onTick);
  timer.finish$.subscribe(onFinish);
  return timer.start();
};

export const contenders = {
  default: onScheduler(undefined),

  batch: onScheduler(createBatchScheduler()),

  'hand-written RxJS'(tickInterval, duration, onTick, onFinish) {
    const running$ = new Subject();
    const timeLeft$ = running$.pipe(
      switchMap((running) => (running ? interval(tickInterval) : EMPTY)),
      scan((timeLeft) => timeLeft - tickInterval, duration),
      takeWhile((timeLeft) => timeLeft > 0),
      share(),
    );
    timeLeft$.subscribe(onTick);
    timeLeft$.subscribe({ complete: onFinish });
    running$.next(true);
    return { running$, timeLeft$ };
  },

  'easytimer.js'(tickInterval, duration, onTick, onFinish) {
    const precision = { 100: 'secondTenths', 1000: 'seconds' }[tickInterval];
    if (!precision) throw new Error(`easytimer.js cannot tick every ${tickInterval} ms.`);
    const timer = new easytimer.Timer();
    timer.on(`${precision}Updated`, onTick);
    timer.on('targetAchieved', onFinish);
    timer.start({ countdown: true, precision, startValues: { secondTenths: duration / 100 } });
    return timer;
  },
};
