import { expect, it } from 'vitest';
import { UNCONFIGURED } from '../../src/machine/state.js';
import { transition } from '../../src/machine/transition.js';

it('works out a run from stamped commands alone, and edits no state it is given', () => {
  const commands = [
    [0, { type: 'configure', tickInterval: 10, duration: 50 }],
    [5, { type: 'start' }],
    [17, { type: 'wake' }],
    [20, { type: 'stop', deferred: true }],
    [99, { type: 'wake' }],
  ];
  const last = commands.reduce(
    (state, [now, command]) => transition(Object.freeze(state), { command, now, nested: false }),
    { ...UNCONFIGURED },
  );
  expect(last).toMatchObject({ status: 'paused', elapsed: 20, event: 'tick', tickValue: 30 });
});
