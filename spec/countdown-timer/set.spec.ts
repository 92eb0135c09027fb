import { describe, expect, it } from 'vitest';
import { formatTime } from '../../src/index.js';
import { collect, setByHand } from '../support/by-hand.js';
import { EPOCH } from '../support/hand-scheduler.js';
import { diagram } from '../support/marbles.js';

const timer = { duration: 10, tickInterval: 4 };
const ticks = { a: 8, b: 4, c: 12, x: 6, y: 2, i: Infinity };
const more = {
  m: (t) => t.addTime(5),
  l: (t) => t.addTime(-3),
  n: (t) => t.set({ ...timer, duration: 3 }),
};

// m adds 5, l takes 3 away, n sets a duration of 3, u is pause() and k is cancel().
it.each([
  { rule: 'ticks line up with the time left', commands: 's', events: '--a---b---F' },
  {
    rule: "ticks line up with the start for align: 'start'",
    timer: { ...timer, align: 'start' },
    commands: 's',
    events: '----x---y-F',
  },
  {
    rule: 'a stopwatch lines up with the start',
    timer: { ...timer, duration: Infinity },
    commands: 's--------k',
    events: '----i---i',
  },
  { rule: 'ticks follow the end when time is added', commands: 'sm', events: '---c---a---b---F' },
  { rule: 'ticks follow the end when time is taken away', commands: 'sl', events: '---b---F' },
  {
    rule: 'pause() acts at once',
    commands: '-s--u--s',
    events: '---a------b---F',
    statuses: 'ir-rp--r--r---f',
  },
  {
    rule: 'cancel() drops the run, in its last interval too',
    commands: '-s-------k',
    events: '---a---b',
    statuses: 'ir-r---r-i',
  },
  {
    rule: 'a deferred stop waits for a tick that lines up',
    commands: '-s--p',
    events: '---a---b',
    statuses: 'ir-rS--p',
  },
  {
    rule: 'set() drops a run, and takes a duration below the interval',
    commands: '-sn-s',
    events: '-------F',
    statuses: 'iri-r--f',
  },
  {
    rule: 'set() works when paused and when finished',
    commands: '-suns----n',
    events: '-------F',
    statuses: 'irpir--f-i',
  },
])('$rule', (rows) => diagram({ timer, ticks, more, ...rows })());

it('changes a clock face on time', () => {
  const { timer, clock } = setByHand({ duration: 2100 });
  const displays = [];
  timer
    .start()
    .state$.subscribe(({ timeLeft }) => displays.push(`${clock.time}:${formatTime(timeLeft)}`));
  clock.runTo(5000);
  expect(displays).toEqual(['0:00:03', '100:00:02', '1100:00:01', '2100:00:00']);
});

it.each([2000.1, 2000.3, 1e12 / 3])('shows exact multiples for a duration of %d', (duration) => {
  const { timer, clock } = setByHand({ duration, tickInterval: 100 / 3 });
  const [states, ticks] = [timer.start().state$, timer.tick$].map(collect);
  clock.runTo(500);
  expect(states.slice(1).map(({ timeLeft }) => timeLeft)).toEqual(ticks);
  expect(ticks.filter(Number.isInteger)).toHaveLength(5);
});

it.each([{ tickInterval: 5 }, { duration: 5 }, { align: 'start' }, { overtime: true }])(
  'announces %o as a change, and the same again as none',
  (change) => {
    const parts = setByHand(timer);
    const states = collect(parts.timer.state$);
    parts.timer.set({ ...timer, ...change }).set({ ...timer, ...change });
    expect(states).toHaveLength(2);
  },
);

it('emits the finish that a sleep passed before it takes new settings', () => {
  const { timer, clock, log } = setByHand({ duration: 50 });
  timer.start();
  clock.sleep(100);
  expect([timer.set({ duration: 9 }).getState().status, log]).toEqual(['idle', ['100:finish']]);
});

