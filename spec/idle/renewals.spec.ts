import { BehaviorSubject, Subject } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { CountdownTimer, idleTimeout, persist, userActivity } from '../../src/index.js';
import { collect, timesOf } from '../support/by-hand.js';
import { HandScheduler } from '../support/hand-scheduler.js';
import { openIdle } from '../support/idle-tabs.js';
import { memoryStorage } from '../support/storage.js';
import { Browser, Tab } from '../support/tabs.js';

const HOUR = 3_600_000;

/** A page on which several timeouts can be opened, each of 10 s with a warning at 3 s. */
function page() {
  const [clock, storage, activity$] = [new HandScheduler(), memoryStorage(), new Subject()];
  function open(options) {
    const settings = { session: 'a', duration: 10_000, warnBefore: 3000, keepAliveInterval: 5000 };
    const idle = idleTimeout({ ...settings, scheduler: clock, storage, activity$, ...options });
    const [expiries, renewals] = [idle.expired$, idle.renewed$].map((one) => timesOf(one, clock));
    return { ...idle, expiries, renewals, states: collect(idle.state$) };
  }
  function moveUntil(end, step = 20) {
    while (clock.time < end) {
      clock.runTo(clock.time + step);
      activity$.next();
    }
  }
  return { clock, storage, activity$, open, moveUntil };
}

describe('hold()', () => {
  it('keeps every tab active until the last hold is released, and counts from then', async () => {
    const browser = new Browser();
    const [holder, other] = [openIdle(browser), openIdle(browser)];
    const [first, second] = [holder.idle.hold(), holder.idle.hold()];
    await browser.runTo(20_000).then(first).then(first);
    await browser.runTo(40_300).then(second);
    await browser.runTo(60_000);
    expect(other.states.map(({ time }) => time).slice(0, 2)).toEqual([0, 47_300]);
    expect([other.received('expired'), holder.received('renewed').length]).toEqual([[50_300], 10]);
  });

  it('ends a warning, and ends with its tab', async () => {
    const browser = new Browser();
    const [holder, other] = [openIdle(browser), openIdle(browser)];
    await browser.runTo(8000).then(holder.idle.hold);
    await browser.runTo(20_500).then(() => holder.close());
    await browser.runTo(60_000);
    expect(other.received('expired')).toEqual([30_000]);
  });

  it('does not revive a session that ran out during a sleep', () => {
    const { clock, open } = page();
    const idle = open();
    const release = idle.hold();
    clock.sleep(HOUR);
    clock.runTo(HOUR + 2000);
    release();
    expect([idle.getState().status, clock.waits.size]).toEqual(['expired', 0]);
  });

  it('holds in a tab that is woken once a minute, if over a minute is left before the warning', () => {
    const { clock, open } = page();
    clock.distort = (delay) => Math.ceil((clock.time + delay + 1) / 60_000) * 60_000 - clock.time;
    const idle = open({ duration: 91_000, warnBefore: 30_000 });
    idle.hold();
    clock.runTo(HOUR);
    expect(idle.states).toHaveLength(1);
  });
});

it.each([
  ['stay()', (idle) => idle.stay()],
  ['a hold that is released later', (idle, { clock }) => clock.schedule(idle.hold(), 300)],
  ['activity', (_, { activity$ }) => activity$.next()],
])('does not let %s in a handler of renewed$ renew any timeout on that key', (_, renew) => {
  const parts = page();
  const [first, second] = [parts.open(), parts.open()];
  first.renewed$.subscribe(() => [first, second].forEach((idle) => renew(idle, parts)));
  parts.moveUntil(3000, 1500);
  parts.clock.runTo(HOUR);
  expect([first.expiries, second.expiries]).toEqual([[13_000], [13_000]]);
});

it('emits renewed$ from each of two timeouts on one page', () => {
  const { open, moveUntil } = page();
  const [first, second] = [open(), open()];
  moveUntil(2000, 2000);
  expect([first.renewals, second.renewals]).toEqual([[2000], [2000]]);
});

describe('stay()', () => {
  it('renews when the warning is due but has not been shown', () => {
    const { clock, open } = page();
    const idle = open();
    clock.block(8000);
    idle.stay();
    clock.runTo(30_000);
    expect([idle.expiries, idle.renewals]).toEqual([[18_000], [8000]]);
  });

  it('renews in a frozen tab that has yet to learn that the session was kept alive', async () => {
    const browser = new Browser();
    const [frozen, other] = [openIdle(browser), openIdle(browser)];
    frozen.freeze(12_000);
    await browser.runTo(6000).then(other.move);
    await browser.runTo(12_000).then(frozen.idle.stay);
    await browser.runTo(40_000);
    expect([other.received('expired'), frozen.received('renewed')]).toEqual([[22_000], [12_250]]);
  });

  it('writes once a second, however often it is called', () => {
    const { clock, storage, open } = page();
    const idle = open();
    while (clock.time < 5000) {
      clock.runTo(clock.time + 10);
      idle.stay();
    }
    expect(storage.writes).toHaveLength(6);
  });
});

