import { expect, it } from 'vitest';
import { NO_SETTINGS } from '../../src/machine/settings.js';
import { INITIAL } from '../../src/machine/state.js';
import { transition } from '../../src/machine/transition.js';

it('works out a run from stamped commands alone, and edits no state it is given', () => {
  const commands = [
    [0, { type: 'configure', settings: { ...NO_SETTINGS, tickInterval: 10, duration: 50 } }],
    [5, { type: 'start' }],
    [17, { type: 'wake' }],
    [20, { type: 'stop', deferred: true }],
    [99, { type: 'wake' }],
  ];
  const { state, events } = commands.reduce(
    (step, [now, command]) =>
      transition(Object.freeze(step.state), {
        command,
        now,
        date: now,
        server: null,
        fromHandler: false,
      }),
    { state: { ...INITIAL } },
  );
  expect(state).toMatchObject({ status: 'paused', elapsed: 20 });
  expect(events).toMatchObject([
    { type: 'state', state: { status: 'paused', timeLeft: 30 } },
    { type: 'thresholds', from: 35, to: 30 },
    { type: 'tick', timeLeft: 30 },
  ]);
});
