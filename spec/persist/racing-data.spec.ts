import { describe, expect, it } from 'vitest';
import { openWithData } from '../support/data-tabs.js';
import { EPOCH } from '../support/hand-scheduler.js';
import { Browser } from '../support/tabs.js';

describe.each([
  ['a deadline that has just passed', { until: EPOCH + 60_000 }, { until: EPOCH + 900 }],
  ['one in overtime', { until: EPOCH + 60_000, overtime: true }, { until: EPOCH + 900 }],
  ['a report of zero', { timeLeft: 60_000 }, { timeLeft: 0 }],
  ['a new runId with no time left', { timeLeft: 60_000, runId: 1 }, { timeLeft: 0, runId: 2 }],
])('%s, pushed to three tabs', (_, first, pushed) => {
  it.each([1, 5, 40])(
    'finishes once if they are 0 to 10 ms apart, and storage takes %d',
    async (ms) => {
      for (let gap = 0; gap <= 10; gap++) {
        const browser = Object.assign(new Browser(), { latency: () => ms });
        const tabs = [1, 2, 3].map(() => openWithData(browser, first));
        await browser.runTo(1000);
        for (const tab of tabs) await browser.pass(gap).then(() => tab.update(pushed));
        await browser.runTo(9000);
        const counts = [...tabs.map((tab) => tab.received('finish')), browser.received('once')];
        expect(
          counts.map(({ length }) => length),
          `${gap} ms apart`,
        ).toEqual([1, 1, 1, 1]);
      }
    },
  );
});

describe('a frozen tab that gets two queued runIds, when the shared run is on the later one', () => {
  it.each([
    ['before the updates from storage', 0, true],
    ['before them, with the other tab closed', 0, false],
    ['after them', 50, true],
  ])('lets the run go on, if they come %s', async (_, delay, staysOpen) => {
    const browser = new Browser();
    const data = { duration: 30_000, autoStart: true, runId: 1 };
    const [awake, frozen] = [openWithData(browser, data), openWithData(browser, data)];
    frozen.freeze(9000);
    for (const runId of [2, 3]) await browser.pass(2000).then(() => awake.update({ runId }));
    if (!staysOpen) awake.leave();
    await browser.runTo(9000 + delay);
    for (const runId of [2, 3]) frozen.update({ runId });
    await browser.runTo(10_000);
    const tabs = [
      frozen,
      openWithData(browser, { ...data, runId: 3 }),
      ...(staysOpen ? [awake] : []),
    ];
    expect(tabs.map(({ timer }) => timer.getState().timeLeft)).toEqual(tabs.map(() => 24_000));
  });
});

it('does not let the reports of a run that the other tabs have left end the next one', async () => {
  const browser = new Browser();
  const [ahead, behind] = [1, 2].map(() => openWithData(browser, { timeLeft: 9000, runId: 1 }));
  ahead.update({ timeLeft: 30_000, runId: 2 });
  await browser.pass(1000);
  behind.update({ timeLeft: 0 });
  await browser.pass(1000);
  expect([ahead.result().text, ahead.log]).toEqual(['00:28', []]);
  expect([behind.result().text, behind.log]).toEqual(['00:00', ['1000:finish', '1001:once']]);
});

it.each([
  [{ timeLeft: null }, { timeLeft: 0 }],
  [{ until: null }, { until: EPOCH - 900 }],
])('claims one finish when three tabs go from %o to %o together', async (first, pushed) => {
  for (let gap = 0; gap <= 10; gap++) {
    const browser = new Browser();
    const tabs = [1, 2, 3].map(() => openWithData(browser, first));
    for (const tab of tabs) await browser.pass(gap).then(() => tab.update(pushed));
    await browser.runTo(9000);
    expect(browser.received('once'), `${gap} ms apart`).toHaveLength(1);
    expect(tabs.filter((tab) => tab.received('finish').length > 1)).toEqual([]);
    expect(tabs.map((tab) => tab.result().status)).toEqual(Array(3).fill('finished'));
  }
});
