import { map, merge, switchMap } from 'rxjs';
import { expect, it } from 'vitest';
import { byHand, collect, onTick } from '../support/by-hand.js';
import { diagram, giveCommands, marbles, timerWith } from '../support/marbles.js';

const ticks = { a: 8, b: 4 };
let snapshot;
const more = {
  m: (timer) => timer.addTime(3),
  l: (timer) => timer.addTime(-6),
  L: (timer) => timer.addTime(-99),
  c: (timer) => timer.configure(1, 2),
  v: (timer) => (snapshot = timer.snapshot()),
  o: (timer) => timer.restore(snapshot),
};

// The timer runs for 12 ms, and ticks every 4. m adds 3, l takes 6 away, and L takes everything away.
// c configures 2 ms, v saves a snapshot, and o restores it. spec/support/marbles.ts has the other letters.
it.each([
  {
    rule: 'a threshold between two ticks emits on time, and does not disturb them',
    thresholds: { x: 6 },
    commands: 's',
    events: '  ----a-x-b---F',
  },
  {
    rule: 'a threshold at a tick or at the finish emits just before it',
    timer: [8, 16],
    thresholds: { x: 8, z: 0 },
    commands: 's',
    events: '  --------(xa)----(zF)',
  },
  {
    rule: 'a threshold that the run does not start above never emits',
    thresholds: { x: 12, y: 15 },
    commands: 's',
    events: '  ----a---b---F',
  },
  {
    rule: 'a threshold emits again after time is added back, and in every run',
    ticks: { ...ticks, c: 7, d: 3 },
    thresholds: { x: 6 },
    commands: 's------m--------s',
    events: '  ----a-x-cx--d--F----a-x-b---F',
  },
  {
    rule: 'a threshold emits when addTime() jumps over it, paused or not',
    thresholds: { x: 7, y: 2 },
    commands: 'sl-P--L',
    events: '  -x----(yF)',
  },
  {
    rule: 'a restart, a reset, a new configuration and a disposal cross no threshold',
    thresholds: { x: 13, y: 5 },
    commands: '(smtmRcsd)',
    events: '  |',
  },
  {
    rule: 'a threshold emits at the tick that a pending reset waited for',
    thresholds: { x: 8 },
    commands: 'sr',
    events: '  ----(xa)',
  },
  {
    rule: 'a threshold that was crossed while a restored timer was away emits at the restore',
    thresholds: { x: 11, y: 6 },
    commands: 's-vR---o',
    events: '  -x-----yb---F',
  },
])('$rule', (rows) => diagram({ timer: [4, 12], ticks, more, ...rows })());

it(
  'completes on disposal, also for a later subscriber',
  marbles((m) => {
    const threshold$ = giveCommands(m, timerWith([4, 12]), 's-d').whenTimeLeft(5);
    m.expect(threshold$, '^').toBeObservable('--|');
    m.expect(threshold$, '----^').toBeObservable('----|');
  }),
);

it(
  'keeps a threshold for the subscribers that remain, and the others when one is dropped',
  marbles((m) => {
    const timer = giveCommands(m, timerWith([4, 12]), 's');
    const at = (ms) => timer.whenTimeLeft(ms).pipe(map(() => 'x'));
    m.expect(at(6), '^!').toBeObservable('');
    m.expect(at(3), '^!').toBeObservable('');
    m.expect(at(11)).toBeObservable('-x');
    m.expect(at(9)).toBeObservable(' ---x');
    m.expect(at(6)).toBeObservable(' ------x');
    m.expect(at(1)).toBeObservable(' -----------x');
  }),
);

it(
  'calls the subscribers to one threshold in the order in which they came',
  marbles((m) => {
    const timer = giveCommands(m, timerWith([4, 12]), 's');
    const subscribers = [...'abc'].map((name) => timer.whenTimeLeft(6).pipe(map(() => name)));
    m.expect(merge(...subscribers)).toBeObservable('------(abc)');
  }),
);

// The rest need a clock that is driven by hand: to sleep, to be late, or to show its waits.

function watching(thresholds) {
  const parts = byHand(10, 50);
  const { timer, clock, log } = parts;
  const watch = (ms) => timer.whenTimeLeft(ms).subscribe(() => log.push(`${clock.time}:at(${ms})`));
  thresholds.forEach(watch);
  timer.start();
  return { ...parts, watch, crossings: () => log.filter((entry) => entry.includes('at(')) };
}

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

it('stops waking for a lower threshold while a higher one is still watched', () => {
  const { clock, watch } = watching([45]);
  watch(35).unsubscribe();
  clock.runTo(10);
  expect([...clock.waits].map(({ due }) => due)).toEqual([20]);
});
