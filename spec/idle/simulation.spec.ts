// Tabs with activity, stay(), expire(), sleep, blocks, reloads, new sessions and new durations. The
// truth is a model of a few lines. A tab acts only when it has had time for its updates, and not near
// the edge of the warning or the end, where either outcome would be right.

import assert from 'node:assert/strict';
import fc from 'fast-check';
import { it } from 'vitest';
import { openIdle } from '../support/idle-tabs.js';
import { Browser } from '../support/tabs.js';
import { seeded } from '../support/seed.js';

const WARN = 2000;
const call = (name, ...args) => fc.tuple(fc.constant(name), ...args);
const action = fc.oneof(
  { weight: 8, arbitrary: call('move') },
  { weight: 3, arbitrary: call('stay') },
  { weight: 2, arbitrary: call('block', fc.nat(15_000)) },
  { weight: 2, arbitrary: call('signIn') },
  call('sleep', fc.nat(15_000)),
  call('expire'),
  call('reload'),
  call('newDuration', fc.constantFrom(6000, 9000, 14_000)),
);
const move = fc.record({ pause: fc.integer({ min: 100, max: 3000 }), tab: fc.nat(), action });

async function play(count, latency, moves) {
  const browser = Object.assign(new Browser(), { latency: () => latency });
  const { clock } = browser;
  const sessions = [{ id: 0, activeAt: 0, duration: 9000, endedAt: Infinity }];
  const endOf = ({ activeAt, duration, endedAt }) => Math.min(activeAt + duration, endedAt);
  const open = ({ id, duration } = sessions.at(-1)) =>
    Object.assign(openIdle(browser, { session: id, duration, warnBefore: WARN }), {
      openedAt: clock.time,
    });
  while (browser.tabs.length < count) open();

  for (const {
    pause,
    tab: index,
    action: [name, argument],
  } of moves) {
    await browser.pass(pause);
    const truth = sessions.at(-1);
    const timeLeft = endOf(truth) - clock.time;
    const ready = browser.tabs.filter((tab) => tab.isAwake && clock.time > tab.frozenUntil + 600);
    const tab = ready[index % ready.length];
    if (!tab || [0, WARN].some((edge) => Math.abs(timeLeft - edge) < 400)) continue;

    const isOn = tab.idle.getState().status !== 'expired' && timeLeft > 0;
    // Activity is stored within a second, so what would cut that short waits for it.
    const isStored = clock.time > truth.activeAt + 1200;
    if (name === 'move' || name === 'stay') {
      (name === 'move' ? tab.move : tab.idle.stay)();
      if (isOn && (timeLeft > WARN || name === 'stay')) truth.activeAt = clock.time;
    } else if (!isStored) continue;
    else if (name === 'block') tab.freeze(argument);
    else if (name === 'sleep')
      browser.tabs.filter((one) => one.isAwake).forEach((one) => one.freeze(argument));
    else if (name === 'expire') {
      tab.idle.expire();
      if (isOn) truth.endedAt = clock.time;
    } else {
      if (name === 'signIn') {
        truth.droppedAt = clock.time;
        sessions.push({
          ...truth,
          id: truth.id + 1,
          activeAt: clock.time,
          endedAt: Infinity,
          droppedAt: undefined,
        });
      } else if (name === 'newDuration' && timeLeft > 0) {
        truth.duration = argument;
        if (endOf(truth) < clock.time)
          Object.assign(truth, { endedAt: clock.time, duration: 14_000 });
      }
      const { id, duration, endedAt } = sessions.at(-1);
      tab.leave();
      open({
        id,
        duration: name === 'newDuration' && endedAt === clock.time ? argument : duration,
      });
    }
  }
  await browser.pass(40_000);
  return { browser, sessions, endOf };
}

it('expires every tab on time and none before, for good, and once in one tab', () => {
  const check = async (count, latency, moves) => {
    const { browser, sessions, endOf } = await play(count, latency, moves);
    const onces = new Map();
    for (const tab of browser.tabs) {
      const last = tab.states.at(-1);
      const truth = sessions[last.session];
      assert(tab.onClose.closed || last.status === 'expired', 'a tab never expired');
      assert(
        tab.states.slice(0, -1).every(({ status }) => status !== 'expired'),
        'a revival',
      );
      onces.set(truth, (onces.get(truth) ?? 0) + tab.received('once').length);
      if (last.status !== 'expired') continue;

      const due = Math.max(endOf(truth), tab.openedAt, tab.frozenUntil);
      assert(last.time >= endOf(truth), `expired at ${last.time}, before ${endOf(truth)}`);
      assert(last.time <= due + 1000, `expired at ${last.time}, long after ${due}`);
      assert(last.time <= (truth.droppedAt ?? Infinity) + 250, 'a dropped session was received');
      assert.equal(tab.received('expired').length, 1);
      assert.deepEqual(tab.errors, []);
    }
    assert([...onces.values()].every((times) => times <= 1));
    assert.equal(onces.get(sessions.at(-1)), 1);
  };
  const script = [
    fc.integer({ min: 1, max: 4 }),
    fc.constantFrom(1, 5, 60),
    fc.array(move, { maxLength: 30, size: 'max' }),
  ];
  return fc.assert(fc.asyncProperty(...script, check), seeded(200));
});
