// Random scripts for the property tests, and the player that runs them.

import fc from 'fast-check';
import { IllegalStateException, StopBehavior } from '../../src/index.js';
import { byHand } from './by-hand.js';
import { EPOCH } from './hand-scheduler.js';
import { seeded } from './seed.js';

const { STOP_IMMEDIATELY } = StopBehavior;
const upTo = (max) => fc.integer({ min: 1, max });
const call = (name, ...args) => fc.tuple(fc.constant(name), ...args);

const settings = fc
  .tuple(fc.oneof(upTo(12), fc.constant(10 / 3)), fc.oneof(fc.nat(40), fc.nat(9), fc.nat(80)))
  .map(([interval, extra]) => [interval, extra > 75 ? Infinity : Math.ceil(interval) + extra]);

export const pauseCommand = fc.constantFrom(['start'], ['stop'], ['stop', STOP_IMMEDIATELY]);

export const anyCommand = fc.oneof(
  { weight: 4, arbitrary: pauseCommand },
  { weight: 2, arbitrary: fc.constantFrom(['restart'], ['reset'], ['reset', STOP_IMMEDIATELY]) },
  call('addTime', fc.integer({ min: -30, max: 30 })),
  settings.map((args) => ['configure', ...args]),
);

const dataSettings = fc
  .tuple(
    fc.oneof(fc.integer({ min: -20, max: 70 }), fc.nat(70), fc.constant(Infinity)),
    fc.boolean(),
    fc.record({
      tickInterval: fc.oneof(upTo(12), fc.constant(2.5)),
      overtime: fc.boolean(),
      align: fc.constantFrom('start', 'end'),
    }),
  )
  .map(([ms, isDeadline, ticking]) =>
    isDeadline && ms < Infinity
      ? { until: EPOCH + ms * 3, ...ticking }
      : { duration: ms, ...ticking },
  );

/** `anyCommand`, and those that take time from data. */
export const everyCommand = fc.oneof(
  { weight: 6, arbitrary: anyCommand },
  { weight: 2, arbitrary: fc.constantFrom(['start'], ['start'], ['pause'], ['cancel']) },
  { weight: 2, arbitrary: call('set', dataSettings) },
  call('seek', fc.nat(80)),
);

export const steadyClock = call('run', upTo(25));

export const unsteadyClock = fc.oneof(
  { weight: 4, arbitrary: steadyClock },
  call('block', upTo(25)),
  call('sleep', upTo(60)),
  call('shiftClock', fc.integer({ min: -60, max: 60 })),
  call('wakeOff', fc.integer({ min: -2, max: 9 })),
);

/** `reactions` are played from inside handlers, one list for each notification in turn. */
export function scripts(command, clockMove, reaction = command) {
  return fc.record({
    settings,
    moves: fc.array(fc.oneof(command, clockMove), { maxLength: 40, size: 'max' }),
    reactions: fc.array(fc.oneof(fc.constant([]), fc.array(reaction, { maxLength: 2 })), {
      maxLength: 20,
      size: 'max',
    }),
  });
}

export function act({ timer, clock }, [name, ...args]) {
  if (name === 'run') clock.runTo(clock.time + args[0]);
  else if (name === 'wakeOff') clock.distort = (delay) => Math.max(1, delay + args[0]);
  else if (name in clock) clock[name](...args);
  else {
    try {
      timer[name](...args);
    } catch (error) {
      if (!(name === 'configure' && error instanceof IllegalStateException)) throw error;
    }
  }
}

export const holds = (...args) => fc.assert(fc.property(...args), seeded(400));
export const slowHandler = fc.tuple(fc.constant('block'), fc.nat(25));

/** Every notification in order: a state, a tick's value, or 'finish'. */
export function listen(timer, received) {
  timer.state$.subscribe(received);
  timer.tick$.subscribe(received);
  timer.finish$.subscribe(() => received('finish'));
}

/** Plays a script to a started timer. `afterEach` runs after each move, in handlers too. */
export function play({ settings, moves, reactions }, { setUp, afterEach }) {
  const parts = { ...byHand(...settings), first: [], last: [] };
  const waiting = [...reactions];
  const failures = [];
  const perform = (move, inHandler) => {
    act(parts, move);
    afterEach?.(parts, inHandler);
  };

  listen(parts.timer, (value) => parts.first.push(value));
  setUp?.(parts);
  let live = false;
  listen(parts.timer, () => {
    try {
      if (live) waiting.shift()?.forEach((move) => perform(move, true));
    } catch (error) {
      failures.push(error); // RxJS would only report it later.
    }
  });
  listen(parts.timer, (value) => parts.last.push(value));
  live = true;

  for (const move of [['start'], ...moves]) perform(move, false);
  live = false;
  if (failures.length) throw failures[0];
  return parts;
}
