import { describe, expect, it } from 'vitest';
import { createBatchScheduler, persist } from '../../src/index.js';
import { runSchedulersOn } from '../support/schedulers-on.js';
import { Browser, KEY } from '../support/tabs.js';

const TEN = { duration: 10_000 };
const left = (...tabs) => tabs.map(({ timer }) => timer.getState().timeLeft);
const statuses = (...tabs) => tabs.map(({ timer }) => timer.getState().status);
const stored = (browser) => JSON.parse(browser.items.get(KEY));

/** Tabs on a run of 10 s that began at 0, and warns with 3 s left. It is now 100. */
async function running(count, options = {}, browser = new Browser()) {
  const open = () => browser.open(TEN, { warnAt: 3000, starts: true, ...options });
  const tabs = Array.from({ length: count }, open);
  await browser.runTo(100);
  return [browser, ...tabs];
}

describe('runId', () => {
  const signIn = (browser, runId, settings = TEN) =>
    browser.open(settings, { runId, starts: true, warnAt: 3000 });

  it("does not let yesterday's abandoned session revoke today's", async () => {
    const [browser, a] = await running(1, { runId: 'monday' });
    a.close();
    await browser.runTo(86_400_000);
    const b = signIn(browser, 'tuesday');
    b.timer.restart();
    await browser.pass(1000);
    expect([b.log, left(b)]).toEqual([[], [9000]]);
  });

  it.each([
    ['the same one keeps the stored timer', 7, 7, 9900],
    ['giving none keeps the stored timer', 7, undefined, 9900],
    ['another brings its own settings', 7, 8, 5000],
    ['a string is not its number', 7, '7', 5000],
    ['a timer that was stored with none is dropped', undefined, 0, 5000],
  ])('%s', async (_, first, second, timeLeft) => {
    const [browser, a] = await running(1, { runId: first });
    const b = signIn(browser, second, { duration: 5000 });
    expect(left(b)).toEqual([timeLeft]);
    await browser.pass(10);
    expect(left(a)).toEqual(left(b));
  });

  it('takes the place of a running timer even with an idle one, in storage that was cleared', async () => {
    const [browser, a] = await running(1, { runId: 1 });
    a.storage.clear();
    browser.open(TEN, { runId: 2 });
    await browser.runTo(20_000);
    expect([statuses(a), a.log]).toEqual([['idle'], []]);
  });

  it('drops the run at once, though the new timer has no settings yet', async () => {
    const [browser, a] = await running(1, { runId: 1 });
    const b = browser.open(null, { runId: 2 });
    await browser.runTo(20_000);
    expect([statuses(a), a.log, b.timer.getTickInterval()]).toEqual([['idle'], [], 0]);
    const c = browser.open({ duration: 4000 }, { starts: true });
    await browser.pass(1000);
    expect([left(a, b, c), stored(browser).runId]).toEqual([[3000, 3000, 3000], 2]);
  });

  it('lets a tab that slept receive nothing of the dropped run, and gives its commands to the new', async () => {
    const [browser, a, b] = await running(2, { runId: 1 });
    b.freeze(19_900);
    await browser.runTo(19_000);
    a.close();
    const c = signIn(browser, 2);
    await browser.runTo(20_001);
    b.timer.addTime(1000);
    await browser.runTo(21_000);
    expect([b.log, left(b, c), stored(browser).runId]).toEqual([[], [9000, 9000], 2]);
  });

  it('lets a tab that slept receive no threshold that a command jumped over in the dropped run', async () => {
    const [browser, a, b] = await running(2, { runId: 1 });
    b.freeze(900);
    a.timer.seek(8000).pause();
    signIn(browser, 2);
    await browser.runTo(2000);
    expect(b.log).toEqual([]);
  });

  it('receives no threshold on the way from the dropped run to one that has less left', async () => {
    const [browser, a] = await running(1, { runId: 1 });
    const b = browser.open(null, { listensOnce: false });
    b.stored.unsubscribe();
    b.timer.seek(8000);
    b.run(() => persist(b.timer, KEY, { ...b.options, runId: 2 }));
    await browser.pass(100);
    expect([a.log, left(a)]).toEqual([[], [1900]]);
  });

  it.each([false, true])(
    'is not undone by a command that races with it (closed %s)',
    async (closes) => {
      const [browser, a] = await running(1, { runId: 1 });
      const b = signIn(browser, 2, { duration: 20_000 });
      if (closes) b.close();
      a.timer.restart();
      await browser.runTo(15_000);
      expect([a.log, left(a), stored(browser).runId]).toEqual([[], [5100], 2]);
    },
  );

  it('is not undone by a tab that slept through several', async () => {
    const [browser, a] = await running(1, { runId: 1 });
    a.freeze(900);
    const [, last] = [signIn(browser, 2), signIn(browser, 3)];
    await browser.runTo(1000);
    a.timer.pause();
    await browser.runTo(2000);
    expect([statuses(a, last), stored(browser).runId]).toEqual([['running', 'running'], 3]);
  });

  it('keeps a tab that froze at the old finish from emitting finishOnce$ later', async () => {
    const [browser, a] = await running(1, { runId: 1 });
    a.timer.finish$.subscribe(() => a.freeze(5000));
    await browser.runTo(12_000);
    signIn(browser, 2);
    await browser.runTo(18_000);
    expect(a.log).toEqual(['7000:warning', '10000:finish']);
  });

  it('gives each run its finishOnce$, also when a runId is used again', async () => {
    const browser = new Browser();
    for (const runId of [1, 2, 1, 2]) {
      signIn(browser, runId, { duration: 100 });
      await browser.pass(1000);
    }
    expect(browser.received('once')).toEqual([101, 1101, 2101, 3101]);
  });
});

