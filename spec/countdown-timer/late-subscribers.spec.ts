import assert from 'node:assert/strict';
import fc from 'fast-check';
import {
  concat,
  defer,
  finalize,
  first,
  map,
  merge,
  repeat,
  switchMap,
  take,
  takeUntil,
  takeWhile,
} from 'rxjs';
import { describe, expect, it, vi } from 'vitest';
import { byHand, catchUnhandled, collect, timesOf } from '../support/by-hand.js';
import { marbles, timerWith } from '../support/marbles.js';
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

  // The timer starts at once, runs for 12 ms and ticks every 4. An x is an emission of the stream.
  it.each([
    {
      rule: 'repeat gives a round for each run',
      stream: (t) =>
        defer(() => t.start().state$).pipe(
          takeWhile((s) => !finished(s)),
          repeat(),
        ),
      emits: 'x---x---x---x---x---x---x',
    },
    {
      rule: 'repeat receives each finish once',
      stream: (t) => defer(() => t.start().finish$).pipe(first(), repeat()),
      emits: '------------x-----------x',
    },
    {
      rule: 'repeat receives each tick once',
      stream: (t) => t.tick$.pipe(take(1), repeat()),
      emits: '----x---x',
    },
    {
      rule: 'repeat receives a threshold once',
      stream: (t) => t.whenTimeLeft(6).pipe(take(1), repeat()),
      emits: '------x',
    },
    {
      rule: 'switchMap after a start() receives the next finish',
      stream: (t) =>
        t.state$.pipe(
          first(finished),
          switchMap(() => t.start().finish$),
        ),
      emits: '------------------------x',
    },
    {
      rule: 'switchMap with no command receives this finish',
      stream: (t) =>
        t.state$.pipe(
          first(finished),
          switchMap(() => t.finish$),
        ),
      emits: '------------x',
    },
    {
      rule: 'switchMap receives a threshold at a tick',
      stream: (t) => t.state$.pipe(switchMap(() => t.whenTimeLeft(4))),
      emits: '--------x',
    },
    {
      rule: 'switchMap receives a threshold between ticks',
      stream: (t) => t.state$.pipe(switchMap(() => t.whenTimeLeft(6))),
      emits: '------x',
    },
    {
      rule: 'switchMap receives every tick',
      stream: (t) => t.state$.pipe(switchMap(() => t.tick$)),
      emits: '----x---x',
    },
    {
      rule: 'concat runs one round after another',
      stream: (t) =>
        concat(
          t.finish$.pipe(first()),
          defer(() => t.start().finish$),
        ),
      emits: '------------x-----------x',
    },
    {
      rule: 'takeUntil lets the last state through',
      stream: (t) => t.state$.pipe(takeUntil(t.finish$)),
      emits: 'x---x---x---(x|)',
    },
    {
      rule: 'takeUntil a threshold drops the tick that comes with it',
      stream: (t) => t.tick$.pipe(takeUntil(t.whenTimeLeft(4))),
      emits: '----x---|',
    },
  ])('$rule', ({ stream, emits }) =>
    marbles((m) => {
      const emissions$ = stream(timerWith([4, 12]).start()).pipe(map(() => 'x'));
      m.expect(emissions$, '^ 25ms !').toBeObservable(emits);
    })(),
  );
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

it(
  'does not receive a finish that was queued before it subscribed, though others have yet to',
  marbles((m) => {
    const timer = timerWith([4, 12]).start();
    const late$ = timer.tick$.pipe(
      switchMap(() => merge(timer.addTime(-99).state$, timer.finish$)),
      map((state) => state?.status ?? 'finish'),
    );
    m.expect(late$).toBeObservable('----f', { f: 'finished' });
    m.expect(timer.finish$).toBeObservable('----F', { F: undefined });
  }),
);

it(
  'misses a threshold that was crossed before the first value of state$',
  marbles((m) => {
    const timer = timerWith([4, 12]).start();
    const threshold$ = timer.state$.pipe(switchMap(() => timer.whenTimeLeft(10)));
    m.expect(threshold$, '-^').toBeObservable('--x', { x: undefined });
    m.expect(threshold$, '---^').toBeObservable('');
  }),
);

it('gives a slow handler that subscribes to a threshold the crossing that it sat through', () => {
  const { timer, clock } = byHand(10, 50);
  const slow = switchMap(
    ({ timeLeft }) => (timeLeft === 30 && clock.block(7), timer.whenTimeLeft(25)),
  );
  const times = timesOf(timer.start().state$.pipe(slow), clock);
  clock.runTo(100);
  expect(times).toEqual([27]);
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
