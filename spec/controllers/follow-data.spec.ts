import { describe, expect, it } from 'vitest';
import { NO_DATA } from '../../src/controllers/data.js';
import { chooseActions, followDataCommand } from '../../src/controllers/follow-data.js';
import { NO_SETTINGS } from '../../src/machine/settings.js';
import { changed, INITIAL } from '../../src/machine/state.js';
import { at, PAUSE, readAt, stepAt } from '../support/states.js';

const data = ({ runId, autoStart = false, ...settings }) => ({
  settings: { ...NO_SETTINGS, tickInterval: 1000, align: 'end', ...settings },
  runId,
  autoStart,
  paused: null,
  report: null,
});
const unknown = (runId) => ({ ...NO_DATA, runId, autoStart: false });
const auto = (given) => ({ ...given, autoStart: true });
const named = (runId, given) => ({ ...given, runId });
const ticking = (tickInterval, given) => ({
  ...given,
  settings: { ...given.settings, tickInterval },
});

const FIVE = data({ duration: 5000 });
const EIGHT = data({ duration: 8000 });
const OVER = data({ duration: 5000, overtime: true });
const until = (date, more) => data({ until: date, autoStart: true, ...more });

const change = (before, now, more) => ({
  before,
  now,
  hasRestoredRun: false,
  wasRunning: false,
  ...more,
});
const stepOf = (state, before, now) =>
  stepAt(state.now, state, followDataCommand(change(before, now)));
const followed = (state, before, now) => stepOf(state, before, now).state;

// The states that a value can leave a timer in, beginning at 0.
const idle = (given) => followed(INITIAL, NO_DATA, { ...given, autoStart: false });
const running = (given, time = 1000) => at(time, at(0, idle(given), { type: 'start' }));
const paused = (given) => at(1000, running(given), PAUSE);
const finished = (given) => running(given, 20_000);
const overdue = (given) => readAt(20_000, running(given));
const lost = (state, given) => followed(state, given, unknown());
const withoutIdentity = (state) => changed(state, { identity: INITIAL.identity });
const afterSet = (given, state) =>
  at(state.now, at(state.now, state, { type: 'set', settings: given.settings }), { type: 'start' });

const FRESH = ['set', 'start'];
const table = (rows, isFromStorage = false) =>
  it.each(rows)('%s', (_, before, now, state, actions, more) => {
    expect(chooseActions(change(before, now, more), state, isFromStorage)).toEqual(actions);
  });

// prettier-ignore
describe('in an open page', () => table([
  ['a first value waits', NO_DATA, FIVE, INITIAL, ['set']],
  ['a first value starts with autoStart', NO_DATA, auto(FIVE), INITIAL, FRESH],
  ['a new value restarts a running timer', FIVE, EIGHT, running(FIVE), FRESH],
  ['a new value leaves a paused one idle', FIVE, EIGHT, paused(FIVE), ['set']],
  ['a new value leaves a finished one idle', FIVE, EIGHT, finished(FIVE), ['set']],
  ['a new value restarts a finished timer that had yet to emit its finish', FIVE, EIGHT, finished(FIVE), FRESH, { wasRunning: true }],
  ['a new value does not restart a timer that another tab has just paused', FIVE, EIGHT, paused(FIVE), ['set'], { wasRunning: true }],
  ['a new value restarts a run in overtime', OVER, EIGHT, finished(OVER), FRESH],
  ['overtime is part of the value', FIVE, OVER, running(FIVE), FRESH],
  ['a deadline is not the duration of the same number', FIVE, data({ until: 5000 }), running(FIVE), FRESH],
  ['a new runId is a new value', named(1, FIVE), named(2, FIVE), running(named(1, FIVE)), FRESH],
  ['a new runId of 0 is a new value', named(1, FIVE), named(0, FIVE), running(named(1, FIVE)), FRESH],
  ['a caller may keep a new value from starting', FIVE, auto(EIGHT), running(FIVE), ['set'], { starts: false }],
  ['a caller may have a new value start', FIVE, EIGHT, idle(FIVE), FRESH, { starts: true }],
  ['a new interval keeps the place', FIVE, ticking(100, FIVE), running(FIVE), ['setTicks']],
  ['a new alignment keeps the place', FIVE, data({ duration: 5000, align: 'start' }), running(FIVE), ['setTicks']],
  ['autoStart, turned on, starts an idle timer', FIVE, auto(FIVE), idle(FIVE), ['start']],
  ['autoStart, turned on, does not resume a paused timer', FIVE, auto(FIVE), paused(FIVE), []],
  ['autoStart, left on, does not start an idle timer', auto(FIVE), auto(FIVE), idle(FIVE), []],
  ['the same value does not start an idle timer', FIVE, FIVE, idle(FIVE), []],
  ['a value that goes is forgotten', FIVE, unknown(), running(FIVE), ['becomeUnknown']],
  ['a value that comes back begins afresh if its run was not stored', FIVE, auto(FIVE), lost(running(FIVE), FIVE), FRESH],
  ['a value that set() has chosen already is new', FIVE, EIGHT, afterSet(EIGHT, idle(FIVE)), FRESH],
]));

