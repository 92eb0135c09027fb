import assert from 'node:assert/strict';
import fc from 'fast-check';
import {
  concat,
  defer,
  finalize,
  first,
  map,
  repeat,
  switchMap,
  take,
  takeUntil,
  takeWhile,
} from 'rxjs';
import { describe, expect, it, vi } from 'vitest';
import { byHand, catchUnhandled, collect, onTick, timesOf } from '../support/by-hand.js';
import {
  everyCommand,
  holds,
  play,
  scripts,
  slowHandler,
  unsteadyClock,
} from '../support/scripts.js';

describe('under the operators that users put on the streams', () => {
  const finished = ({ status }) => status === 'finished';

  // prettier-ignore
  it.each([
    ['repeat gives a round for each run', [0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100],
      (t) => defer(() => t.start().state$).pipe(takeWhile((s) => !finished(s)), repeat())],
    ['repeat receives each finish once', [50, 100],
      (t) => defer(() => t.start().finish$).pipe(first(), repeat())],
    ['repeat receives each tick once', [10, 20, 30, 40], (t) => t.tick$.pipe(take(1), repeat())],
    ['repeat receives a threshold once', [25], (t) => t.whenTimeLeft(25).pipe(take(1), repeat())],
    ['switchMap after a start() receives the next finish', [100],
      (t) => t.state$.pipe(first(finished), switchMap(() => t.start().finish$))],
    ['switchMap with no command receives this finish', [50],
      (t) => t.state$.pipe(first(finished), switchMap(() => t.finish$))],
    ['switchMap receives a threshold at a tick', [30], (t) => t.state$.pipe(switchMap(() => t.whenTimeLeft(20)))],
    ['switchMap receives a threshold between ticks', [25], (t) => t.state$.pipe(switchMap(() => t.whenTimeLeft(25)))],
    ['switchMap receives every tick', [10, 20, 30, 40], (t) => t.state$.pipe(switchMap(() => t.tick$))],
    ['concat runs one round after another', [50, 100],
      (t) => concat(t.finish$.pipe(first()), defer(() => t.start().finish$))],
    ['takeUntil lets the last state through', [0, 10, 20, 30, 40, 50], (t) => t.state$.pipe(takeUntil(t.finish$))],
    ['takeUntil a threshold drops the tick that comes with it', [10], (t) => t.tick$.pipe(takeUntil(t.whenTimeLeft(30)))],
  ])('%s', (_, expected, build) => {
    const { timer, clock } = byHand(10, 50);
    const times = timesOf(build(timer.start()), clock);
    clock.runTo(105);
    expect(times).toEqual(expected);
  });
});

describe.each([
  ['tick$', (timer) => timer.tick$, 37],
  ['finish$', (timer) => timer.finish$, 60],
])('subscribing during a step with a state, two thresholds and %s', (event, eventOf, lateBy) => {
  const streams = {
    state$: (timer) => timer.state$,
    'the higher threshold': (timer) => timer.whenTimeLeft(35),
    'the lower threshold': (timer) => timer.whenTimeLeft(25),
    [event]: eventOf,
  };
  const names = Object.keys(streams);

  /** Lists the streams on which a handler of `from` receives something of the step that it subscribes in. */
  function heardFrom(from, { before, earlierHandler }) {
    const { timer, clock } = byHand(10, 50);
    const received = [];
    const once = (handler) =>
      streams[from](timer)
        .pipe(first(() => clock.time > 0))
        .subscribe(handler);
    timer.start();
    once(() => earlierHandler?.(timer));
    once(() => {
      before?.(timer);
      for (const name of names) {
        let isFirstValue = name === 'state$';
        streams[name](timer).subscribe(() =>
          isFirstValue ? (isFirstValue = false) : received.push(name),
        );
      }
    });
    clock.block(lateBy);
    clock.runTo(lateBy);
    return received;
  }

  it.each(names)('a handler of %s receives the rest of it', (from) => {
    const rest = names.slice(names.indexOf(from) + 1);
    expect(heardFrom(from, {})).toEqual(rest);
    expect(heardFrom(from, { before: (timer) => timer.getState() })).toEqual(rest);
    expect(heardFrom(from, { earlierHandler: (timer) => timer.restart() })).toEqual(rest);
  });

  it.each(names)('a handler of %s receives none of it after a command', (from) => {
    for (const command of ['restart', 'start', 'dispose']) {
      expect(heardFrom(from, { before: (timer) => timer[command]() })).toEqual([]);
    }
  });
});