describe.each([false, true])('when storage is cleared (tabs read ahead: %s)', (readsAhead) => {
  const open = (count) => running(count, {}, Object.assign(new Browser(), { readsAhead }));

  it('stops every tab with cancel() and then clear(), and leaves nothing', async () => {
    const [browser, a, b, c] = await open(3);
    a.timer.cancel();
    a.stored.clear();
    await browser.runTo(20_000);
    expect([statuses(b, c), b.log, browser.items.size]).toEqual([['idle', 'idle'], [], 0]);
  });

  it('does so from a tab that is waiting for updates', async () => {
    const [browser, a, b] = await open(2);
    a.freeze(7900);
    await browser.runTo(8001);
    a.timer.cancel();
    a.stored.clear();
    await browser.runTo(20_000);
    expect([statuses(a, b), browser.items.size]).toEqual([['idle', 'idle'], 0]);
  });

  it('keeps the later of two commands that crossed', async () => {
    const [browser, a, b] = await open(2);
    a.timer.pause();
    await browser.pass(1);
    b.timer.restart();
    b.storage.clear();
    await browser.pass(1000);
    expect(left(a, b)).toEqual([9000, 9000]);
  });

  it('takes a cleared command that is dated earlier because the clock went back', async () => {
    const [browser, a, b] = await open(2);
    browser.clock.shiftClock(-60_000);
    a.timer.cancel();
    a.stored.clear();
    await browser.pass(100);
    expect(statuses(b)).toEqual(['idle']);
  });

  it('goes on with a renewed run, though a tab from the back-forward cache ends the old one', async () => {
    const [browser, a, b] = await open(2);
    b.cache(11_000);
    await browser.runTo(6000);
    a.timer.restart();
    a.storage.clear();
    await browser.runTo(12_000);
    a.timer.addTime(1000);
    await browser.runTo(20_000);
    expect([a.log, b.received('finish')[0]]).toEqual([
      ['14000:warning', '17000:finish', expect.stringMatching(/once/)],
      11_350,
    ]);
  });

  it.each([
    ['finishOnce$', 'stored'],
    ['finishOnce$', 'storage'],
    ['finish$', 'stored'],
    ['finish$', 'storage'],
  ])('emits finishOnce$ once if each handler of %s calls %s.clear()', async (stream, what) => {
    const [browser, ...tabs] = await open(3);
    for (const tab of tabs) (tab.stored[stream] ?? tab.timer[stream]).subscribe(tab[what].clear);
    await browser.runTo(20_000);
    expect([browser.received('finish'), browser.received('once')]).toEqual([
      [10_000, 10_000, 10_000],
      [10_001],
    ]);
    if (what === 'stored') expect(browser.items.size).toBe(0);
  });

  it('emits in a new tab no second finish of a run in overtime', async () => {
    const [browser, a] = await open(1);
    a.timer.set({ duration: 100, overtime: true }).start();
    await browser.runTo(1000);
    a.storage.clear();
    const b = browser.open();
    await browser.runTo(3000);
    expect([b.log, left(a, b)]).toEqual([[], [-2800, -2800]]);
  });

  it('emits in a tab that was frozen a finish that has been cleared', async () => {
    const [browser, a, b] = await open(2);
    a.stored.finishOnce$.subscribe(a.stored.clear);
    b.freeze(5000);
    a.timer.addTime(-9000);
    await browser.runTo(20_000);
    expect([b.received('finish'), browser.received('once'), browser.items.size]).toEqual([
      [5355],
      [1001],
      0,
    ]);
  });
});

