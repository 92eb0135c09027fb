// An idle timeout in two tabs of Chromium, measured once.

import { setTimeout as sleep } from 'node:timers/promises';
import { launchChromium } from '../../spec/support/chromium.js';
import { bundle, html, serve } from '../../spec/support/serve.js';
import { metricsOf, PRODUCTION } from '../page.js';
import { SCRIPTS } from './contenders.js';

const DURATION = 4000;
const HOUR = 3_600_000;

/** Runs in the page first. It counts what is sent to other tabs, and lets `slept` move the date. */
function setUp() {
  Object.assign(window, { sent: 0, slept: 0 });
  for (const [type, name] of [
    [Storage, 'setItem'],
    [BroadcastChannel, 'postMessage'],
  ]) {
    const send = type.prototype[name];
    type.prototype[name] = function (...args) {
      window.sent++;
      return send.apply(this, args);
    };
  }
  const { now } = Date;
  window.Date = class extends Date {
    static now = () => now() + window.slept;
    constructor(...args) {
      super(...(args.length ? args : [Date.now()]));
    }
  };
}

async function inBrowser(name, work) {
  const script = await bundle(SCRIPTS[name], PRODUCTION);
  const server = await serve({ '/': html('/main.js'), '/main.js': script });
  const browser = await launchChromium();
  const profile = await browser.newContext();
  await profile.addInitScript(setUp);
  async function open({ session = 1, duration = DURATION, slept = 0 } = {}) {
    const page = await profile.newPage();
    await page.goto(server.url);
    await page.evaluate(`slept = ${slept}; begin(${session}, ${duration})`);
    return page;
  }
  try {
    return await work(open);
  } finally {
    await browser.close();
    server.close();
  }
}

/**
 * About 60 moves a second, on a diagonal, since @ng-idle/core ignores those along one axis.
 * It gives the time of the last.
 */
async function movePointer(page, ms) {
  let movedAt = Date.now();
  for (let step = 0, end = movedAt + ms; Date.now() < end; step++) {
    movedAt = Date.now();
    const place = 100 + (step % 200);
    await Promise.all([page.mouse.move(place, place), sleep(16)]);
  }
  return movedAt;
}

const inAll = (tabs, expression) => Promise.all(tabs.map((tab) => tab.evaluate(expression)));
const sum = (numbers) => numbers.reduce((a, b) => a + b);

export const measureIdle = (name) =>
  inBrowser(name, async (open) => {
    const tabs = [await open(), await open()];
    const readers = await Promise.all(tabs.map(metricsOf));
    const read = () => Promise.all(readers.map((reader) => reader.read()));
    await movePointer(tabs[1], 1500);
    const [before] = [await read(), await inAll(tabs, 'sent = 0')];
    const movedAt = await movePointer(tabs[1], 5000);
    const [after, sent] = [await read(), await inAll(tabs, 'sent')];
    const seconds = after[0].Timestamp - before[0].Timestamp;
    const used = (key) =>
      (sum(after.map((now, tab) => now[key] - before[tab][key])) * 1000) / seconds;

    for (const tab of tabs) await tab.waitForFunction('window.expiredAt', null, { polling: 200 });
    return {
      task: used('TaskDuration'),
      script: used('ScriptDuration'),
      sent: sum(sent) / seconds,
      late: Math.max(...(await inAll(tabs, 'expiredAt'))) - movedAt - DURATION,
    };
  });

const haveExpired = (tabs) => inAll(tabs, `'expiredAt' in window`);

/** Each says whether the fault showed. */
const FAULTS = {
  async frozenTab(open) {
    const tabs = [await open(), await open()];
    await sleep(500);
    const frozen = tabs[0].evaluate('for (const end = Date.now() + 6000; Date.now() < end; );');
    await Promise.all([frozen, movePointer(tabs[1], 8000)]);
    return (await haveExpired(tabs)).includes(true);
  },
  async keyAfterSleep(open) {
    const tab = await open({ duration: 60_000 });
    await sleep(1500);
    await tab.evaluate(`slept = ${HOUR}`);
    await tab.keyboard.press('a');
    await sleep(3000);
    return (await haveExpired([tab])).includes(false);
  },
  async newLogin(open) {
    const old = await open({ duration: 60_000 });
    await sleep(500);
    await old.close();
    const tab = await open({ session: 2, duration: 60_000, slept: HOUR });
    await sleep(2000);
    return (await haveExpired([tab])).includes(true);
  },
  async newDuration(open) {
    const tabs = [await open({ duration: 60_000 }), await open()];
    await sleep(2 * DURATION);
    return (await haveExpired(tabs)).includes(false);
  },
};

export async function measureIdleFaults(name) {
  // Each spends most of its time waiting, so they run side by side, in browsers of their own.
  const tryFault = async ([fault, shows]) => [fault, Number(await inBrowser(name, shows))];
  const outcomes = Object.fromEntries(await Promise.all(Object.entries(FAULTS).map(tryFault)));
  return { ...outcomes, faults: sum(Object.values(outcomes)) };
}
