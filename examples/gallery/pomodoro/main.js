import { distinctUntilChanged, map } from 'rxjs';
import { CountdownTimer, describeTime, formatTime, persist } from 'rxjs-countdown-timer';
import { workerScheduler } from 'rxjs-countdown-timer/worker';
import { CYCLE, MINUTE, phaseAt } from './phases.js';

const ACTIONS = { idle: 'Start', running: 'Pause', paused: 'Resume', finished: 'Start again' };
const ANNOUNCE_AT = [MINUTE, 5 * MINUTE];
const find = (selector) => document.querySelector(selector);

// The worker keeps the title ticking while the tab is hidden, which is when it is looked at.
const timer = new CountdownTimer({ scheduler: workerScheduler }).set({ duration: CYCLE });
persist(timer, 'pomodoro');

find('#toggle').onclick = () => (timer.isRunning() ? timer.pause() : timer.start());
find('#skip').onclick = () => timer.seek(phaseAt(timer.getState().elapsed).end).start();
find('#reset').onclick = () => timer.cancel();

const view$ = timer.state$.pipe(map(({ status, elapsed }) => ({ status, ...phaseAt(elapsed) })));

view$.subscribe(({ status, name, isRest, length, timeLeft }) => {
  const text = formatTime(timeLeft);
  document.title = status === 'idle' ? 'Pomodoro' : `${text} ${name}`;
  document.body.classList.toggle('resting', isRest);
  find('[role=timer]').textContent = text;
  find('#phase').textContent = name;
  find('#ring').style.strokeDashoffset = 1 - timeLeft / length;
  find('#toggle').textContent = ACTIONS[status];
  find('#skip').disabled = status === 'finished';
});

// A screen reader hears of a new status or phase, and of two points near its end, not of each tick.
const occasionOf = ({ status, end, timeLeft }) =>
  [status, end, ANNOUNCE_AT.find((level) => timeLeft <= level)].join();

view$.pipe(distinctUntilChanged((a, b) => occasionOf(a) === occasionOf(b))).subscribe((view) => {
  const left = `${describeTime(view.timeLeft, { locale: 'en', maxUnits: 1 })} left`;
  find('[role=status]').textContent = {
    idle: 'Ready',
    running: `${view.name}: ${left}`,
    paused: `Paused with ${left}`,
    finished: 'Cycle complete',
  }[view.status];
});
