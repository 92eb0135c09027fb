// Each contender counts down from `duration`, and calls `show` with the time left as it has it.

import { EMPTY, interval, scan, Subject, switchMap, takeWhile } from 'rxjs';
import { CountdownTimer } from 'rxjs-countdown-timer';

export const contenders = {
  ours(duration, show) {
    const timer = new CountdownTimer().set({ duration, tickInterval: 100 });
    timer.tick$.subscribe(show);
    timer.finish$.subscribe(() => show(0));
    return { resume: () => timer.start(), pause: () => timer.pause() };
  },

  counter(duration, show) {
    let timeLeft = duration;
    let id;
    const pause = () => clearInterval(id);
    const count = () => {
      show((timeLeft -= 1000));
      if (timeLeft === 0) pause();
    };
    return { resume: () => (id = setInterval(count, 1000)), pause };
  },

  interval(duration, show) {
    const isRunning$ = new Subject();
    isRunning$
      .pipe(
        switchMap((isRunning) => (isRunning ? interval(100) : EMPTY)),
        scan((timeLeft) => timeLeft - 100, duration),
        takeWhile((timeLeft) => timeLeft >= 0),
      )
      .subscribe(show);
    return { resume: () => isRunning$.next(true), pause: () => isRunning$.next(false) };
  },
};
