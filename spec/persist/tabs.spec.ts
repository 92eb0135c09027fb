import { describe, expect, it, vi } from 'vitest';
import { collect } from '../support/by-hand.js';
import { Browser, KEY } from '../support/tabs.js';

/** Tabs on a session of 10 s that began at 0, and warns with 3 s left. It is now 100. */
async function session(count, settings = { duration: 10_000 }) {
  const browser = new Browser();
  const tabs = Array.from({ length: count }, () => browser.open(settings, { warnAt: 3000 }));
  tabs[0].timer.start();
  await browser.runTo(100);
  return [browser, ...tabs];
}
const left = (...tabs) => tabs.map(({ timer }) => timer.getState().timeLeft);
const onces = (browser) => browser.tabs.flatMap((tab) => tab.received('once')).length;

it('shows a command in every tab, with the same deadline, and writes nothing else', async () => {
  const [browser, a, b, c] = await session(3);
  browser.writes.length = 0;
  b.timer.addTime(500);
  b.timer.start();
  await browser.runTo(6000);
  expect([left(a, b, c), browser.writes]).toEqual([[4500, 4500, 4500], [KEY]]);
});

it('warns and finishes on time in every tab, and once in one', async () => {
  const [browser, a, b] = await session(2);
  await browser.runTo(20_000);
  expect([a.log, b.log]).toEqual([
    ['7000:warning', '10000:finish', '10001:once'],
    ['7000:warning', '10000:finish'],
  ]);
});

it('lets one of two commands at the same moment win everywhere', async () => {
  const [browser, a, b, c] = await session(3);
  a.timer.pause();
  b.timer.addTime(5000);
  await browser.runTo(200);
  expect(left(a, b, c)).toEqual([14_800, 14_800, 14_800]);
});

it('warns every tab of a threshold that a command jumps over, but not of a short fresh run', async () => {
  const [browser, a, b] = await session(2);
  a.timer.addTime(-8000);
  await browser.runTo(200);
  a.timer.restart();
  await browser.runTo(300);
  a.timer.set({ duration: 2000 }).start();
  await browser.runTo(400);
  expect([a.log, b.log]).toEqual([['100:warning'], ['105:warning']]);
});

it('emits in every tab the one finish that a command causes', async () => {
  const [browser, a, b] = await session(2);
  const states = collect(b.timer.state$);
  a.timer.addTime(-99_000);
  await browser.runTo(5000);
  expect([b.received('finish'), onces(browser)]).toEqual([[105], 1]);
  expect(states.map(({ status }) => status)).toEqual(['running', 'finished']);
});

describe('a tab that was frozen', () => {
  it.each([
    ['past the warning', 100, 8000],
    ['past the end', 100, 12_000],
    ['until the very moment of the end', 9050, 950],
    ['until just before the end', 9050, 948],
  ])('%s does not end a session that another renewed', async (_, from, length) => {
    const [browser, a, b] = await session(2);
    await browser.runTo(from);
    b.freeze(length);
    b.log.length = 0;
    for (let time = from + 20; time < from + length - 150; time += 200) {
      await browser.runTo(time);
      a.timer.restart();
    }
    await browser.runTo(from + length + 1000);
    expect([b.log, a.received('finish'), left(b)]).toEqual([[], [], left(a)]);
  });

  it('while paused is not misled by the first of many renewals', async () => {
    const [browser, a, b] = await session(2);
    a.timer.pause();
    await browser.runTo(200);
    b.freeze(30_000);
    for (let time = 1000; time < 30_000; time += 4000) {
      await browser.runTo(time);
      a.timer.restart();
    }
    await browser.runTo(31_000);
    expect([b.log, left(b)]).toEqual([[], [8000]]);
  });

  it('emits a real warning and finish after a short wait', async () => {
    const [browser, a] = await session(1);
    a.freeze(11_900);
    await browser.runTo(20_000);
    expect(a.log).toEqual(['12250:warning', '12250:finish', '12251:once']);
  });

  it('waits once more if it is blocked all through that wait', async () => {
    const [browser, a, b] = await session(2);
    b.freeze(11_900);
    await browser.runTo(6000);
    a.timer.addTime(60_000);
    await browser.runTo(12_001);
    b.freeze(3000);
    await browser.runTo(20_000);
    expect(b.log).toEqual([]);
  });

  it('receives a finish that it missed, though the next run has begun', async () => {
    const [browser, a, b] = await session(2);
    a.timer.finish$.subscribe(() => a.timer.restart());
    const states = collect(b.timer.state$);
    b.freeze(24_900);
    await browser.runTo(26_000);
    expect([b.received('finish'), left(b), onces(browser)]).toEqual([[25_250], [4000], 2]);
    expect(states.map(({ status }) => status)).toEqual([
      'running',
      'finished',
      'running',
      'running',
    ]);
  });

  describe('and is given a command as it wakes', () => {
    async function waking(renewed) {
      const [browser, a, b] = await session(2);
      b.freeze(11_900);
      await browser.runTo(5000);
      if (renewed) a.timer.restart();
      else a.close();
      await browser.runTo(12_001);
      return [browser, a, b];
    }

    it('shows it at once, and applies it again after the updates', async () => {
      const [browser, a, b] = await waking(true);
      const states = collect(b.timer.state$);
      b.timer.addTime(20_000).pause();
      expect(states.at(-1)).toMatchObject({ status: 'paused', timeLeft: 20_000 });
      await browser.runTo(13_000);
      expect([b.received('finish'), left(a, b)]).toEqual([[], [22_750, 22_750]]);
    });

    it.each([
      ['restart', 'running'],
      ['pause', 'finished'],
      ['start', 'finished'],
    ])('cannot lose a real finish to %s()', async (command, status) => {
      const [browser, , b] = await waking(false);
      expect(b.timer[command]().getState().status).not.toBe('finished');
      await browser.runTo(13_000);
      expect([b.received('finish'), b.timer.getState().status]).toEqual([[12_250], status]);
    });

    it('goes on by itself if the sharing stops meanwhile', async () => {
      const [browser, , b] = await waking(false);
      b.timer.restart();
      browser.writes.length = 0;
      b.stored.unsubscribe();
      expect([b.received('finish'), left(b), browser.writes]).toEqual([[12_001], [10_000], []]);
    });
  });
});

