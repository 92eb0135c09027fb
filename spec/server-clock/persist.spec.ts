import { expect, it } from 'vitest';
import { createServerScheduler } from '../../src/index.js';
import { EPOCH } from '../support/hand-scheduler.js';
import { runSchedulersOn } from '../support/schedulers-on.js';
import { Browser } from '../support/tabs.js';

const HOUR = 3_600_000;
const left = ({ timer }) => timer.getState().timeLeft;

/** Its tabs have a server scheduler each, which knows nothing until it is given to `answer`. */
function browserThatIsFastBy(ms) {
  const browser = new Browser();
  browser.clock.shiftClock(ms);
  runSchedulersOn(browser.clock);
  browser.schedulerForTab = () => createServerScheduler({ onError() {} });
  const answer = (tab) => (tab.ownScheduler.sync(EPOCH + browser.clock.time), tab);
  const open = (settings) => browser.open(settings, { starts: true, warnAt: 3000 });
  return { browser, answer, open };
}

it.each([HOUR, -HOUR])('a tab that awaits its answer ends no run, %d fast', async (fastBy) => {
  const { browser, answer, open } = browserThatIsFastBy(fastBy);
  const a = answer(open({ until: EPOCH + 20_000 }));
  await browser.runTo(1000);
  const b = open({ until: EPOCH + 20_000 });
  await browser.runTo(4000);
  expect([left(a), a.log, b.log]).toEqual([16_000, [], []]);
  expect(left(answer(b))).toBe(16_000);
  await browser.runTo(30_000);
  expect(browser.received('warning')).toEqual([17_000, 17_000]);
  expect(browser.received('finish')).toEqual([20_000, 20_000]);
  expect([browser.received('once').length, a.errors, b.errors]).toEqual([1, [], []]);
});

it.each([
  [HOUR, { until: EPOCH + 20_000 }],
  [-HOUR, { until: EPOCH + 20_000 }],
  [HOUR, { duration: 20_000 }],
  [-HOUR, { duration: 20_000 }],
])('a reload changes nothing, %d fast, for %o', async (fastBy, settings) => {
  for (const wasAnswered of [true, false]) {
    const { browser, answer, open } = browserThatIsFastBy(fastBy);
    const before = open(settings);
    await browser.runTo(100);
    if (wasAnswered) answer(before);
    await browser.runTo(2000);
    before.leave();
    const after = open(settings);
    await browser.runTo(3000);
    expect(left(answer(after))).toBe(17_000);
    await browser.runTo(30_000);
    expect(after.received('finish')).toEqual([20_000]);
  }
});

it.each([HOUR, -HOUR])('a stored since uses the server, %d fast', async (fastBy) => {
  const { browser, answer, open } = browserThatIsFastBy(fastBy);
  const first = open({ since: EPOCH - 5000 });
  await browser.runTo(1000);
  const second = open({ since: EPOCH - 5000 });
  await browser.runTo(2000);
  [first, second].forEach(answer);
  await browser.runTo(3000);
  expect([first, second].map(({ timer }) => timer.getState().elapsed)).toEqual([8000, 8000]);
});

it('stores a command that a page gives as it is left, before any answer', async () => {
  const { browser, answer, open } = browserThatIsFastBy(0);
  const leaving = open({ until: EPOCH + 20_000 });
  await browser.runTo(1000);
  leaving.window.dispatchEvent(new Event('pagehide'));
  leaving.timer.pause();
  leaving.close();
  await browser.runTo(3000);
  const state = answer(open({ until: EPOCH + 20_000 })).timer.getState();
  expect(state).toMatchObject({ status: 'paused', timeLeft: 19_000 });
});

it('shares a start() that seemed to do nothing, once the answer shows the deadline is ahead', async () => {
  const { browser, answer, open } = browserThatIsFastBy(HOUR);
  const first = answer(open({ until: EPOCH + 20_000 }));
  first.timer.seek(20_000);
  await browser.runTo(2000);
  const second = open({ until: EPOCH + 20_000 });
  second.timer.start();
  await browser.runTo(3000);
  answer(second);
  await browser.runTo(4000);
  expect([left(first), left(second)]).toEqual([16_000, 16_000]);
});

it("does not claim the finish that another tab took from the device's wrong clock", async () => {
  const { browser, answer, open } = browserThatIsFastBy(HOUR);
  const right = answer(open({ until: EPOCH + 20_000 }));
  const wrong = browser.open({ until: EPOCH + 20_000 }, { listensOnce: false });
  await browser.runTo(19_000);
  expect([wrong.received('finish').length, right.received('once')]).toEqual([1, []]);
  await browser.runTo(30_000);
  expect(right.received('once')).toEqual([20_001]);
});