describe('activity that has not been written', () => {
  it.each([
    ['the page is left', (tab) => tab.leave()],
    ['the timeout is disposed', (tab) => tab.idle.dispose()],
  ])('is written when %s, with no keep-alive, unless storage was cleared', async (_, end) => {
    for (const isCleared of [false, true]) {
      const browser = new Browser();
      const tab = openIdle(browser);
      await browser.runTo(400).then(tab.move);
      if (isCleared) tab.storage.clear();
      await browser.runTo(600).then(() => end(tab));
      await browser.runTo(2000);
      expect([browser.items.size, tab.log]).toEqual([isCleared ? 0 : 1, []]);
      expect(openIdle(browser).idle.getState().timeLeft).toBe(isCleared ? 10_000 : 8400);
    }
  });

  it('is written at once in a tab that opened just before the end', () => {
    const { clock, open, moveUntil } = page();
    open({ warnBefore: 0 }).dispose();
    clock.runTo(9500);
    const idle = open({ warnBefore: 0 });
    moveUntil(9600, 100);
    clock.runTo(30_000);
    expect(idle.expiries).toEqual([19_600]);
  });
});

it.each([
  [1000, 0, 4],
  [2000, 1500, 8],
  [200, 100, 40],
  [7000, 3000, 1],
])(
  'stays active under constant activity with %d and a warning of %d',
  (duration, warnBefore, rate) => {
    const { storage, open, moveUntil } = page();
    const idle = open({ duration, warnBefore });
    moveUntil(10_000, 5);
    expect([idle.states.length, storage.writes.length]).toEqual([1, 1 + 10 * rate]);
  },
);

it('does not renew for activity that came when the warning was due, though it was not shown', () => {
  const { clock, activity$, open } = page();
  const idle = open();
  clock.block(7100);
  activity$.next();
  clock.runTo(30_000);
  expect(idle.expiries).toEqual([10_000]);
});

it('counts what its first activity$ emits on subscription, as released', () => {
  const { clock, open } = page();
  open().dispose();
  clock.runTo(2000);
  const idle = open({ activity$: new BehaviorSubject('opened') });
  clock.runTo(30_000);
  expect(idle.expiries).toEqual([12_000]);
});

it('keeps to a keepAliveInterval that is longer than a native timer can wait', () => {
  const { open, moveUntil } = page();
  const idle = open({ keepAliveInterval: 30 * 24 * HOUR });
  moveUntil(60_000, 500);
  expect(idle.renewals).toHaveLength(1);
});

it('emits each second while active with alwaysTick', () => {
  const { clock, open, moveUntil } = page();
  const idle = open({ alwaysTick: true });
  moveUntil(2500, 2500);
  clock.runTo(3500);
  expect(idle.states.map(({ timeLeft }) => timeLeft)).toEqual([10_000, 9000, 8000, 10_000, 9000]);
});

describe.each([
  ['pause', 10_000],
  ['cancel', 14_000],
])('when a plain timer on the same key calls %s()', (command, end) => {
  it.each(['open', 'opened later'])(
    'the session still expires in a tab that is %s',
    async (when) => {
      const browser = new Browser();
      const first = openIdle(browser);
      const plain = new Tab(browser);
      const timer = new CountdownTimer({ scheduler: plain.scheduler });
      plain.run(() => persist(timer, 'idle-timeout', plain.options));
      if (when !== 'open') first.close();
      await browser.runTo(4000).then(() => timer[command]());
      await browser.runTo(6000);
      const tab = when === 'open' ? first : openIdle(browser);
      await browser.runTo(60_000);
      expect(tab.received('expired')).toEqual([end]);
    },
  );
});

it('has one userActivity(), which never emits on a server', () => {
  expect([userActivity() === userActivity(), collect(userActivity())]).toEqual([true, []]);
});

describe('a stay() just before the page is busy', () => {
  it.each([2100, 8000])('renews a session that was just opened, after %i ms', (ms) => {
    const { clock, open } = page();
    open().dispose();
    clock.runTo(5000);
    const idle = open();
    idle.stay();
    clock.block(ms);
    clock.runTo(HOUR);
    expect([idle.expiries, idle.renewals]).toEqual([[15_000], [5000 + ms]]);
  });

  it.each([[[10]], [[10, 1100]]])('counts from the call, after activity at %j', (times) => {
    const { clock, open, activity$ } = page();
    const idle = open();
    for (const time of times) {
      clock.runTo(time);
      activity$.next();
    }
    clock.runTo(1900);
    idle.stay();
    clock.block(4000);
    clock.runTo(HOUR);
    expect(idle.expiries).toEqual([11_900]);
  });
});

it.each([16, 130, 700])('writes about once a second for a stay() every %i ms', async (period) => {
  const browser = new Browser();
  const { idle } = openIdle(browser);
  const before = browser.writes.length;
  while (browser.clock.time < 60_000) await browser.pass(period).then(idle.stay);
  expect(browser.writes.length - before).toBeLessThanOrEqual(66);
});