describe('a new tab', () => {
  it('takes the stored timer, with its settings', async () => {
    const [browser, a] = await session(1, { duration: 9000, tickInterval: 500 });
    a.timer.pause();
    await browser.runTo(60_000);
    expect(browser.open().timer.getState()).toMatchObject({
      status: 'paused',
      timeLeft: 8900,
      tickInterval: 500,
    });
  });

  it.each([false, true])(
    'receives an end that passed with no tab open, if it is the first (overtime %s)',
    async (overtime) => {
      const [browser, a] = await session(1, { duration: 10_000, overtime });
      a.close();
      await browser.runTo(60_000);
      const first = browser.open();
      await browser.runTo(61_000);
      const later = browser.open();
      await browser.runTo(62_000);
      expect([first.log, later.log]).toEqual([['60000:finish', '60001:once'], []]);
      expect(later.timer.getState()).toEqual(first.timer.getState());
    },
  );

  it('does not end the session when another script has cleared the storage', async () => {
    const [browser, a] = await session(1);
    browser.write(KEY, null);
    await browser.runTo(1000);
    const b = browser.open();
    await browser.runTo(2000);
    expect([a.timer.isRunning(), left(a, b)]).toEqual([true, [8000, 8000]]);
  });
});

describe('finishOnce$', () => {
  it('emits in a tab that subscribes, though another finished first', async () => {
    const browser = new Browser();
    browser.open({ duration: 100 }, { listensOnce: false }).timer.start();
    const b = browser.open();
    b.freeze(5000);
    await browser.runTo(9000);
    expect(b.received('once')).toHaveLength(1);
  });

  it.each([
    ['before it has emitted', 10_000, [0, 1]],
    ['after it has emitted', 10_001, [1, 0]],
  ])('emits once when the tab that holds the lock closes %s', async (_, time, expected) => {
    const [browser, a, b] = await session(2);
    await browser.runTo(time);
    a.close();
    await browser.runTo(20_000);
    expect([a, b].map((tab) => tab.received('once').length)).toEqual(expected);
  });

  it('still emits, then completes, when a finish handler disposes the timer', async () => {
    const [browser, a] = await session(1);
    const values = collect(a.stored.finishOnce$);
    a.timer.finish$.subscribe(() => a.timer.dispose());
    await browser.runTo(20_000);
    expect(values).toEqual([undefined, 'done']);
  });

  it('emits without Web Locks too', async () => {
    const browser = Object.assign(new Browser(), { hasLocks: false });
    browser.open().timer.start();
    await browser.runTo(20_000);
    expect(onces(browser)).toBe(1);
  });
});

it.each(['unsubscribe', 'clear'])('%s() stops the sharing, and no other tab', async (method) => {
  const [browser, a, b] = await session(2);
  a.stored[method]();
  a.timer.pause();
  await browser.runTo(1000);
  expect([browser.items.has(KEY), left(a, b)]).toEqual([method === 'unsubscribe', [9900, 9000]]);
  b.timer.restart();
  await browser.runTo(2000);
  expect(a.timer.isPaused()).toBe(true);
});

it('reads storage for no tick', async () => {
  const browser = new Browser();
  const tab = browser.open({ duration: 60_000 }, { starts: true });
  await browser.runTo(500);
  const read = vi.spyOn(tab.storage, 'getItem');
  await browser.runTo(30_000);
  expect(read).not.toHaveBeenCalled();
});

it('emits finishOnce$ for a finish that a command causes in the only tab', async () => {
  const browser = new Browser();
  browser.open({ duration: 5000 }, { starts: true }).timer.addTime(-5000);
  await browser.runTo(100);
  expect(browser.received('once')).toEqual([1]);
});

it('does not take the time that it was paused for a freeze', async () => {
  const browser = new Browser();
  const tab = browser.open({ duration: 5000 }, { starts: true });
  await browser.runTo(4950).then(() => tab.timer.pause());
  await browser.runTo(20_000).then(() => tab.timer.start());
  await browser.runTo(21_000);
  expect(tab.received('finish')).toEqual([20_050]);
});

it('writes nothing for a tick whose handler takes time', async () => {
  const browser = new Browser();
  const tab = browser.open({ duration: 60_000 }, { starts: true });
  tab.timer.tick$.subscribe(() => browser.clock.block(5));
  browser.writes.length = 0;
  await browser.runTo(5000);
  expect(browser.writes).toEqual([]);
});

it('catches up with a pause when it comes back from the back-forward cache', async () => {
  const browser = new Browser();
  const [cached, other] = [1, 2].map(() => browser.open({ duration: 60_000 }, { starts: true }));
  cached.cache(3000);
  await browser.runTo(1000).then(() => other.timer.pause());
  await browser.runTo(3000);
  expect(cached.timer.getState()).toMatchObject({ status: 'paused', timeLeft: 59_000 });
});
