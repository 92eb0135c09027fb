import { CountdownTimer } from '../../../src/index.js';
import { HandScheduler } from '../../support/hand-scheduler.js';
import { createTrace, randomFrom, readings } from '../tracing.js';

const NOW = 'STOP_IMMEDIATELY';

/** The commands of 0.1.0. A third of the seeds are on time, a third wake late, and a third sleep. */
export function commands(seed) {
  const { below, pick } = randomFrom(seed);
  const clock = new HandScheduler();
  const timer = new CountdownTimer({ scheduler: clock });
  const { lines, note } = createTrace(clock);
  let saved;

  const isOverdue = () => timer.isRunning() && timer.getTimeLeftUntilNextEvent() === 0;
  // The release was wrong about a command that is given while something is overdue, and about a
  // configuration that changes nothing. Specs of their own hold the right results.
  const moves = {
    start: () => timer.start(),
    restart: () => timer.restart(),
    stop: () => isOverdue() || timer.stop(),
    reset: () => isOverdue() || timer.reset(),
    stopNow: () => timer.stop(NOW),
    resetNow: () => timer.reset(NOW),
    addTime: () => timer.addTime(below(61) - 30),
    save: () => (saved = JSON.stringify(timer.snapshot())),
    restore: () => saved && timer.restore(JSON.parse(saved)),
    watch: (ms = below(40)) => timer.whenTimeLeft(ms).subscribe(() => handle('threshold', { ms })),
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
      moves[name]();
    } catch (error) {
      note(error.name);
    }
  }

  function handle(event, fields) {
    note(event, fields);
    if (lines.length < 6 || below(5)) return;
    if (seed % 3 && !below(2)) clock.block(below(25));
    give(pick('start', 'restart', 'stop', 'reset', 'stopNow', 'resetNow', 'addTime', 'save'));
  }

  const onTime = () => clock.runTo(clock.time + 1 + below(25));
  const late = [() => clock.block(1 + below(25)), () => (clock.distort = offBy(below(10) - 2))];
  const away = [() => clock.sleep(1 + below(90)), () => clock.shiftClock(below(121) - 60)];
  const clockMoves = [onTime, onTime, ...[[], late, away][seed % 3]];

  timer.state$.subscribe((state) => handle('state', state));
  timer.tick$.subscribe((timeLeft) => handle('tick', { timeLeft }));
  timer.finish$.subscribe(() => handle('finish'));
  ['configure', 'watch', 'start'].forEach(give);
  for (let move = 0; move < 40; move++) {
    if (below(2)) pick(...clockMoves)();
    else give(pick('start', 'start', ...Object.keys(moves)));
    if (!below(3)) note('read', readings(timer));
  }
  return lines;
}

/** The release let `elapsed` go back within a run. A trace is kept up to where that happens. */
export function upToKnownFault(lines) {
  let shown = 0;
  let isRestoring = false;
  const fault = lines.findIndex(({ event, elapsed }) => {
    if (event === 'restore') isRestoring = true;
    if (event !== 'state') return false;
    const wentBack = elapsed > 0 && elapsed < shown && !isRestoring;
    [shown, isRestoring] = [elapsed, false];
    return wentBack;
  });
  return fault < 0 ? lines : lines.slice(0, fault);
}

const offBy = (ms) => (delay) => Math.max(1, delay + ms);
