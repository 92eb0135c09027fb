import { fromEvent, map, merge } from 'rxjs';
import { formatTime, toCountdown } from 'rxjs-countdown-timer';

const MESSAGES = { idle: 'Ready', running: 'Brewing', paused: 'Paused', finished: 'Tea is ready' };
const find = (selector) => document.querySelector(selector);
const clicks = (selector) => fromEvent(find(selector), 'click');

const state$ = merge(
  clicks('#toggle').pipe(map(({ target }) => target.value)),
  clicks('#more').pipe(map(() => ({ addTime: 30_000 }))),
  clicks('#reset').pipe(map(() => 'cancel')),
).pipe(toCountdown({ duration: 180_000 }));

state$.subscribe(({ status, timeLeft, progress }) => {
  find('[role=timer]').textContent = formatTime(timeLeft);
  find('progress').value = progress;
  find('#toggle').value = status === 'running' ? 'pause' : 'start';
  find('#toggle').textContent = status === 'running' ? 'Pause' : 'Start';
  find('#more').disabled = status === 'idle' || status === 'finished';

  // A screen reader announces the status line, so it is written only when it changes.
  const line = find('[role=status]');
  if (line.textContent !== MESSAGES[status]) line.textContent = MESSAGES[status];
});
