import { expect, it } from 'vitest';
import { at, overdue, PAUSE, readAt, running, stepAt } from '../support/states.js';

const STATES = {
  'a late finish': overdue(11_000),
  'a finish for the next turn': overdue(0, { duration: 0 }),
  'a late tick with a stop pending': readAt(1500, at(500, running(), { ...PAUSE, deferred: true })),
};
const deliveredBefore = (before) =>
  Object.entries(STATES)
    .filter(([, state]) => stepAt(state.now, state, { type: 'catchUp', before }).events.length > 0)
    .map(([name]) => name);
const [LATE, NEXT_TURN, PENDING] = Object.keys(STATES);

it.each([
  ['restore', []],
  ['start', [PENDING]],
  ['set', [LATE, PENDING]],
  ['seek', [LATE, PENDING]],
  ['followData', [LATE, PENDING]],
  ['reset', [LATE, PENDING]],
  ['stop', [LATE, NEXT_TURN, PENDING]],
  ['addTime', [LATE, NEXT_TURN, PENDING]],
  ['restart', [LATE, NEXT_TURN, PENDING]],
])('before %s, delivers %j', (type, delivered) => {
  expect(deliveredBefore({ type, deferred: false })).toEqual(delivered);
});

it('leaves a due tick to the alarm, after handlers that were handling no tick', () => {
  expect(stepAt(1000, running(), { type: 'handlersReturned' }).events).toEqual([]);
});