it('does not receive a finish that was queued before it subscribed, though others have yet to', () => {
  const { timer, clock, log } = byHand(10, 50);
  let late;
  onTick(timer.start(), 40, () => (late = [timer.addTime(-99).state$, timer.finish$].map(collect)));
  clock.runTo(100);
  expect(log).toEqual(['10:tick(40)', '10:finish']);
  expect(late).toMatchObject([[{ status: 'finished' }], []]);
});

it('gives a slow handler that subscribes to a threshold the crossing that it sat through', () => {
  const { timer, clock } = byHand(10, 50);
  const slow = switchMap(
    ({ timeLeft }) => (timeLeft === 30 && clock.block(7), timer.whenTimeLeft(25)),
  );
  const times = timesOf(timer.start().state$.pipe(slow), clock);
  clock.runTo(100);
  expect(times).toEqual([27]);
});

it('misses a threshold that was crossed before the first value of state$', () => {
  const { timer, clock } = byHand(10, 50);
  timer.start();
  clock.runTo(7);
  const times = timesOf(timer.state$.pipe(switchMap(() => timer.whenTimeLeft(45))), clock);
  clock.runTo(100);
  expect(times).toEqual([]);
});

it('emits an unbroken run of events to whoever subscribes and unsubscribes during a delivery', () => {
  const script = scripts(everyCommand, unsteadyClock, fc.oneof(everyCommand, slowHandler));
  holds(script, fc.array(fc.nat(5), { maxLength: 30, size: 'max' }), (script, stays) => {
    const visits = [];
    const setUp = ({ timer }) => {
      const visit = () => {
        if (visits.length >= stays.length) return;
        const seen = [];
        const { status, pending, duration } = timer.getState();
        visits.push({ seen, stay: stays[visits.length] + 1, live: { status, pending, duration } });
        timer.state$.pipe(take(visits.at(-1).stay)).subscribe((state) => seen.push(state));
      };
      for (const stream of [timer.state$, timer.whenTimeLeft(9), timer.tick$, timer.finish$]) {
        stream.pipe(take(8)).subscribe(visit);
      }
    };
    const story = play(script, { setUp }).first.filter((value) => typeof value === 'object');
    for (const { seen, stay, live } of visits) {
      const start = story.indexOf(seen[0]);
      assert.deepEqual(seen, story.slice(start, start + stay));
      assert.deepEqual({ ...seen[0], ...live }, seen[0]);
    }
  });
});

describe.each(['state$', 'tick$', 'finish$', 'threshold'])('a subscriber to %s', (name) => {
  const fail = (message) => () => {
    throw new Error(message);
  };
  const streamOf = (timer) => timer[name] ?? timer.whenTimeLeft(15);

  it.each([
    ['whose operator and teardown both throw', [map(fail('map')), finalize(fail('teardown'))]],
    ['whose teardown throws as it leaves', [take(1), finalize(fail('teardown'))]],
    ['whose teardown throws on disposal', [finalize(fail('teardown'))]],
  ])('%s deprives nobody', (_, operators) => {
    const errors = catchUnhandled();
    const play = (hasTroublemaker) => {
      const { timer, clock, log } = byHand(10, 30);
      if (hasTroublemaker) {
        try {
          streamOf(timer)
            .pipe(...operators)
            .subscribe({ error() {} });
        } catch (error) {
          errors.push(error.message); // A teardown that is added late runs in the caller.
        }
      }
      const received = collect(streamOf(timer));
      timer.start();
      clock.runTo(100);
      timer.dispose();
      return { received, log };
    };
    expect(play(true)).toEqual(play(false));
    vi.runAllTimers();
    expect(errors.filter((message) => !message.includes('teardown'))).toEqual([]);
  });
});