// prettier-ignore
describe('when another tab has moved the timer', () => table([
  ['to the new value, nothing changes', FIVE, auto(EIGHT), paused(EIGHT), ['keepRun']],
  ['to the new value with another interval, nothing changes', FIVE, ticking(100, EIGHT), paused(EIGHT), ['keepRun']],
  ['to the new runId, nothing changes', named(1, FIVE), named(2, FIVE), running(named(2, FIVE)), ['keepRun']],
  ['to a runId that this tab does not name, nothing changes', named(1, FIVE), named(1, EIGHT), running(named(2, EIGHT)), ['keepRun']],
  ['to a third value, the new one holds', FIVE, OVER, running(EIGHT), FRESH],
]));

// prettier-ignore
describe('after the finish of a deadline at 9000, at 20000', () => {
  const ENDED = until(9000);
  const polled = followed(finished(ENDED), ENDED, until(12_000));
  const late = until(18_000);
  table([
    ['a deadline just after it is the same end', ENDED, until(13_999), finished(ENDED), ['stayFinished']],
    ['any earlier deadline is the same end', ENDED, until(10), finished(ENDED), ['stayFinished']],
    ['the same end stays finished with no autoStart', ENDED, until(9001, { autoStart: false }), finished(ENDED), ['stayFinished']],
    ['the same end stays finished when overtime is turned on', ENDED, until(9000, { overtime: true }), finished(ENDED), ['stayFinished']],
    ['the same end stays finished after a time with no value', ENDED, ENDED, lost(finished(ENDED), ENDED), ['stayFinished']],
    ['the same end is idle after a time with no value, if there is no autoStart', ENDED, until(9001, { autoStart: false }), lost(finished(ENDED), ENDED), ['set']],
    ['a deadline 5000 later is a new run', ENDED, until(14_000), finished(ENDED), FRESH],
    ['those 5000 are counted from the deadline that finished, not from the latest one given', until(12_000), until(14_000), polled, FRESH],
    ['those 5000 are counted from a deadline that set() has chosen since', until(12_000), until(19_000), at(20_000, afterSet(late, polled)), ['stayFinished']],
    ['a deadline that is due this moment counts as past', late, until(20_000), finished(late), ['stayFinished']],
    ['a deadline that is still ahead runs', late, until(20_001), finished(late), FRESH],
    ['a new runId finishes again', named(1, ENDED), named(2, ENDED), finished(named(1, ENDED)), FRESH],
    ['a duration begins a new run', ENDED, auto(FIVE), finished(ENDED), FRESH],
    ['a past deadline begins a new run after a finished duration', FIVE, until(10), finished(FIVE), FRESH],
    ['a finish that was never emitted still comes', ENDED, until(9001), overdue(ENDED), FRESH],
  ]);
});

// prettier-ignore
describe('with a run that was restored before the first real value', () => {
  const restored = { hasRestoredRun: true };
  table([
    ['any duration keeps it', unknown(), EIGHT, running(FIVE), ['keepRun'], restored],
    ['a duration keeps a deadline', unknown(), EIGHT, running(until(9000)), ['keepRun'], restored],
    ['the same deadline keeps it', unknown(), until(9000), withoutIdentity(paused(until(9000))), ['keepRun'], restored],
    ['the same deadline keeps it, whatever value began it', unknown(), until(9000), afterSet(until(9000), idle(FIVE)), ['keepRun'], restored],
    ['another deadline replaces it', unknown(), until(7000), paused(until(9000)), FRESH, restored],
    ['another runId replaces it', unknown(), named(2, EIGHT), running(named(1, FIVE)), FRESH, restored],
    ['the same runId keeps it', unknown(), named(1, EIGHT), running(named(1, FIVE)), ['keepRun'], restored],
    ['any runId keeps one that has none', unknown(), named(2, EIGHT), running(FIVE), ['keepRun'], restored],
    ['autoStart, turned on, starts it', unknown(), auto(EIGHT), idle(FIVE), ['keepRun', 'start'], restored],
    ['an unknown value keeps it', FIVE, unknown(), running(EIGHT), [], restored],
  ]);
});

