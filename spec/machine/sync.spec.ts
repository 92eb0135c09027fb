import { describe, expect, it } from 'vitest';
import { readReport } from '../../src/input/report.js';
import { toCountdownState } from '../../src/machine/countdown-state.js';
import { INITIAL } from '../../src/machine/state.js';
import { sync } from '../../src/machine/sync.js';
import { answered, at, idle, overdue, paused, readAt, running } from '../support/states.js';

const synced = (state, report) => sync(state, readReport(report, 0)).state;

/** As "running 6000/10000", followed by what else was emitted, or "unchanged" if nothing was. */
function outcome(before, report) {
  const { state, events } = sync(before, readReport(report, 0));
  if (events.length === 0) return 'unchanged';
  const { status, timeLeft, duration } = toCountdownState(state);
  const { from, to } = events[1];
  const finish = events[2]
    ? 'finish'
    : status === 'running' && state.finish === 'next-turn' && 'finish next turn';
  const crossed = from > to && `crosses ${from}-${to}`;
  return [`${status} ${timeLeft}/${duration}`, crossed, finish].filter(Boolean).join(', ');
}

const table = (rows) =>
  it.each(rows)('%s', (_, state, report, expected) =>
    expect(outcome(state, report)).toBe(expected),
  );

const SIX_LEFT = running(4000);
const FINISHED = running(10_000);
const OVERTIME = { overtime: true };

// prettier-ignore
describe('the first report', () => table([
  ['joins the run, and fires no threshold', idle(), { timeLeft: 4000 }, 'running 4000/10000'],
  ['joins a paused one', idle(), { timeLeft: 4000, paused: true }, 'paused 4000/10000'],
  ['sets a new timer', INITIAL, { timeLeft: 4000 }, 'running 4000/4000'],
  ['sets a new timer to its duration', INITIAL, { timeLeft: 4000, duration: 8000 }, 'running 4000/8000'],
  ['leaves time to subscribe to a finish', idle(), { timeLeft: 0 }, 'running 0/10000, finish next turn'],
  ['leaves time to subscribe to a finish, even if it is paused', INITIAL, { timeLeft: -5, paused: true }, 'running 0/0, finish next turn'],
  ['joins overtime', idle(OVERTIME), { timeLeft: -500 }, 'running -500/10000, finish next turn'],
  ['makes a stopwatch a duration', running(4000, { duration: Infinity }), { timeLeft: 3000 }, 'running 3000/3000'],
]));

// prettier-ignore
describe('with 6000 left, a report', () => table([
  ['of less is taken', SIX_LEFT, { timeLeft: 5600 }, 'running 5600/10000, crosses 6000-5600'],
  ['of the same changes nothing', SIX_LEFT, { timeLeft: 6000 }, 'unchanged'],
  ['of 1000 more is ignored', SIX_LEFT, { timeLeft: 7000 }, 'unchanged'],
  ['of 1001 more is taken', SIX_LEFT, { timeLeft: 7001 }, 'running 7001/10000'],
  ['of more than the length lengthens it', SIX_LEFT, { timeLeft: 12_000 }, 'running 12000/12000'],
  ['that pauses is taken exactly', SIX_LEFT, { timeLeft: 6300, paused: true }, 'paused 6300/10000'],
  ['that resumes is taken exactly', paused(4000), { timeLeft: 6300 }, 'running 6300/10000'],
  ['that stays paused is taken exactly', paused(4000), { timeLeft: 6001, paused: true }, 'paused 6001/10000'],
  ['that stays paused at the same time changes nothing', paused(4000), { timeLeft: 6000, paused: true }, 'unchanged'],
  ['with a status other than running pauses', SIX_LEFT, { timeLeft: 6000, status: 'on hold' }, 'paused 6000/10000'],
  ['with such a status does not pause if paused is false', SIX_LEFT, { timeLeft: 6000, status: 'open', paused: false }, 'unchanged'],
  ['of an idle timer shows its time', SIX_LEFT, { timeLeft: 2000, status: 'idle' }, 'idle 2000/2000'],
  ['of an idle timer with no time shows zero, and does not finish', SIX_LEFT, { timeLeft: 0, status: 'idle' }, 'idle 0/0'],
  ['of an idle timer changes nothing if it is repeated', idle(), { timeLeft: 10_000, status: 'idle' }, 'unchanged'],
  ['of zero finishes', SIX_LEFT, { timeLeft: 0 }, 'finished 0/10000, crosses 6000-0, finish'],
  ['of zero finishes even if it is paused', paused(4000), { timeLeft: 0, paused: true }, 'finished 0/10000, crosses 6000-0, finish'],
  ['with a duration takes that length', SIX_LEFT, { timeLeft: 5000, duration: 20_000 }, 'running 5000/20000, crosses 6000-5000'],
  ['with a duration takes that length, even if its time is ignored', SIX_LEFT, { timeLeft: 6400, duration: 20_000 }, 'running 6000/20000'],
  ['with a duration below its time left takes the time left as the length', SIX_LEFT, { timeLeft: 5000, duration: 10 }, 'running 5000/5000, crosses 6000-5000'],
  ['that agrees changes nothing by a duration that is too short', SIX_LEFT, { timeLeft: 6000, duration: 10 }, 'unchanged'],
]));

