import { map, merge } from 'rxjs';
import { configure } from 'rxjs-marbles';
import { expect } from 'vitest';
import { CountdownTimer, StopBehavior } from '../../src/index.js';
import { schedulerUnderTest } from './scheduler-under-test.js';

export const { marbles } = configure({
  frameworkMatcher: true,
  assertDeepEqual: (actual, expected) => expect(actual).toStrictEqual(expected),
});

/** The letters of a command diagram. A capital acts immediately. */
const COMMANDS = {
  s: (timer) => timer.start(),
  p: (timer) => timer.stop(),
  P: (timer) => timer.stop(StopBehavior.STOP_IMMEDIATELY),
  r: (timer) => timer.reset(),
  R: (timer) => timer.reset(StopBehavior.STOP_IMMEDIATELY),
  t: (timer) => timer.restart(),
  u: (timer) => timer.pause(),
  k: (timer) => timer.cancel(),
  d: (timer) => timer.dispose(),
};

const LETTERS = { i: 'idle', r: 'running', p: 'paused', f: 'finished', S: 'stop', R: 'reset' };

/** Gives the timer each command of a diagram at its time. `more` adds letters to those above. */
export function giveCommands(m, timer, commands, more = {}) {
  m.hot(commands).subscribe((letter) => ({ ...COMMANDS, ...more })[letter](timer));
  return timer;
}

/** A timer with the arguments of `configure`, or the settings for `set`. */
export function timerWith(settings) {
  const timer = new CountdownTimer({ scheduler: schedulerUnderTest() });
  return Array.isArray(settings) ? timer.configure(...settings) : timer.set(settings);
}

/** Expects these states, of which only the fields in `values` are compared. */
export function expectStates(m, state$, states, values, subscription = '^') {
  const expected = [...states.replace(/\d+m?s /g, '').matchAll(/\w/g)].map(([key]) => values[key]);
  const withFieldsOf = (state, index) =>
    Object.fromEntries(Object.keys(expected[index] ?? state).map((name) => [name, state[name]]));
  m.expect(state$.pipe(map(withFieldsOf)), subscription).toBeObservable(states, values);
}

/**
 * A marble test of one timer, a millisecond to a character.
 *
 * - `timer`: what `timerWith` takes.
 * - `handlers`: a function that subscribes to the timer before anything happens.
 * - `commands`: the letters above, and any in `more`.
 * - `events`: a letter of `ticks` is a tick with that time left, a letter of `thresholds` is an
 *   emission of `whenTimeLeft` for that time, and F is the finish.
 * - `statuses`: the values of `state$` by first letter; S and R are a pending stop and reset.
 * - `states`: the values of `state$`, as letters of `values`.
 * - `readings`: what `getState()` returns at those times, as letters of `values`.
 */
export function diagram({ timer: settings, handlers, commands, more, ...expected }) {
  const { events, ticks, thresholds = {}, statuses, states, readings, values } = expected;
  return marbles((m) => {
    const timer = timerWith(settings);
    handlers?.(timer);
    giveCommands(m, timer, commands, more);

    const named = Object.entries(thresholds).map(([letter, ms]) => [letter, `${ms} left`, ms]);
    const events$ = merge(
      ...named.map(([, name, ms]) => timer.whenTimeLeft(ms).pipe(map(() => name))),
      timer.tick$,
      timer.finish$.pipe(map(() => 'finish')),
    );
    m.expect(events$).toBeObservable(events, {
      ...ticks,
      ...Object.fromEntries(named),
      F: 'finish',
    });
    if (statuses) {
      const status$ = timer.state$.pipe(map(({ status, pending }) => pending ?? status));
      m.expect(status$).toBeObservable(statuses, LETTERS);
    }
    if (states) expectStates(m, timer.state$, states, values);
    if (readings) {
      expectStates(m, m.hot(readings).pipe(map(() => timer.getState())), readings, values);
    }
  });
}
