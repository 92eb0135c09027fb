import { map, NEVER, of, Subject, take, throwError } from 'rxjs';
import { expect, it, onTestFinished, vi } from 'vitest';
import { followCountdown, IllegalArgumentException } from '../src/index.js';
import { collect } from './support/by-hand.js';
import { HandScheduler } from './support/hand-scheduler.js';
import { marbles } from './support/marbles.js';

const displays = () => map(({ status, text }) => `${status} ${text}`.trim());
const errorOf = (stream) => {
  let error;
  stream.subscribe({ error: (caught) => (error = caught) });
  return error;
};

it(
  'emits for the first data and for each change, and outlives its source',
  marbles((m) => {
    const data = { u: { until: null }, a: { until: 2500 }, b: { until: new Date(2500) } };
    const result$ = m.cold('u 499ms a 9ms b|', data).pipe(followCountdown(), displays());
    m.expect(result$).toBeObservable('u 499ms a 999ms b 999ms f', {
      u: 'idle',
      a: 'running 00:02',
      b: 'running 00:01',
      f: 'finished 00:00',
    });
  }),
);

it('gives each subscription a timer of its own, which unsubscribing disposes', () => {
  const [scheduler, onFinish] = [new HandScheduler(), vi.fn()];
  const result$ = of({ timeLeft: 1000 }).pipe(followCountdown({ scheduler, onFinish }));
  const [[first], [second], [brief]] = [result$, result$, result$.pipe(take(1))].map(collect);
  expect([first.timer === second.timer, scheduler.waits.size]).toEqual([false, 2]);
  expect(() => brief.timer.start()).toThrow(/disposed/);
  scheduler.runTo(1000);
  expect(onFinish).toHaveBeenCalledTimes(2);
});

it('completes when its timer is disposed, and leaves its source', () => {
  const data$ = new Subject();
  const results = collect(data$.pipe(followCountdown()));
  data$.next({ duration: 1000 });
  results[0].timer.dispose();
  expect([results.at(-1), data$.observed]).toEqual(['done', false]);
});

it('goes on to the data that onFinish sends, with no idle state between', () => {
  const [scheduler, data$] = [new HandScheduler(), new Subject()];
  const onFinish = () => data$.next({ duration: 1000, runId: 2 });
  const seen = collect(
    data$.pipe(followCountdown({ scheduler, onFinish, autoStart: true }), displays()),
  );
  data$.next({ duration: 1000, runId: 1 });
  scheduler.runTo(3000);
  expect(seen).toEqual(['running 00:01', 'finished 00:00', 'running 00:01', 'finished 00:00']);
});

it("takes only the data's fields from a record", () => {
  const record = { duration: 5000, pattern: 'stripes', onFinish: 'sell' };
  expect(collect(of(record).pipe(followCountdown(), displays()))).toEqual(['idle 00:05']);
});

it.each([
  [null, /data: received null/],
  [{ endsAt: 5 }, /duration: received undefined/],
  [{ until: 'TBA' }, /until: received "TBA"/],
])('has %o as its error, unless there is an onError', (data, message) => {
  expect(errorOf(of(data).pipe(followCountdown())).message).toMatch(message);
  const onError = vi.fn();
  expect(collect(of(data, data).pipe(followCountdown({ onError }), displays()))).toEqual(['idle']);
  expect(onError).toHaveBeenCalledOnce();
});

it("passes on its source's error, and refuses a bad option at the call", () => {
  expect(errorOf(throwError(() => 'offline').pipe(followCountdown()))).toBe('offline');
  expect(() => NEVER.pipe(followCountdown({ tickInterval: 0 }))).toThrow(IllegalArgumentException);
});

it('shares wake-ups in a long list, and still finishes on time', () => {
  vi.useFakeTimers({ now: 0 });
  onTestFinished(() => vi.useRealTimers());
  const [wakeUps, finishedAt] = [new Set(), []];
  const subscriptions = Array.from({ length: 1000 }, (_, row) =>
    of({ until: 5000 + row })
      .pipe(followCountdown({ onFinish: () => finishedAt.push(Date.now() - row) }))
      .subscribe(() => wakeUps.add(Date.now())),
  );
  vi.advanceTimersByTime(2000);
  wakeUps.clear();
  vi.advanceTimersByTime(1000);
  expect(wakeUps.size).toBe(20);
  vi.advanceTimersByTime(3000);
  expect(finishedAt).toEqual(Array(1000).fill(5000));
  for (const subscription of subscriptions) subscription.unsubscribe();
});
