import { countdown, CountdownTimer } from '../../../src/index.js';
import { HandScheduler } from '../../support/hand-scheduler.js';
import { createTrace, randomFrom, readings } from '../tracing.js';

/** Deadlines, seeking and overtime. The clock goes back only under a duration: see docs/time.md. */
export function deadlines(seed) {
  const { below, pick } = randomFrom(seed);
  const clock = new HandScheduler();
  const { lines, note, listenTo } = createTrace(clock);
  const timer = new CountdownTimer({ scheduler: clock });
  const hasDeadlines = seed % 3 > 0;
  let saved;

  const ticking = () => ({ tickInterval: pick(1 + below(12), 10, 2.5), overtime: !below(3) });
  const length = () => below(90) - 15;
  const value = () =>
    hasDeadlines && below(4) ? { until: clock.now() + length() } : { duration: length() };
  const moves = {
    set: () => timer.set({ ...value(), ...ticking(), align: pick('start', 'end', undefined) }),
    start: () => timer.start(),
    restart: () => timer.restart(),
    pause: () => timer.pause(),
    cancel: () => timer.cancel(),
    stop: () => timer.stop(),
    reset: () => timer.reset(),
    addTime: () => timer.addTime(below(61) - 30),
    seek: () => timer.seek(below(90)),
    save: () => (saved = JSON.stringify(timer.snapshot())),
    restore: () => saved && timer.restore(JSON.parse(saved)),
    countdown() {
      const due = hasDeadlines ? new Date(clock.now() + length()) : length();
      const options = { tickInterval: 20, scheduler: clock };
      countdown(due, options).subscribe((timeLeft) => note('countdown', { timeLeft }));
    },
    block: () => clock.block(1 + below(25)),
    sleep: () => clock.sleep(1 + below(90)),
    shiftClock: () => clock.shiftClock(below(60) - (hasDeadlines ? 0 : 40)),
  };

  listenTo(timer, below(30));
  moves.set().start();
  for (let count = 0; count < 40; count++) {
    const name = pick('start', 'start', 'seek', ...Object.keys(moves));
    note(name);
    moves[name]();
    if (below(2)) clock.runTo(clock.time + below(25));
    if (!below(3)) note('read', readings(timer));
  }
  return lines;
}
