// Two to five tabs, with commands, freezes, closes and new tabs. The truth is one plain timer that
// gets every command directly. To keep within the contract's bounds, an update takes at most 80 ms, and
// a tab gives a command only once it has had time to receive the one before, and not near an end.

import assert from 'node:assert/strict';
import fc from 'fast-check';
import { it } from 'vitest';
import { CountdownTimer } from '../../src/index.js';
import { timesOf } from '../support/by-hand.js';
import { Browser } from '../support/tabs.js';
import { seeded } from '../support/seed.js';

const upTo = (max) => fc.integer({ min: 1, max });
const command = fc.oneof(
  fc.constantFrom(['restart'], ['restart'], ['start'], ['pause'], ['cancel'], ['stop'], ['reset']),
  fc.tuple(fc.constant('addTime'), fc.integer({ min: -3000, max: 3000 })),
  fc.tuple(fc.constant('seek'), upTo(900)),
);
const move = (pause) =>
  fc.record({
    pause,
    tab: fc.nat(),
    action: fc.oneof(
      { weight: 5, arbitrary: command },
      { weight: 3, arbitrary: fc.tuple(fc.constant('freeze'), upTo(9000)) },
      fc.constantFrom(['close'], ['open'], ['open']),
    ),
  });
const script = (pause) =>
  fc.record({
    tabs: fc.integer({ min: 2, max: 5 }),
    settings: fc.record({ duration: fc.integer({ min: 1500, max: 4000 }), overtime: fc.boolean() }),
    latencies: fc.array(fc.constantFrom(1, 1, 3, 20, 80), { minLength: 1 }),
    moves: fc.array(move(pause), { maxLength: 25, size: 'max' }),
  });
const holds = (arbitrary, check) => fc.assert(fc.asyncProperty(arbitrary, check), seeded(200));

async function play({ tabs, settings, latencies, moves }, mayGive) {
  const browser = new Browser();
  const { clock } = browser;
  let updates = 0;
  browser.latency = () => latencies[updates++ % latencies.length];
  const truth = new CountdownTimer({ scheduler: clock }).set(settings).start();
  const finishes = timesOf(truth.finish$, clock);
  const open = () => Object.assign(browser.open(settings), { openedAt: clock.time });
  open().timer.start();
  while (browser.tabs.length < tabs) open();

  let commands = 0;
  for (const { pause, tab: index, action } of moves) {
    await browser.runTo(clock.time + pause);
    const [name, ...args] = action;
    const live = browser.tabs.filter((tab) => !tab.onClose.closed);
    const tab = live[index % live.length];
    if (name === 'open') {
      if (live.length < 5) open();
    } else if (name === 'close') {
      // The first tab stays, so there is always one that must receive each finish in the end.
      if (tab !== live[0]) tab.close();
    } else if (name === 'freeze') {
      if (mayGive(tab, null, clock)) tab.freeze(...args);
    } else if (mayGive(tab, truth, clock)) {
      commands++;
      [tab.timer, truth].forEach((timer) => timer[name](...args));
    }
  }

  await browser.runTo(clock.time + 100_000);
  for (const tab of browser.tabs) tab.stored.unsubscribe();
  const live = browser.tabs.filter((tab) => !tab.onClose.closed);
  const onces = browser.tabs.flatMap((tab) => tab.received('once'));
  for (const tab of live) assert.deepEqual(tab.timer.getState(), live[0].timer.getState());
  assert.deepEqual(
    browser.tabs.flatMap((tab) => tab.errors),
    [],
  );
  // Each command is written once. Each finish is written by the tabs that reach it, and is claimed.
  const received = browser.tabs.flatMap((tab) => tab.received('finish'));
  assert(browser.writes.length <= 2 + commands + received.length + onces.length);
  return { browser, live, truth, finishes, onces };
}

it('brings all tabs to the true state, with no false finish and no lost one', () =>
  holds(script(fc.integer({ min: 100, max: 2500 })), async (script) => {
    const mayGive = (tab, truth, clock) => {
      const isNearAnEvent = truth?.isRunning() && Math.abs(truth.getTimeLeftUntilFinish()) < 400;
      const isStopping = truth?.getState().pending;
      return clock.time > tab.frozenUntil + 600 && !isNearAnEvent && !isStopping;
    };
    const { browser, live, truth, finishes, onces } = await play(script, mayGive);

    assert.deepEqual(live[0].timer.getState(), truth.getState());
    assert.equal(onces.length, finishes.length);
    for (const tab of browser.tabs) {
      const received = tab.received('finish');
      received.forEach((time, index) => assert(time >= finishes[index], 'a false finish'));
      const expected = finishes.filter((time) => time > tab.openedAt);
      if (!live.includes(tab) || !expected.length) continue;
      assert(received.at(-1) >= expected.at(-1), 'a lost finish');
      if (tab.frozenUntil < 0)
        assert(received.filter((time) => time >= expected[0]).length >= expected.length);
    }
  }));

it('brings all tabs to one state, and stops writing, however their commands collide', () =>
  holds(script(fc.oneof(fc.nat(30), fc.nat(2500))), async (script) => {
    const { live, onces } = await play(script, (tab) => tab.isAwake);
    assert(onces.length >= live[0].received('finish').length);
  }));
