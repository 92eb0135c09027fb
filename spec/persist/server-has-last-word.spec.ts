// Persisted hooks that follow a server's reports, when storage or the device's clock says otherwise.

import { describe, expect, it } from 'vitest';
import { monotonicScheduler } from '../../src/index.js';
import { openWithData } from '../support/data-tabs.js';
import { EPOCH } from '../support/hand-scheduler.js';
import { runSchedulersOn } from '../support/schedulers-on.js';
import { Browser, KEY } from '../support/tabs.js';

const [MINUTE, HOUR] = [60_000, 3_600_000];
const shown = (...tabs) => tabs.map((tab) => `${tab.result().status} ${tab.result().text}`);
const storedRunId = (browser) => JSON.parse(browser.items.get(KEY)).runId;

/** `report(runId, end)` is the true report of a run that ends at that time. */
function device() {
  const browser = Object.assign(new Browser(), { schedulerForTab: () => monotonicScheduler });
  const { clock } = browser;
  runSchedulersOn(clock);
  const report = (runId, end) => ({
    runId,
    timeLeft: Math.max(0, end - clock.time),
    asOf: clock.time,
  });
  return { browser, clock, report, open: (data) => openWithData(browser, data) };
}

describe('the first new report after opening', () => {
  it.each([
    [10 * MINUTE, 'reloads'],
    [HOUR, 'reloads'],
    [10 * MINUTE, 'opens a second tab'],
    [HOUR, 'opens a second tab'],
  ])('is believed when the clock goes %d forward, and the user %s', async (shift, what) => {
    const { browser, clock, report, open } = device();
    const first = open(report('a', HOUR));
    await browser.runTo(2 * MINUTE);
    if (what === 'reloads') first.close();
    clock.shiftClock(shift);
    open(report('a', HOUR));
    await browser.pass(1000);
    const tabs = browser.tabs.filter(({ isAwake }) => isAwake);
    expect(shown(...tabs)).toEqual(tabs.map(() => 'running 57:59'));
    expect(browser.received('finish')).toEqual([]);
  });

  it('corrects a run that was opened on cached data, and has finished by its age', async () => {
    const { browser, clock, report, open } = device();
    const cached = report('a', HOUR);
    const first = open(cached);
    await browser.runTo(2 * MINUTE);
    clock.shiftClock(HOUR);
    const second = open(cached);
    await browser.pass(1000);
    expect(shown(first, second)).toEqual(['running 57:59', 'finished 00:00']);
    second.update(report('a', HOUR));
    await browser.pass(1000);
    expect([shown(first, second), first.log]).toEqual([['running 57:58', 'running 57:58'], []]);
  });

  it('does not undo a stored finish by being late', async () => {
    const { browser, open } = device();
    const first = open({ runId: 'a', timeLeft: 20_000, asOf: 0 });
    await browser.runTo(22_000);
    first.leave();
    const second = open({ runId: 'a', timeLeft: 5000, asOf: 15_000 });
    await browser.pass(9000);
    expect([shown(second), second.log]).toEqual([['finished 00:00'], []]);
  });

  it.each([
    ['a reload', (tab) => tab.leave()],
    ['a remount', (tab) => tab.stored.setMounted(false)],
  ])('is not one that the page had before %s', async (_, leave) => {
    const { browser, report, open } = device();
    const first = open(report('a', MINUTE));
    await browser.runTo(10_000);
    const cached = report('a', MINUTE);
    first.update(cached);
    leave(first);
    await browser.runTo(30_000);
    expect(shown(open(cached))).toEqual(['running 00:30']);
  });

  it("is not needed after a time with no data, since the tab's own run goes on", async () => {
    const { browser, clock, report, open } = device();
    const tab = open(report('a', MINUTE));
    tab.update({ timeLeft: null });
    await browser.runTo(10_000);
    clock.shiftClock(HOUR);
    tab.update({ timeLeft: MINUTE });
    await browser.pass(1000);
    expect([shown(tab), tab.log]).toEqual([['running 00:49'], []]);
  });
});

it("takes the time that another tab was granted while this tab's data was unknown", async () => {
  const { browser, report, open } = device();
  const [tab, other] = [open(report('a', MINUTE)), open(report('a', MINUTE))];
  tab.update({ timeLeft: null });
  await browser.runTo(10_000);
  other.update(report('a', 2 * MINUTE));
  await browser.runTo(20_000);
  tab.update({ timeLeft: MINUTE });
  expect(shown(tab, other)).toEqual(['running 01:40', 'running 01:40']);
});

