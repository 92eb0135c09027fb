import { CountdownTimer } from '../../../src/index.js';
import { World } from '../../support/server-world.js';
import { createTrace, randomFrom, readings } from '../tracing.js';

const HOUR = 3_600_000;

/**
 * Timers on a server's clock, through sleeps, clock changes, corrections and commands. It begins once
 * the server has answered, since 0.3.0 acted on the device's guess before that.
 */
export function serverClock(seed) {
  const { below, pick } = randomFrom(seed);
  const world = new World(pick(0, HOUR, -HOUR, 1500));
  const { clock, scheduler } = world;
  const { lines, note, listenTo } = createTrace(clock);
  const pass = (ms) => clock.runTo(clock.time + ms);
  Object.assign(world.network, { out: below(400), back: below(400) });

  // While a timer runs, a jump of the clock is noticed at once. 0.3.0 was wrong about any other.
  const keepsWatch = world.start({ since: world.serverTime });
  pass(1000);
  const timer = new CountdownTimer({ scheduler });
  listenTo(timer, 3000);

  const value = () =>
    pick(
      { until: world.serverTime + below(30_000) - 3000 },
      { until: world.serverTime + below(30_000) },
      { since: world.serverTime - below(9000) + 2000 },
      { duration: below(20_000) },
    );
  const moves = {
    set: () => timer.set(value()).start(),
    start: () => timer.start(),
    restart: () => timer.restart(),
    pause: () => timer.pause(),
    addTime: () => timer.addTime(below(8000) - 4000),
    restore: () => timer.restore(JSON.parse(JSON.stringify(timer.snapshot()))),
    sleep: () => world.sleep(2000 + below(20_000)),
    setClock: () => clock.shiftClock(pick(HOUR, -HOUR, 4000, -4000)),
    showPage: () => world.showPage(),
    correct: () => scheduler.sync(world.serverTime + below(8000) - 4000),
  };

  moves.set();
  for (let count = 0; count < 15; count++) {
    const name = pick('set', ...Object.keys(moves));
    note(name);
    moves[name]();
    pass(2000 + below(3000));
    const offset = scheduler.now() - world.serverTime;
    note('read', { ...readings(timer), offset, requests: world.calls.length });
  }
  [timer, keepsWatch].forEach((one) => one.dispose());
  return lines;
}
