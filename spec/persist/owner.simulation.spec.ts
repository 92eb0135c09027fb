// A server's timer is paused, extended and ended at random. Its reports reach one to three persisted
// tabs late, twice, and as the backlog of a frozen tab. The owner is the truth.

import assert from 'node:assert/strict';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { CountdownTimer } from '../../src/index.js';
import { timesOf } from '../support/by-hand.js';
import { openWithData } from '../support/data-tabs.js';
import { between, seeded } from '../support/seed.js';
import { Browser } from '../support/tabs.js';

const [DURATION, WARN_AT] = [20_000, 6000];
const call = (name, ...args) => fc.tuple(fc.constant(name), ...args);
const scripts = fc.record({
  tabs: fc.array(fc.constantFrom('sync', 'hook'), { minLength: 1, maxLength: 3 }),
  delays: fc.array(fc.oneof(between(0, 10), between(0, 600)), { minLength: 1 }),
  storageDelay: fc.constantFrom(1, 5, 40),
  moves: fc.array(
    fc.record({
      pause: between(1, 3000),
      action: fc.oneof(
        { weight: 3, arbitrary: fc.constantFrom(['pause'], ['start'], ['repeat']) },
        { weight: 2, arbitrary: call('freeze', fc.nat(), between(500, 25_000)) },
        { weight: 2, arbitrary: call('addTime', between(2000, 9000)) },
        call('end'),
      ),
    }),
    { maxLength: 12, size: 'max' },
  ),
});

async function play({ tabs: kinds, delays, storageDelay, moves }) {
  const browser = Object.assign(new Browser(), { latency: () => storageDelay });
  const { clock } = browser;
  const owner = new CountdownTimer({ scheduler: clock }).set({ duration: DURATION }).start();
  const truth = { finishes: timesOf(owner.finish$, clock) };
  const tabs = kinds.map((kind) => {
    const tab =
      kind === 'hook'
        ? openWithData(browser, { timeLeft: DURATION, asOf: 0 }, { warnAt: WARN_AT })
        : browser.open({ duration: DURATION }, { warnAt: WARN_AT });
    const take = kind === 'hook' ? tab.update : (report) => tab.timer.sync(report);
    return Object.assign(tab, { take, inbox: [], isHook: kind === 'hook' });
  });

  // A connection keeps its messages in order, however late they are.
  let [sent, latest] = [0];
  const send = (report) => {
    for (const tab of tabs) {
      tab.inbox.push(report);
      tab.schedule(() => tab.take(tab.inbox.shift()), delays[sent++ % delays.length], 1);
    }
  };
  const push = () => {
    const { timeLeft, duration } = owner.getState();
    send((latest = { timeLeft, duration, paused: owner.isPaused(), asOf: clock.time }));
  };
  owner.state$.subscribe(push);
  await browser.pass(700);

  for (const {
    pause,
    action: [name, ...args],
  } of moves) {
    await browser.pass(pause);
    // Two reports with the same asOf cannot be put in order.
    if (clock.time === latest.asOf) await browser.pass(1);
    const { timeLeft } = owner.getState();
    // In its last second either outcome is right, and time granted after a warning repeats it.
    const isNearEnd = timeLeft < 1000;
    if (name === 'repeat') send(latest);
    else if (name === 'freeze') {
      const tab = tabs[args[0] % tabs.length];
      if (clock.time > tab.frozenUntil + 1000) tab.freeze(args[1]);
    } else if (name === 'end') owner.addTime(-timeLeft);
    else if (name === 'addTime' ? timeLeft > WARN_AT + 1000 : !isNearEnd) owner[name](...args);
  }
  await browser.pass(1);
  if (owner.isPaused()) owner.start();
  for (let second = 0; second < 10; second++) await browser.pass(12_000).then(push);
  return { browser, tabs, truth, push };
}

it('ends every tab within a second of the owner, once, and then stops writing', () => {
  const check = async (script) => {
    const { browser, tabs, truth, push } = await play(script);
    assert.equal(truth.finishes.length, 1);
    for (const tab of tabs) {
      assert.equal(tab.received('warning').length, 1, `warnings: ${tab.log}`);
      assert.equal(tab.received('finish').length, 1, `finishes: ${tab.log}`);
      const [[finish], [due]] = [tab.received('finish'), truth.finishes];
      assert(finish >= due - 1000, `finished at ${finish}, before ${due}`);
      assert(
        finish <= Math.max(due, tab.frozenUntil) + 1000,
        `finished at ${finish}, after ${due}`,
      );
      assert.deepEqual([tab.timer.getState().status, tab.errors], ['finished', []]);
    }
    assert.equal(browser.received('once').length, 1);
    const writes = browser.writes.length;
    for (let count = 0; count < 3; count++) await browser.pass(1000).then(push);
    assert.equal(browser.writes.length, writes);
  };
  return fc.assert(fc.asyncProperty(scripts, check), seeded(150));
});

it('writes and emits nothing for reports that agree with the timer', async () => {
  const browser = new Browser();
  const tabs = [browser.open({ duration: 600_000, tickInterval: 600_000 }), browser.open()];
  const push = () => {
    const asOf = Math.max(0, browser.clock.time - 40);
    for (const { timer } of tabs) timer.sync({ timeLeft: 600_000 - asOf, duration: 600_000, asOf });
  };
  push();
  await browser.pass(100);
  const emissions = tabs.map(({ timer }) => timesOf(timer.state$, browser.clock));
  browser.writes.length = 0;
  for (let count = 0; count < 100; count++) await browser.pass(1000).then(push);
  expect([browser.writes, emissions]).toEqual([[], [[100], [100]]]);
});