// prettier-ignore
describe('with a stored run, after a reload or under a new key', () => table([
  ['the same value goes on', NO_DATA, auto(FIVE), idle(FIVE), ['keepRun']],
  ['the same value goes on, whatever set() has done', NO_DATA, ticking(100, FIVE), afterSet(EIGHT, idle(FIVE)), ['keepRun']],
  ['the same value keeps a run whose end has passed', NO_DATA, FIVE, overdue(FIVE), ['keepRun']],
  ['a value keeps a run that was stored with no value', NO_DATA, FIVE, withoutIdentity(paused(FIVE)), ['keepRun']],
  ['the same value goes on if the app gives no runId', NO_DATA, FIVE, running(named(1, FIVE)), ['keepRun']],
  ['the run goes on with the interval that the app now asks for', NO_DATA, ticking(100, FIVE), running(FIVE), ['keepRun', 'setTicks']],
  ['another value restarts it', NO_DATA, EIGHT, running(FIVE), FRESH],
  ['another value is left idle if the stored end has passed', NO_DATA, EIGHT, overdue(FIVE), ['set']],
  ['another value is left idle if the stored run is in overtime', NO_DATA, EIGHT, finished(OVER), ['set']],
  ['another runId restarts it', NO_DATA, named(2, FIVE), running(named(1, FIVE)), FRESH],
  ['a runId restarts a run that had none', NO_DATA, named(2, FIVE), running(FIVE), FRESH],
  ['it shows while the value loads', NO_DATA, unknown(), running(FIVE), []],
  ['it shows under its own runId while the value loads', NO_DATA, unknown(1), running(named(1, FIVE)), []],
  ['it shows while the value loads, even if it is idle with no time', NO_DATA, unknown(), idle(data({ duration: 0 })), []],
  ['it does not show under another runId', NO_DATA, unknown(2), running(named(1, FIVE)), ['becomeUnknown']],
  ['it does not show while the runId loads', NO_DATA, unknown(null), running(FIVE), ['becomeUnknown']],
  ['it does not show while the value loads, if its end has passed', NO_DATA, unknown(), overdue(FIVE), ['becomeUnknown']],
], true));

// prettier-ignore
describe('with a stored run, when a value comes back', () => table([
  ['the same one goes on', auto(FIVE), auto(FIVE), idle(FIVE), []],
  ['the same one changes nothing, even if another tab has moved on', FIVE, FIVE, running(EIGHT), []],
  ['another is a new value', FIVE, EIGHT, running(FIVE), FRESH],
], true));

describe('carrying out', () => {
  it('a new interval keeps the place, and counts the ticks anew', () => {
    const faster = data({ duration: 5000, tickInterval: 100 });
    const slow = data({ duration: 5000, align: 'start' });
    expect(followed(running(slow), slow, faster)).toMatchObject({
      status: 'running',
      elapsed: 1000,
      ticks: 10,
      settings: faster.settings,
    });
  });

  it('new ticking never lines a stopwatch up with an end', () => {
    const stopwatch = afterSet(data({ duration: Infinity, align: 'start' }), idle(FIVE));
    const { settings } = followed(stopwatch, FIVE, ticking(100, FIVE));
    expect(settings).toMatchObject({ duration: Infinity, tickInterval: 100, align: 'start' });
  });

  // prettier-ignore
  it.each([
    ['with overtime turned on runs on', finished(until(9000)), until(9001, { overtime: true }), 'running', -10_999],
    ['after a time with no value is finished', lost(finished(until(9000)), until(9000)), until(9001), 'finished', 0],
  ])('the same end %s, with no second finish', (_, state, now, status, timeLeft) => {
    const step = stepOf(state, until(9000), now);
    expect(step.state).toMatchObject({ finish: 'emitted', settings: { until: 9001 } });
    expect(step.events).toMatchObject([{ state: { status, timeLeft } }, { type: 'thresholds' }]);
  });
});