describe.each([
  { duration: 0 },
  { duration: -400 },
  { duration: -Infinity },
  { until: EPOCH - 400 },
])('a run with no time left, from %o,', (settings) => {
  it('finishes on the next turn', () => {
    const { timer, clock, log } = setByHand(settings);
    expect(timer.getState()).toMatchObject({ status: 'idle', timeLeft: 0, progress: 0 });
    expect([timer.start().getState().progress, log]).toEqual([0, []]);
    clock.runTo(0);
    expect(log).toEqual(['0:finish']);
    expect(timer.getState()).toMatchObject({ status: 'finished', timeLeft: 0, progress: 1 });
  });

  it.each([['cancel'], ['set', { duration: 5 }]])('loses that finish to %s()', (name, ...args) => {
    const { timer, clock, log } = setByHand(settings);
    timer.start();
    clock.block(3);
    timer[name](...args);
    clock.runTo(100);
    expect(log).toEqual([]);
  });

  it.each([['pause'], ['addTime', 5], ['configure', 1, 2]])(
    'keeps it through %s()',
    (name, ...args) => {
      const { timer, log } = setByHand(settings);
      timer.start()[name](...args);
      expect(log).toEqual(['0:finish']);
    },
  );
});

describe('with a deadline', () => {
  // The diagrams begin at the date 0, and the deadline is at 10. t is restart(), z takes all the time
  // away, c configures 6 ms, and 0 and 4 set a deadline that is that much later than the first.
  const deadline = { until: 10, tickInterval: 4 };
  const more = {
    z: (t) => t.addTime(-99),
    c: (t) => t.configure(4, 6),
    0: (t) => t.set({ ...deadline, until: new Date(10) }),
    4: (t) => t.set({ ...deadline, until: 14, duration: null }),
  };
  const startAgain = (t) => t.finish$.subscribe(() => t.start().restart());

  it.each([
    {
      rule: 'each fresh run is measured from the clock',
      commands: '-s-t',
      events: '  --a---b---F',
      readings: 'i9-7',
      values: { i: { timeLeft: 10 }, 9: { duration: 9 }, 7: { duration: 7, progress: 0 } },
    },
    { rule: 'a pause moves the end', commands: 'su--s', events: '-----a---b---F' },
    {
      rule: 'it finishes only once, however often it is started after that',
      handlers: startAgain,
      commands: 's------------t',
      events: '  --a---b---F',
    },
    {
      rule: 'it finishes only once in overtime too',
      timer: { ...deadline, overtime: true },
      ticks: { ...ticks, m: -4 },
      handlers: startAgain,
      commands: 's-----------t--k',
      events: '  --a---b---F---m',
    },
    {
      rule: 'it runs again after an early finish, while the deadline is ahead',
      commands: 'sz-s',
      events: '  -F----b---F',
    },
    {
      rule: 'the same instant is no change, and another instant is one',
      commands: '-0-4',
      events: '',
      states: '  a--b',
      values: { a: { timeLeft: 10 }, b: { timeLeft: 11 } },
    },
    { rule: 'configure() forgets the deadline', commands: 'cs', events: '-----y-F' },
  ])('$rule', (rows) => diagram({ timer: deadline, ticks, more, ...rows })());

  it('returns the length that it measured from getTimerDuration()', () => {
    const { timer, clock } = setByHand({ until: EPOCH + 35 });
    clock.runTo(2);
    expect(timer.start().getTimerDuration()).toBe(33);
  });
});

it.each([
  [{ until: null }, /^Invalid until: received null\. Pass a valid Date/],
  [{ until: undefined }, /^Invalid until: received undefined/],
  [{ since: null }, /^Invalid since: received null/],
  [{ duration: null }, /^Invalid duration: received null/],
])('names the value that is missing in %o', (settings, message) => {
  expect(() => setByHand(settings)).toThrow(message);
});
