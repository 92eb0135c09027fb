// Tabs that follow an app's data, with new, unknown and bad values, new runs, commands, reloads,
// blocked tabs, cleared storage and clock changes in any order, on each scheduler.

import assert from 'node:assert/strict';
import fc from 'fast-check';
import { describe, it } from 'vitest';
import { CLAIMS, ENTRY } from '../../src/persist/entry.js';
import { UPDATE_DELAY } from '../../src/persist/tab.js';
import { openWithData } from '../support/data-tabs.js';
import { EPOCH } from '../support/hand-scheduler.js';
import { runSchedulersOn, SCHEDULERS } from '../support/schedulers-on.js';
import { Browser, KEY } from '../support/tabs.js';
import { seeded } from '../support/seed.js';

const call = (name, ...args) => fc.tuple(fc.constant(name), ...args);
const weighted = (weight, arbitrary) => ({ weight, arbitrary });
const action = fc.oneof(
  weighted(3, call('poll')),
  weighted(2, call('newValue', fc.nat(4000))),
  weighted(2, call('newRun')),
  weighted(2, call('lose', fc.constantFrom(null, undefined, '', NaN, 'TBA'))),
  weighted(3, call('command', fc.constantFrom('start', 'restart', 'pause', 'cancel', 'stop'))),
  call('command', fc.constantFrom('addTime', 'seek'), fc.nat(2000)),
  call('reload'),
  call('freeze', fc.nat(6000)),
  call('clear'),
  call('shiftClock', fc.integer({ min: -5000, max: 5000 })),
);
const scripts = fc.record({
  kind: fc.constantFrom('duration', 'until'),
  options: fc.record({ autoStart: fc.boolean(), overtime: fc.boolean() }),
  tabs: fc.integer({ min: 2, max: 4 }),
  readsAhead: fc.boolean(),
  latency: fc.constantFrom(1, 5, 40),
  moves: fc.array(
    fc.record({ pause: fc.integer({ min: 100, max: 2000 }), tab: fc.nat(), action }),
    { maxLength: 25, size: 'max' },
  ),
});

async function play({ kind, options, tabs, readsAhead, latency, moves }, schedulerForTab) {
  const browser = Object.assign(new Browser(), { readsAhead, schedulerForTab });
  const { clock } = browser;
  runSchedulersOn(clock);
  browser.latency = () => latency;
  const server = { [kind]: kind === 'until' ? EPOCH + 3000 : 3000, runId: 0 };
  const story = { browser, newRunAt: [0], events: [], claims: [], ended: new Set() };

  const { write } = browser;
  browser.write = (key, text, writer) => {
    if (text !== null) (key.endsWith(':claims') ? CLAIMS : ENTRY).decode(JSON.parse(text));
    if (key.endsWith(':claims') && text) story.claims.push(JSON.parse(text).claimed.at(-1));
    if (key.endsWith(':finish') && text) story.ended.add(JSON.parse(text).id);
    write.call(browser, key, text, writer);
  };

  function open() {
    const tab = openWithData(browser, { ...options, ...server }, { warnAt: 1000 });
    const { note } = tab;
    tab.note = (event) => {
      if (event !== 'once') story.events.push({ time: clock.time, runId: tab.runId() });
      note.call(tab, event);
    };
    tab.runId = () => tab.stored.engine.state.identity.runId;
    return tab;
  }

  const actions = {
    poll: (tab) => tab.update(server),
    newValue(tab, ms) {
      server[kind] = kind === 'until' ? clock.now() + ms - 1000 : ms;
      tab.update(server);
    },
    newRun(tab) {
      story.newRunAt[++server.runId] = clock.time;
      tab.update(server);
    },
    lose: (tab, value) => tab.update({ [kind]: value }),
    command: (tab, name, ...args) => tab.timer[name](...args),
    reload: (tab) => (tab.leave(), open()),
    freeze: (tab, ms) => tab.freeze(ms),
    clear: (tab) => tab.storage.clear(),
    shiftClock: (_, ms) => clock.shiftClock(ms),
  };

  while (browser.tabs.length < tabs) open();
  for (const { pause, tab: index, action } of moves) {
    await browser.pass(pause);
    const awake = browser.tabs.filter((tab) => tab.isAwake);
    if (awake.length) actions[action[0]](awake[index % awake.length], ...action.slice(1));
  }
  await browser.pass(7000);
  story.live = browser.tabs.filter((tab) => tab.isAwake);
  for (const tab of story.live) {
    tab.update(server);
    await browser.pass(500);
  }
  await browser.pass(20_000);
  return story;
}

describe.each(Object.keys(SCHEDULERS))('on the %s scheduler', (name) => {
  it('tabs agree, stop writing, claim each finish once, and receive nothing of a dropped run', () => {
    const check = async (script) => {
      const { browser, live, claims, ended, events, newRunAt } = await play(
        script,
        SCHEDULERS[name],
      );

      const writes = browser.writes.length;
      await browser.pass(30_000);
      assert.equal(browser.writes.length, writes, 'writing has not stopped');

      // A duration gains nothing from a clock that goes back, so tabs that saw that differ by it.
      const shifts = script.moves.some(({ action }) => action[0] === 'shiftClock');
      const shown = live.map((tab) => {
        const { status, timeLeft } = tab.timer.getState();
        return [tab.runId(), status, shifts && status === 'running' ? 'any' : timeLeft];
      });
      for (const one of shown) assert.deepEqual(one, shown[0]);
      assert.equal(shown[0][0], newRunAt.length - 1);

      assert.equal(new Set(claims).size, claims.length, 'a finish was claimed twice');
      assert.equal(browser.received('once').length, claims.length);
      assert(claims.length <= ended.size, 'one run gave two finishes');
      for (const { time, runId } of events) {
        const droppedAt = newRunAt[runId + 1] ?? Infinity;
        assert(time <= droppedAt + UPDATE_DELAY, `run ${runId} was received at ${time}`);
      }
      const errors = browser.tabs.flatMap((tab) => tab.errors);
      assert.deepEqual(
        errors.filter((message) => message.includes(KEY)),
        [],
      );
    };
    return fc.assert(fc.asyncProperty(scripts, check), seeded(80));
  });
});
