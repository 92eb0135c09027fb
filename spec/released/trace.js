// Plays a seeded sequence of commands, and lists everything that the timer shows. It uses only what
// release 0.1.0 has, so the same code records that release and checks this one.

import { HandScheduler } from '../support/hand-scheduler.js';
import { randomFrom, readings, rounded } from './tracing.js';

export const SEEDS = 450;

const NOW = 'STOP_IMMEDIATELY';

/** Each third seed is on time, is woken late, or sleeps and has its clock changed. */
export function trace(CountdownTimer, seed) {
  const { below, pick } = randomFrom(seed);
  const clock = new HandScheduler();
  const timer = new CountdownTimer({ scheduler: clock });
  const lines = [];
  const note = (...values) => lines.push([clock.time, ...values].map(rounded).join(' '));
  let saved;

  const isOverdue = () => timer.isRunning() && timer.getTimeLeftUntilNextEvent() === 0;
  // The release was wrong about a command that is judged while something is overdue, and about a
  // configuration that changes nothing. Specs of their own hold the right results.
  const commands = {
    start: () => timer.start(),
    restart: () => timer.restart(),
    stop: () => isOverdue() || timer.stop(),
    reset: () => isOverdue() || timer.reset(),
    stopNow: () => timer.stop(NOW),
    resetNow: () => timer.reset(NOW),
    addTime: () => timer.addTime(below(61) - 30),
    save: () => (saved = JSON.stringify(timer.snapshot())),
    restore: () => saved && timer.restore(JSON.parse(saved)),
    watch: (level = below(40)) => timer.whenTimeLeft(level).subscribe(() => hear('level', level)),
    configure() {
      const interval = pick(1 + below(12), 10, 2.5, 10 / 3);
      const duration = below(12) ? Math.ceil(interval) + below(60) : Infinity;
      const isSame = interval === timer.getTickInterval() && duration === timer.getTimerDuration();
      if (isSame || (timer.isRunning() && (isOverdue() || !timer.getState().pending))) return;
      timer.configure(interval, duration);
    },
  };

  function give(name) {
    note(name);
    try {
      commands[name]();
    } catch (error) {
      note(error.name);
    }
  }

  function hear(...values) {
    note(...values);
    if (lines.length < 6 || below(5)) return;
    if (seed % 3 && !below(2)) clock.block(below(25));
    give(pick('start', 'restart', 'stop', 'reset', 'stopNow', 'resetNow', 'addTime', 'save'));
  }

  const onTime = () => clock.runTo(clock.time + 1 + below(25));
  const late = [() => clock.block(1 + below(25)), () => (clock.distort = offBy(below(10) - 2))];
  const away = [() => clock.sleep(1 + below(90)), () => clock.shiftClock(below(121) - 60)];
  const clockMoves = [onTime, onTime, ...[[], late, away][seed % 3]];

  timer.state$.subscribe((state) => hear('state', ...Object.values(state)));
  timer.tick$.subscribe((timeLeft) => hear('tick', timeLeft));
  timer.finish$.subscribe(() => hear('finish'));
  ['configure', 'watch', 'start'].forEach(give);
  for (let move = 0; move < 40; move++) {
    if (below(2)) pick(...clockMoves)();
    else give(pick('start', 'start', ...Object.keys(commands)));
    if (!below(3)) note('read', ...readings(timer));
  }
  return lines;
}

const offBy = (ms) => (delay) => Math.max(1, delay + ms);
