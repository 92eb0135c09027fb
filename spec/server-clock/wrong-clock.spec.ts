// Before the server's first answer a timer has only the device's clock. None of that may leave a trace.

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CountdownTimer, createServerScheduler, persist } from '../../src/index.js';
import { collect } from '../support/by-hand.js';
import { openWithData } from '../support/data-tabs.js';
import { EPOCH } from '../support/hand-scheduler.js';
import { runSchedulersOn } from '../support/schedulers-on.js';
import { between, seeded } from '../support/seed.js';
import { Browser, KEY, Tab } from '../support/tabs.js';

const MINUTE = 60_000;

/** A device that is `fastBy` ahead. Each page that it loads has a server scheduler of its own. */
function device(fastBy) {
  const browser = Object.assign(new Browser(), { schedulerForTab: () => createServerScheduler() });
  browser.clock.shiftClock(fastBy);
  runSchedulersOn(browser.clock);
  const answer = (tab) => tab.ownScheduler.sync(EPOCH + browser.clock.time);

  function load(settings, thresholds = [10 * MINUTE, 5 * MINUTE]) {
    const tab = new Tab(browser);
    const timer = (tab.timer = new CountdownTimer({ scheduler: tab.scheduler }).set(settings));
    for (const ms of thresholds) timer.whenTimeLeft(ms).subscribe(() => tab.note(`at ${ms}`));
    timer.finish$.subscribe(() => tab.note('finish'));
    tab.run(() => persist(timer, KEY, tab.options)).finishOnce$.subscribe(() => tab.note('once'));
    return tab;
  }

  /** Loads a page, runs `commands` on its timer, and has the server answer 200 ms later. */
  async function visit(settings, commands = () => {}) {
    const tab = load(settings);
    commands(tab.timer);
    await browser.pass(200);
    answer(tab);
    await browser.pass(100);
    return tab;
  }
  return { browser, answer, load, visit };
}

describe.each([10 * MINUTE, -10 * MINUTE])('on a device that is %d fast', (fastBy) => {
  const IN_FIVE = { until: EPOCH + 5 * MINUTE };

  it('a pause before the answer is at the true time, and a reload can resume it', async () => {
    const { browser, visit } = device(fastBy);
    const first = await visit(IN_FIVE, (timer) => timer.start().pause());
    expect(first.timer.getState()).toMatchObject({ status: 'paused', timeLeft: 5 * MINUTE });
    first.leave();
    const second = await visit(IN_FIVE, (timer) => timer.start());
    expect(second.timer.getState()).toMatchObject({
      status: 'running',
      timeLeft: 5 * MINUTE - 300,
    });
    expect(browser.received('finish')).toEqual([]);
  });

  it('a resume before the answer does not end the run in a tab that knows the time', async () => {
    const { browser, visit } = device(fastBy);
    const knowing = await visit(IN_FIVE, (timer) => timer.start().pause());
    await visit(IN_FIVE, (timer) => timer.start());
    expect([knowing.timer.getState().timeLeft, browser.received('finish')]).toEqual([299_700, []]);
  });

  it('a finished deadline that is started at each of three loads finishes once', async () => {
    const { browser, visit } = device(fastBy);
    for (let loads = 0; loads < 3; loads++) {
      const tab = await visit({ until: EPOCH - 1000 }, (timer) => timer.start());
      await browser.pass(2000);
      tab.leave();
    }
    expect(browser.received('once')).toHaveLength(1);
  });

  it('a finished deadline that is started before the answer ends up shown as finished', async () => {
    const { browser, answer } = device(fastBy);
    const first = openWithData(browser, { until: EPOCH - 1000 });
    answer(first);
    await browser.pass(1000);
    first.leave();
    const tab = openWithData(browser, { until: EPOCH - 1000 });
    tab.timer.start();
    await browser.pass(200);
    answer(tab);
    expect([tab.result(), tab.log]).toMatchObject([{ status: 'finished', text: '00:00' }, []]);
  });

  it('a sync before the answer keeps the true length of the deadline', async () => {
    const { browser, answer, load } = device(fastBy);
    const tab = load({ until: EPOCH + 8000 });
    const states = collect(tab.timer.start().sync({ timeLeft: 6000, paused: true }).state$);
    await browser.pass(100);
    answer(tab);
    expect([states.at(-1), tab.timer.getState()]).toMatchObject(Array(2).fill({ progress: 0.25 }));
  });

  it('a reload in overtime shows the true overtime', async () => {
    const { browser, visit } = device(fastBy);
    const settings = { until: EPOCH + 1000, overtime: true };
    const first = await visit(settings, (timer) => timer.start());
    await browser.runTo(15_700);
    first.leave();
    expect((await visit(settings)).timer.getState().timeLeft).toBe(-15_000);
  });

  it('a deadline begins at its true length, and fires no threshold above that', async () => {
    const tab = await device(fastBy).visit({ until: EPOCH + 4 * MINUTE }, (timer) => timer.start());
    expect([tab.timer.getState().duration, tab.log]).toEqual([4 * MINUTE, []]);
  });

  it('a hook that is paused before the answer shows nothing, and then the true time', async () => {
    const { browser, answer } = device(fastBy);
    const tab = openWithData(browser, { ...IN_FIVE, paused: true });
    await browser.pass(200);
    const before = tab.result().text;
    answer(tab);
    expect([before, tab.result().text]).toEqual(['', '05:00']);
  });
});