describe.each([
  ['the page is left', (tab) => tab.leave()],
  ['the timer is disposed', (tab) => tab.timer.dispose()],
])('a command that is waiting for updates when %s', (_, leave) => {
  async function blockedUntil(time, commands) {
    const [browser, a] = await running(1);
    a.freeze(time - 100);
    await browser.runTo(time);
    commands(a.timer);
    leave(a);
    const b = browser.open();
    await browser.pass(1000);
    expect(a.log).toEqual([]);
    return [statuses(b)[0], left(b)[0], b.received('finish').length];
  }

  it.each([
    ['cancel', 8000, (timer) => timer.cancel(), ['idle', 10_000, 0]],
    ['addTime and pause', 8000, (timer) => timer.addTime(500).pause(), ['paused', 2500, 0]],
    ['restart after the end', 12_000, (timer) => timer.restart(), ['running', 9000, 0]],
    ['pause after the end', 12_000, (timer) => timer.pause(), ['finished', 0, 1]],
    ['addTime after the end', 12_000, (timer) => timer.addTime(5000), ['finished', 0, 1]],
  ])('is stored, or dropped: %s', async (_, time, commands, expected) => {
    expect(await blockedUntil(time, commands)).toEqual(expected);
  });

  it('is applied to the updates that have come', async () => {
    const [browser, a, b] = await running(2);
    b.freeze(11_900);
    await browser.runTo(6000);
    a.timer.restart();
    await browser.runTo(12_000);
    b.timer.pause();
    await browser.pass(50);
    leave(b);
    await browser.pass(1000);
    expect([statuses(a), left(a)]).toEqual([['paused'], [3950]]);
  });
});

describe('a tab that is left while it waits for updates', () => {
  async function waiting() {
    const [browser, a] = await running(1);
    a.freeze(7900);
    await browser.runTo(8000);
    return [browser, a];
  }

  it("stores a command from the app's own pagehide handler", async () => {
    const [browser, a] = await waiting();
    a.window.addEventListener('pagehide', () => a.timer.pause());
    a.leave();
    expect(statuses(browser.open())).toEqual(['paused']);
  });

  it('has applied its command once when it comes back', async () => {
    const [browser, a] = await waiting();
    a.timer.addTime(9000);
    a.cache(1000);
    await browser.runTo(10_000);
    expect(left(a, browser.open())).toEqual([9000, 9000]);
  });
});

describe('thresholds', () => {
  it.each([
    ['from idle', (timer) => timer.cancel(), (timer) => timer.seek(8000).start()],
    ['after a restart', (timer) => timer.seek(9000), (timer) => timer.restart().seek(8000).pause()],
    [
      'after time was added',
      (timer) => timer.seek(9000),
      (timer) => timer.addTime(9000).addTime(-8000),
    ],
    [
      'of a stopwatch, which has none',
      (timer) => timer.set({ duration: Infinity }),
      (timer) => timer.seek(5).start(),
      0,
    ],
  ])('that a command jumps over %s reach every tab', async (_, before, jump, count = 1) => {
    const [browser, a, b] = await running(
      2,
      {},
      Object.assign(new Browser(), { readsAhead: true }),
    );
    before(a.timer);
    await browser.pass(100);
    a.log.length = b.log.length = 0;
    jump(a.timer);
    await browser.pass(100);
    expect([a.log.length, b.log.length, a.errors]).toEqual([count, count, []]);
  });

  it('are not received twice when a command crosses them while an update is on its way', async () => {
    const [browser, a, b] = await running(2);
    await browser.runTo(6998);
    a.timer.addTime(-1);
    await browser.runTo(8000);
    expect([a.log, b.log]).toEqual([['6999:warning'], ['7000:warning']]);
  });

  it('are not repeated by calling persist again, but one that is due is received', async () => {
    const [browser, a] = await running(1);
    const again = () => a.run(() => persist(a.timer, KEY, a.options));
    a.freeze(7400);
    await browser.runTo(7500);
    again().unsubscribe();
    again();
    again();
    expect(a.log).toEqual(['7500:warning']);
  });
});

it("does not take a scheduler's rounding for a blocked tab", async () => {
  const browser = new Browser();
  runSchedulersOn(browser.clock);
  browser.schedulerForTab = () => createBatchScheduler({ resolution: 50 });
  await browser.runTo(7);
  const [, a] = await running(1, {}, browser);
  await browser.runTo(20_000);
  expect(a.log).toEqual(['7050:warning', '10050:finish', '10051:once']);
});

it('mends damage once, so a storage that spoils each write sets no tabs looping', async () => {
  const [browser, a, b] = await running(2);
  for (const { storage } of [a, b]) {
    const { setItem } = storage;
    storage.setItem = (key, text) => setItem(key, text.slice(0, -1));
  }
  browser.writes.length = 0;
  a.timer.addTime(1000);
  await browser.runTo(5000);
  expect(browser.writes.length).toBeLessThanOrEqual(3);
  expect(b.errors[0]).toMatch(/damaged/);
});
