import { distinctUntilChanged, map } from 'rxjs';
import { CountdownTimer, describeTime, formatTime, persist } from 'rxjs-countdown-timer';
import { workerScheduler } from 'rxjs-countdown-timer/worker';
import { cycle, MINUTE } from './phases.js';

const ACTIONS = { idle: 'Start', running: 'Pause', paused: 'Resume', finished: 'Start again' };
const ANNOUNCE_AT = [MINUTE, 5 * MINUTE];
const find = (selector) => document.querySelector(selector);

// The worker keeps the title ticking while the tab is hidden, which is when it is looked at.
const timer = new CountdownTimer({ scheduler: workerScheduler }).set({ duration: cycle.duration });
persist(timer, 'pomodoro');

find('#toggle').onclick = () => (timer.isRunning() ? timer.pause() : timer.start());
find('#skip').onclick = () => {
  const { elapsed, timeLeft } = timer.getState();
  if (timeLeft > 0) timer.seek(cycle.startOf(cycle.at(elapsed).index + 1)).start();
};
find('#reset').onclick = () => timer.cancel();

const view$ = timer.state$.pipe(map(({ status, elapsed }) => ({ status, ...cycle.at(elapsed) })));

view$.subscribe(({ status, phase, timeLeft, progress }) => {
  const name = status === 'finished' ? 'Cycle complete' : phase.name;
  const text = formatTime(timeLeft);
  document.title = status === 'idle' ? 'Pomodoro' : `${text} ${name}`;
  document.body.classList.toggle('resting', phase.isRest);
  find('[role=timer]').textContent = text;
  find('#phase').textContent = name;
  find('#ring').style.strokeDashoffset = progress;
  find('#toggle').textContent = ACTIONS[status];
  find('#skip').ariaDisabled = status === 'finished';
});

// A screen reader announces a new status or phase, and two points near its end, but not each tick.
const occasionOf = ({ status, index, timeLeft }) =>
  [status, index, ANNOUNCE_AT.find((threshold) => timeLeft <= threshold)].join();

view$.pipe(distinctUntilChanged((a, b) => occasionOf(a) === occasionOf(b))).subscribe((view) => {
  const left = `${describeTime(view.timeLeft, { locale: 'en', maxUnits: 1 })} left`;
  find('[role=status]').textContent = {
    idle: 'Ready',
    running: `${view.phase.name}: ${left}`,
    paused: `Paused with ${left}`,
    finished: 'Cycle complete',
  }[view.status];
});