it("fires no threshold from another tab's entry, if a report during the wait grants time", async () => {
  const { browser, report, open } = device();
  const frozen = openWithData(browser, report('a', 10_000), { warnAt: 3000 });
  const other = open(report('a', 10_000));
  await browser.runTo(100);
  frozen.freeze(10_900);
  await browser.runTo(2000);
  other.update(report('a', 13_000));
  await browser.runTo(11_050);
  frozen.update(report('a', MINUTE));
  await browser.runTo(12_500);
  expect([shown(frozen), frozen.log]).toEqual([['running 00:48'], []]);
});

it('keeps the later run in storage when a page opens on the end of one that was cut short', async () => {
  const { browser, report, open } = device();
  const live = open(report('a', MINUTE));
  await browser.runTo(1000);
  live.update(report('b', MINUTE));
  await browser.runTo(2000);
  const late = open({ runId: 'a', timeLeft: 0, asOf: 500 });
  await browser.runTo(3000);
  expect([storedRunId(browser), shown(live, late)]).toEqual([
    'b',
    ['running 00:57', 'finished 00:00'],
  ]);
});

it('does not undo a command of another tab by what it stores when it is left', async () => {
  const { browser, report, open } = device();
  const tabs = [open(report('a', MINUTE)), open(report('a', MINUTE))];
  await browser.runTo(10_000);
  for (const tab of tabs) tab.update(report('a', MINUTE));
  tabs[0].timer.pause();
  tabs[1].leave();
  await browser.pass(1000);
  expect(shown(tabs[0], open({ runId: 'a', timeLeft: null }))).toEqual(
    Array(2).fill('paused 00:50'),
  );
});

describe('two runs under one key', () => {
  it('leave a finished tab as it is, while the next exam is sat in another', async () => {
    const { browser, report, open } = device();
    const old = open(report('a', 1000));
    await browser.runTo(5000);
    const next = open(report('b', 20_000));
    await browser.runTo(6000);
    expect(shown(old, next)).toEqual(['finished 00:00', 'running 00:14']);
    await browser.runTo(30_000);
    expect([old.log, next.log]).toEqual([
      ['1000:finish', '1001:once'],
      ['20000:finish', '20001:once'],
    ]);
  });

  it('each follow their own reports, finish once, and do not write over each other', async () => {
    const { browser, report, open } = device();
    const [a, alsoOnA] = [open(report('a', 20_000)), open(report('a', 20_000))];
    await browser.runTo(1000);
    const b = open(report('b', 30_000));
    await browser.runTo(2000);
    browser.writes.length = 0;
    for (const tab of [a, alsoOnA]) tab.update(report('a', 25_000));
    await browser.runTo(3000);
    expect([shown(a, b), browser.writes]).toEqual([['running 00:22', 'running 00:27'], []]);
    await browser.runTo(40_000);
    expect(browser.received('finish')).toEqual([25_000, 25_000, 30_000]);
    expect([browser.received('once'), storedRunId(browser)]).toEqual([[25_001, 30_001], 'b']);
  });

  it.each([
    ['the earlier tab moves to the later run', 0, 'b'],
    ['the later tab moves to the earlier run', 1, 'a'],
  ])('are shared again when %s', async (_, mover, runId) => {
    const { browser, report, open } = device();
    const tabs = [open(report('a', MINUTE)), open(report('b', MINUTE))];
    await browser.runTo(10_000);
    tabs[mover].update(report(runId, MINUTE));
    await browser.pass(1000);
    tabs[1 - mover].timer.pause();
    await browser.pass(1000);
    expect(shown(...tabs)).toEqual(['paused 00:49', 'paused 00:49']);
  });

  it('call onFinish in a tab that moves to a run which the others have just finished', async () => {
    const { browser, report, open } = device();
    const [behind, ahead] = [open(report('a', MINUTE)), open(report('a', MINUTE))];
    await browser.runTo(1000);
    ahead.update(report('b', 3000));
    await browser.runTo(4000);
    behind.update({ runId: 'b', timeLeft: 2000, asOf: 1000 });
    await browser.runTo(9000);
    expect([behind.log, ahead.log]).toEqual([['4000:finish'], ['3000:finish', '3001:once']]);
  });

  it("claim no finish again when a frozen tab's backlog passes through them", async () => {
    const { browser, report, open } = device();
    const [awake, frozen] = [open(report(1, 2000)), open(report(1, 2000))];
    await browser.runTo(100);
    frozen.freeze(19_900);
    const backlog = [];
    for (const [time, runId, end] of [
      [2000, 1, 2000],
      [3000, 2, 5000],
      [5000, 2, 5000],
      [6000, 3, MINUTE],
    ]) {
      await browser.runTo(time);
      awake.update(backlog[backlog.push(report(runId, end)) - 1]);
    }
    await browser.runTo(20_050);
    for (const data of backlog) frozen.update(data);
    await browser.runTo(25_000);
    expect(shown(awake, frozen)).toEqual(['running 00:35', 'running 00:35']);
    expect(browser.received('once')).toEqual([2001, 5001]);
  });
});

