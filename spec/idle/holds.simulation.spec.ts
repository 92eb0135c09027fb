// Sessions as short as half a second, with holds and constant activity, in tabs that may be throttled.
// No tab may warn while the session is kept alive, and all must expire when it no longer is.

import assert from 'node:assert/strict';
import fc from 'fast-check';
import { it } from 'vitest';
import { openIdle } from '../support/idle-tabs.js';
import { seeded } from '../support/seed.js';
import { Browser } from '../support/tabs.js';

/** A hidden tab's timers fire on whole seconds. */
function throttle(tab, { clock }) {
  const { schedule } = tab.scheduler;
  tab.scheduler.schedule = (work, delay = 0) =>
    schedule(work, Math.ceil((clock.time + delay) / 1000) * 1000 - clock.time);
}

const scripts = fc.record({
  activeFor: fc.constantFrom(500, 1000, 2500, 9000),
  warnBefore: fc.constantFrom(0, 1500),
  throttled: fc.array(fc.boolean(), { minLength: 1, maxLength: 3 }),
  latency: fc.constantFrom(1, 5, 40),
  spells: fc.array(
    fc.record({ tab: fc.nat(), isHold: fc.boolean(), length: fc.integer({ min: 50, max: 5000 }) }),
    { minLength: 1, maxLength: 5 },
  ),
});

it('is active for as long as any tab holds it or has activity, and then expires once', () => {
  const check = async ({ activeFor, warnBefore, throttled, latency, spells }) => {
    const browser = Object.assign(new Browser(), { latency: () => latency });
    const { clock } = browser;
    const duration = activeFor + warnBefore;
    const tabs = [false, ...throttled].map((isThrottled) => {
      const tab = openIdle(browser, { duration, warnBefore });
      if (isThrottled) throttle(tab, browser);
      return Object.assign(tab, { isThrottled });
    });

    for (const { tab: index, isHold, length } of spells) {
      // A hidden tab has no activity, and can hold only a session that outlasts its throttling.
      const able = tabs.filter((tab) => !tab.isThrottled || (isHold && activeFor > 2000));
      const tab = able[index % able.length];
      const release = isHold ? tab.idle.hold() : tab.move;
      for (const end = clock.time + length; !isHold && clock.time < end; await browser.pass(50))
        tab.move();
      if (isHold) await browser.pass(length);
      release();
    }
    const lastActive = clock.time;
    await browser.pass(duration + 5000);

    for (const { states, isThrottled } of tabs) {
      assert(states[1].time >= lastActive + activeFor, `${states[1].status} at ${states[1].time}`);
      const { time, status } = states.at(-1);
      const late = time - lastActive - duration;
      assert(
        status === 'expired' && late >= 0 && late <= (isThrottled ? 3000 : 250),
        `late by ${late}`,
      );
    }
    assert.equal(browser.received('once').length, 1);
  };
  return fc.assert(fc.asyncProperty(scripts, check), seeded(120));
});
