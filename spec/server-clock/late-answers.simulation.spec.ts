// A persisted deadline in several tabs, on a device whose clock is wrong and is changed between page
// loads. Each page's first requests for the time fail, hang or are slow. The true time is the reference.

import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Observable } from 'rxjs';
import { it, vi } from 'vitest';
import { createServerScheduler } from '../../src/index.js';
import { openWithData } from '../support/data-tabs.js';
import { EPOCH } from '../support/hand-scheduler.js';
import { runSchedulersOn } from '../support/schedulers-on.js';
import { between, seeded } from '../support/seed.js';
import { Browser } from '../support/tabs.js';

/** The moves are over by 100 s, and every page has a good answer within a further minute. */
const [END, WARN_AT, HOUR] = [180_000, 5000, 3_600_000];

const call = (name, ...args) => fc.tuple(fc.constant(name), ...args);
const shift = fc.oneof(between(-HOUR, HOUR), between(100_000, 200_000));
const request = fc.oneof(
  fc.record({ out: between(0, 300), back: between(0, 300), fails: fc.constant(true) }),
  fc.record({ out: between(0, 7000), back: between(0, 7000) }),
  fc.constant({ out: HOUR, back: 0 }),
);
const scripts = fc.record({
  fastBy: shift,
  overtime: fc.boolean(),
  tabs: between(1, 3),
  firstRequests: fc.array(fc.array(request, { maxLength: 2 }), { minLength: 1 }),
  moves: fc.array(
    fc.record({
      pause: between(100, 8000),
      index: fc.nat(),
      action: fc.oneof(call('reload'), call('changeClock', shift), call('sleep', between(0, 8000))),
    }),
    { maxLength: 6 },
  ),
});

async function play({ fastBy, overtime, tabs, firstRequests, moves }) {
  const browser = new Browser();
  const { clock } = browser;
  runSchedulersOn(clock);
  vi.stubGlobal('window', new EventTarget());
  const setClock = (ms) => clock.shiftClock(EPOCH + clock.time + ms - clock.now());
  setClock(fastBy);

  browser.schedulerForTab = () => {
    const page = browser.tabs.at(-1);
    const requests = [...firstRequests[browser.tabs.length % firstRequests.length]];
    const answer$ = new Observable((subscriber) => {
      const { out, back, fails } = requests.shift() ?? { out: 50, back: 50 };
      const time = EPOCH + clock.time + out;
      return page.schedule(() => {
        if (fails) return subscriber.error(new Error('503'));
        page.answeredAt ??= clock.time;
        subscriber.next(time);
      }, out + back);
    });
    return createServerScheduler({ fetchTime: () => answer$, onError() {} });
  };
  const open = () => openWithData(browser, { until: EPOCH + END, overtime }, { warnAt: WARN_AT });
  const leave = (page) => (page.leave(), page.timer.dispose());
  let pages = Array.from({ length: tabs }, open);

  const actions = {
    reload(index) {
      leave(pages[index]);
      pages[index] = open();
    },
    changeClock(_, ms) {
      pages.forEach(leave);
      setClock(ms);
      pages = pages.map(open);
    },
    async sleep(_, ms) {
      for (const page of pages) page.freeze(ms);
      await browser.pass(ms);
    },
  };
  for (const { pause, index, action } of moves) {
    await browser.pass(pause);
    await actions[action[0]](index % tabs, action[1]);
  }
  await browser.runTo(END - 10_000);
  const statuses = pages.map((page) => page.result().status);
  await browser.runTo(END + 10_000);
  return { browser, pages, statuses };
}

it('warns and finishes in every tab at the true time, and then stops writing', () => {
  const check = async (script) => {
    const { browser, pages, statuses } = await play(script);
    const isNear = (due) => (time) => Math.abs(time - due) <= 1000;
    assert.deepEqual(statuses, Array(pages.length).fill('running'));
    for (const page of pages) {
      const finishes = page.received('finish').filter((time) => time > page.answeredAt);
      assert.deepEqual(finishes.map(isNear(END)), [true], `${page.log}`);
      assert.equal(page.received('warning').filter(isNear(END - WARN_AT)).length, 1, `${page.log}`);
      assert.deepEqual(page.errors, []);
    }
    assert.equal(browser.received('once').filter(isNear(END)).length, 1);
    const writes = browser.writes.length;
    await browser.pass(20_000);
    assert.equal(browser.writes.length, writes);
  };
  return fc.assert(fc.asyncProperty(scripts, check), seeded(60));
});