// prettier-ignore
describe('at the end, a report', () => table([
  ['of zero does not finish again', FINISHED, { timeLeft: 0 }, 'unchanged'],
  ['that is paused below zero does not finish again', FINISHED, { timeLeft: -300, paused: true }, 'unchanged'],
  ['of zero changes nothing while the finish waits for its turn', synced(idle(), { timeLeft: 0 }), { timeLeft: 0 }, 'unchanged'],
  ['of zero gives a finish that is overdue', overdue(10_000), { timeLeft: 0 }, 'finished 0/10000, crosses 10000-0, finish'],
  ['of zero that is paused changes nothing while the finish waits for its turn', synced(idle(), { timeLeft: 0 }), { timeLeft: 0, paused: true }, 'unchanged'],
  ['of more is taken while the finish waits for its turn', synced(idle(), { timeLeft: 0 }), { timeLeft: 4000 }, 'running 4000/10000'],
  ['of 1000 is ignored', FINISHED, { timeLeft: 1000 }, 'unchanged'],
  ['of more reopens the run', FINISHED, { timeLeft: 1001 }, 'running 1001/10000'],
  ['that is paused with time left reopens the run', FINISHED, { timeLeft: 200, paused: true }, 'paused 200/10000'],
  ['comes before a finish that is overdue', overdue(12_000), { timeLeft: 4000 }, 'running 4000/10000, crosses 10000-4000'],
  ['in overtime is taken below zero', running(4000, OVERTIME), { timeLeft: -700 }, 'running -700/10000, crosses 6000--700, finish'],
  ['in overtime does not finish again', running(12_000, OVERTIME), { timeLeft: -500, paused: true }, 'paused -500/10000'],
]));

describe('after a report of 6000 that was made at 50000, and 3000 later', () => {
  const later = readAt(7000, synced(idle(), { timeLeft: 6000, asOf: 50_000 }));
  const state = at(7000, synced(readAt(4000, idle()), { timeLeft: 6000, asOf: 50_000 }));
  const agreed = synced(state, { timeLeft: 3200, asOf: 52_800 });

  // prettier-ignore
  table([
    ['an older report is ignored', state, { timeLeft: 0, asOf: 49_999 }, 'unchanged'],
    ['the same report again is ignored', state, { timeLeft: 6000, asOf: 50_000 }, 'unchanged'],
    ['a late report that predicts the same end is ignored', state, { timeLeft: 5500, asOf: 50_500 }, 'unchanged'],
    ['a late report that predicts an end 1000 later is ignored', state, { timeLeft: 6500, asOf: 50_500 }, 'unchanged'],
    ['a late report that predicts an end 1001 later is taken', state, { timeLeft: 6501, asOf: 50_500 }, 'running 6501/10000'],
    ['a late one does not reopen a finished run', at(7000, later), { timeLeft: 5000, asOf: 51_000 }, 'unchanged'],
    ['one from the same millisecond as the end reopens the run', synced(state, { timeLeft: 0, asOf: 53_000 }), { timeLeft: 3000, asOf: 53_000 }, 'running 3000/10000'],
    ['one with no asOf looks like granted time', state, { timeLeft: 6000 }, 'running 6000/10000'],
    ['a pause from before a report that agreed is ignored', agreed, { timeLeft: 4000, paused: true, asOf: 52_000 }, 'unchanged'],
  ]);
});

describe("after a report that the device's clock has aged, the next one", () => {
  const agedTo = (timeLeft) => {
    const report = { timeLeft: 60_000, asOf: 0, receivedAt: 1 };
    const now = 60_001 - timeLeft;
    return at(now, synced(readAt(now, idle()), report));
  };

  // prettier-ignore
  table([
    ['is believed, though it predicts the same end', agedTo(6000), { timeLeft: 9000, asOf: 51_000 }, 'running 9000/10000'],
    ['does not reopen a finished run with 15000', agedTo(0), { timeLeft: 15_000, asOf: 45_000 }, 'unchanged'],
    ['reopens a finished run with 15001', agedTo(0), { timeLeft: 15_001, asOf: 44_999 }, 'running 15001/15001'],
  ]);
});

it("ages a report by the device's clock, and not by the server's", () => {
  const state = { ...readAt(5000, idle()), date: 65_000, server: answered({ offset: 60_000 }) };
  expect(outcome(state, { timeLeft: 6000, receivedAt: 3000 })).toBe('running 4000/10000');
});

it.each([false, true])(
  'joins a report with paused %s in overtime, with no stop pending',
  (isPaused) => {
    const state = synced(idle(OVERTIME), { timeLeft: isPaused ? 500 : -500, paused: isPaused });
    expect(toCountdownState(state).pending).toBe(null);
  },
);

it.each([
  ['a deadline', running(4000, { until: 10_000 })],
  ['a since', running(4000, { since: 0, duration: Infinity })],
])('makes %s a plain duration, even if the report agrees', (_, state) => {
  const step = sync(state, readReport({ timeLeft: 6000 }, 0));
  expect(step.events[0].state).toMatchObject({ status: 'running', timeLeft: 6000 });
  expect(step.state.settings).toMatchObject({ until: null, since: null });
});