describe('going back to a run that has finished', () => {
  async function onSecondRun(asOfOfSecond = 12_000) {
    const world = device();
    const live = world.open({ runId: 'a', timeLeft: 10_000, asOf: 0 });
    await world.browser.runTo(12_000);
    live.update({ runId: 'b', timeLeft: MINUTE, asOf: asOfOfSecond });
    live.log.length = 0;
    await world.browser.runTo(13_000);
    return { ...world, live };
  }

  it.each([
    ['has no time left', { timeLeft: 0, asOf: 11_000 }],
    ['is from before its end', { timeLeft: 4000, asOf: 6000 }],
  ])(
    'from a new tab calls nothing, and leaves the later run, if the report %s',
    async (_, late) => {
      const { browser, open, live } = await onSecondRun();
      const tab = open({ runId: 'a', ...late });
      await browser.runTo(22_000);
      expect(shown(tab, live)).toEqual(['finished 00:00', 'running 00:50']);
      expect([tab.log, live.log, storedRunId(browser)]).toEqual([[], [], 'b']);
    },
  );

  it('and forward again in one tab goes on with the later run', async () => {
    const { browser, live } = await onSecondRun();
    live.update({ runId: 'a', timeLeft: 0, asOf: 11_000 });
    await browser.runTo(22_000);
    expect(shown(live)).toEqual(['finished 00:00']);
    live.update({ runId: 'b', timeLeft: MINUTE, asOf: 12_000 });
    expect([shown(live), live.log]).toEqual([['running 00:50'], []]);
  });

  it.each([
    ['moves its end', 12_000, { timeLeft: 4000, asOf: 13_000 }],
    ['has time left, and asOf begins again with each run', -1, { timeLeft: 4000, asOf: 0 }],
  ])('is a fresh run if the report %s', async (_, asOfOfSecond, again) => {
    const { browser, live } = await onSecondRun(asOfOfSecond);
    live.update({ runId: 'a', ...again });
    await browser.runTo(22_000);
    expect([live.log, storedRunId(browser)]).toEqual([['17000:finish', '17001:once'], 'a']);
  });

  it('calls nothing after a reload, if it finished while storage held the other run', async () => {
    const { browser, report, open } = device();
    const first = open(report('a', 5000));
    await browser.runTo(1000);
    open(report('b', MINUTE));
    await browser.runTo(9000);
    first.leave();
    const again = open(report('a', 5000));
    await browser.runTo(12_000);
    expect([first.log.length, again.log, shown(again)]).toEqual([2, [], ['finished 00:00']]);
  });
});

it('gives a turn that ends and is refilled in one millisecond one finish in each tab', async () => {
  for (const gap of [0, 2, 10]) {
    const { browser, open } = device();
    const tabs = [1, 2].map(() => open({ timeLeft: MINUTE, asOf: EPOCH }));
    await browser.runTo(1000);
    for (const tab of tabs) {
      for (const timeLeft of [0, 30_000]) tab.update({ timeLeft, asOf: EPOCH + 1000 });
      await browser.pass(gap);
    }
    await browser.runTo(2500);
    expect(shown(...tabs), `${gap} ms apart`).toEqual(['running 00:29', 'running 00:29']);
    expect([browser.received('finish').length, browser.received('once').length]).toEqual([2, 1]);
  }
});
