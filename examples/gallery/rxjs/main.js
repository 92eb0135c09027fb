import { distinctUntilChanged, fromEvent, map } from 'rxjs';
import { CountdownTimer, formatTime } from 'rxjs-countdown-timer';

const MESSAGES = { idle: 'Ready', running: 'Brewing', paused: 'Paused', finished: 'Tea is ready' };
const find = (selector) => document.querySelector(selector);
const clicks = (selector) => fromEvent(find(selector), 'click');

const timer = new CountdownTimer().set({ duration: 180_000 });

clicks('#toggle').subscribe(() => (timer.isRunning() ? timer.pause() : timer.start()));
clicks('#more').subscribe(() => timer.addTime(30_000));
clicks('#reset').subscribe(() => timer.cancel());

timer.state$.subscribe(({ timeLeft, progress }) => {
  find('[role=timer]').textContent = formatTime(timeLeft);
  find('progress').value = progress;
});

// A screen reader announces the status line, so it changes with the status and not on each tick.
timer.state$
  .pipe(
    map(({ status }) => status),
    distinctUntilChanged(),
  )
  .subscribe((status) => {
    find('[role=status]').textContent = MESSAGES[status];
    find('#toggle').textContent = status === 'running' ? 'Pause' : 'Start';
    find('#more').disabled = status === 'idle' || status === 'finished';
  });
