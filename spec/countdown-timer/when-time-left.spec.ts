import { switchMap } from 'rxjs';
import { expect, it } from 'vitest';
import { StopBehavior } from '../../src/index.js';
import { byHand, collect, onTick } from '../support/by-hand.js';

function watching(thresholds, interval = 10) {
  const parts = byHand(interval, 50);
  const { timer, clock, log } = parts;
  const watch = (ms) => timer.whenTimeLeft(ms).subscribe(() => log.push(`${clock.time}:at(${ms})`));
  thresholds.forEach(watch);
  timer.start();
  return { ...parts, watch, crossings: () => log.filter((entry) => entry.includes('at(')) };
}

it('emits on time, at a tick or between two, without disturbing them', () => {
  const { clock, log } = watching([0, 30, 17], 20);
  clock.runTo(100);
  expect(log.join(' ')).toBe('20:at(30) 20:tick(30) 33:at(17) 40:tick(10) 50:at(0) 50:finish');
});

it('never emits for a threshold that the run does not start above', () => {
  const { clock, crossings } = watching([50, 60]);
  clock.runTo(100);
  expect(crossings()).toEqual([]);
});

it('emits in every run, and again after time is added back', () => {
  const { timer, clock, crossings } = watching([25]);
  clock.runTo(30);
  timer.addTime(10);
  clock.runTo(100);
  timer.start();
  clock.runTo(200);
  expect(crossings()).toEqual(['25:at(25)', '35:at(25)', '125:at(25)']);
});

it('emits once, highest first and before the finish, when a sleep jumps over it', () => {
  const { clock, log } = watching([5, 25]);
  clock.sleep(1000);
  clock.runTo(2000);
  expect(log).toEqual(['1010:at(25)', '1010:at(5)', '1010:finish']);
});

it('emits with the first wake-up that finds it crossed', () => {
  const { clock, log } = watching([15, 25]);
  clock.block(37);
  clock.runTo(37);
  expect(log).toEqual(['37:at(25)', '37:at(15)', '37:tick(20)']);
});

it('emits when addTime() jumps over it, paused or not', () => {
  const { timer, log } = watching([30, 10]);
  timer.addTime(-25).stop(StopBehavior.STOP_IMMEDIATELY).addTime(-99);
  expect(log).toEqual(['0:at(30)', '0:at(10)', '0:finish']);
});

it('does not take a reset, a new configuration or a disposal for a crossed threshold', () => {
  const { timer, log } = watching([60, 20]);
  timer.addTime(50).restart().addTime(50).reset(StopBehavior.STOP_IMMEDIATELY);
  timer.configure(5, 10).start().dispose();
  expect(log).toEqual([]);
});

it('emits at the tick that a pending reset waited for', () => {
  const { timer, clock, log } = watching([40]);
  timer.reset();
  clock.runTo(100);
  expect(log).toEqual(['10:at(40)', '10:tick(40)']);
});

it('emits anew when a stop from a late tick has put the time left back above it', () => {
  const { timer, clock, crossings } = watching([15]);
  onTick(timer, 20, () => timer.stop());
  clock.block(37);
  clock.runTo(100);
  timer.start();
  clock.runTo(200);
  expect(crossings()).toEqual(['37:at(15)', '105:at(15)']);
});

it('serves a subscriber that joins mid-run, but only with what lies ahead', () => {
  const { clock, watch, crossings } = watching([]);
  clock.block(37);
  [15, 12].forEach(watch);
  clock.runTo(100);
  expect(crossings()).toEqual(['38:at(12)']);
});

it('emits for a threshold that was crossed while a restored timer was away', () => {
  const { timer, clock, crossings } = watching([45, 25]);
  clock.runTo(10);
  const snapshot = timer.snapshot();
  timer.reset(StopBehavior.STOP_IMMEDIATELY);
  clock.runTo(30);
  timer.restore(snapshot);
  expect(crossings()).toEqual(['5:at(45)', '30:at(25)']);
});

it('stops waking for a threshold once unsubscribed', () => {
  const { clock, watch } = watching([]);
  watch(35).unsubscribe();
  clock.runTo(10);
  expect([...clock.waits].map(({ due }) => due)).toEqual([20]);
});

it('leaves time to subscribe to the finish that came with it', () => {
  const { timer, clock } = watching([]);
  const finishes = collect(timer.whenTimeLeft(5).pipe(switchMap(() => timer.finish$)));
  clock.sleep(1000);
  clock.runTo(2000);
  expect(finishes).toHaveLength(1);
});

it('completes on disposal', () => {
  const { timer } = watching([]);
  const before = collect(timer.whenTimeLeft(5));
  expect([before, collect(timer.dispose().whenTimeLeft(5))]).toEqual([['done'], ['done']]);
});

it('keeps a threshold for the subscribers that remain, and the others when one is dropped', () => {
  const { clock, watch, crossings } = watching([45, 5]);
  const [first] = [watch(25), watch(25), watch(35)];
  first.unsubscribe();
  watch(15).unsubscribe();
  clock.runTo(100);
  expect(crossings()).toEqual(['5:at(45)', '15:at(35)', '25:at(25)', '45:at(5)']);
});

it('calls the subscribers to one threshold in the order they came', () => {
  const { timer, clock } = watching([]);
  const received = [];
  for (const name of 'abc') timer.whenTimeLeft(25).subscribe(() => received.push(name));
  clock.runTo(100);
  expect(received.join('')).toBe('abc');
});

it('stops waking for a lower threshold while a higher one is still watched', () => {
  const { clock, watch } = watching([45]);
  watch(35).unsubscribe();
  clock.runTo(10);
  expect([...clock.waits].map(({ due }) => due)).toEqual([20]);
});