const call = (name, ...args) => fc.tuple(fc.constant(name), ...args);
const value = fc.oneof(
  {
    weight: 5,
    arbitrary: fc.record({ until: between(EPOCH - 5000, EPOCH + 40_000), overtime: fc.boolean() }),
  },
  fc.record({ since: between(EPOCH - 20_000, EPOCH + 10_000) }),
  fc.record({ duration: between(0, 9000) }),
);
const command = fc.oneof(
  {
    weight: 6,
    arbitrary: fc.constantFrom(
      ['start'],
      ['start'],
      ['pause'],
      ['restart'],
      ['cancel'],
      ['stop'],
      ['reset'],
    ),
  },
  call('addTime', between(-20_000, 9000)),
  call('seek', between(0, 20_000)),
  call('set', value),
);
const commands = (longestPause) =>
  fc.array(fc.record({ pause: between(0, longestPause), command }), { maxLength: 5 });
const visits = fc.array(
  fc.record({
    away: between(0, 20_000),
    before: commands(800),
    wait: between(1, 900),
    after: commands(6000),
  }),
  { minLength: 1, maxLength: 3 },
);

/** Each step is a command on a plain timer, or for a hook new data or a command. */
async function play(fastBy, isHook, first, script) {
  const { browser, answer, load } = device(fastBy);
  const seen = [];
  const dataOf = (settings) => ({
    until: undefined,
    since: undefined,
    duration: undefined,
    ...settings,
  });
  for (const { away, before, wait, after } of script) {
    await browser.pass(away);
    const tab = isHook
      ? openWithData(browser, first, { warnAt: 4000 })
      : load(first, [15_000, 4000, 0]);
    const give = async ({ pause, command: [name, argument] }) => {
      await browser.pass(pause);
      if (isHook && name === 'set') tab.update(dataOf(argument));
      else tab.timer[name](argument);
    };
    for (const step of before) await give(step);
    await browser.pass(wait);
    const states = collect(tab.timer.state$);
    answer(tab);
    // A running timer may have gone on since its last tick.
    const { status, duration } = tab.timer.getState();
    expect(states.at(-1)).toMatchObject(
      status === 'running' ? { status, duration } : tab.timer.getState(),
    );
    for (const step of after) seen.push(await give(step).then(() => tab.timer.getState()));
    await browser.pass(3000);
    seen.push(tab.timer.getState(), tab.log, tab.errors);
    tab.leave();
    tab.timer.dispose();
  }
  return seen;
}

it('gives the same states, thresholds and finishes on a wrong clock as on a right one', () => {
  const wrongBy = fc.oneof(between(-30_000, 30_000), between(-3_600_000, 3_600_000));
  const check = async (fastBy, ...script) => {
    const [isHook, first] = script;
    fc.pre(!isHook || !('duration' in first));
    expect(await play(fastBy, ...script)).toEqual(await play(0, ...script));
  };
  return fc.assert(fc.asyncProperty(wrongBy, fc.boolean(), value, visits, check), seeded(200));
});
