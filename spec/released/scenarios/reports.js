// Timers and hooks that follow a server's reports. No two different reports have the same `asOf`,
// since 0.4.0 dropped the later one if the earlier one had ended the run.

import { CountdownTimer } from '../../../src/index.js';
import { COUNTDOWNS, quietly, run } from '../../support/frameworks.js';
import { HandScheduler } from '../../support/hand-scheduler.js';
import { memoryStorage } from '../../support/storage.js';
import { Browser } from '../../support/tabs.js';
import { createTrace, randomFrom, readings } from '../tracing.js';

const MOUNTS = Object.fromEntries(COUNTDOWNS);

/** A server's timer, which a proctor changes at random, and the reports that it has made. */
function createOwner({ below, pick }, clock, { overtime, hasAsOf }) {
  const timer = new CountdownTimer({ scheduler: clock });
  const reports = [];
  const begin = () => {
    timer.set({ duration: 4000 + below(16_000), overtime }).start();
    reports.length = 0;
  };
  const changes = {
    nothing() {},
    pause: () => timer.pause(),
    resume: () => timer.isPaused() && timer.start(),
    addTime: () => timer.addTime(below(9000) - 3000),
    end: () => below(3) || timer.addTime(-timer.getState().timeLeft),
  };
  function report() {
    changes[pick('nothing', 'nothing', 'resume', ...Object.keys(changes))]();
    const { timeLeft, duration } = timer.getState();
    const asOf = hasAsOf ? clock.time : undefined;
    reports.push({ timeLeft, duration, paused: timer.isPaused(), asOf });
    return reports.at(-1);
  }
  begin();
  return { begin, report, oldReport: () => pick(...reports) ?? report() };
}

/** `sync`, with reports that are late, repeated and out of order, among the timer's own commands. */
export function syncedTimer(seed) {
  const random = randomFrom(seed);
  const { below, pick } = random;
  const clock = new HandScheduler();
  const { lines, note, listenTo } = createTrace(clock);
  const overtime = !below(4);
  const owner = createOwner(random, clock, { overtime, hasAsOf: seed % 3 > 0 });
  const timer = new CountdownTimer({ scheduler: clock });
  if (below(3)) timer.set({ duration: 20_000, overtime });
  listenTo(timer, 3000);

  for (let count = 0; count < 20; count++) {
    const report = below(5) ? owner.report() : owner.oldReport();
    if (!below(6)) clock.sleep(below(3000));
    clock.runTo(clock.time + below(300));
    note('sync', report);
    timer.sync(report);
    if (!below(8)) timer[pick('pause', 'start', 'stop')]();
    clock.runTo(clock.time + 1 + below(2500));
    note('read', readings(timer));
  }
  return lines;
}

/** `sync` under `persist`, in tabs that get each report at slightly different times. */
export async function syncedTabs(seed) {
  const random = randomFrom(seed);
  const { below } = random;
  const browser = new Browser();
  const { clock } = browser;
  const { lines, note, listenTo } = createTrace(clock);
  const owner = createOwner(random, clock, { overtime: false, hasAsOf: true });
  const tabs = [1, 2, 3].map((number) => {
    const tab = browser.open({ duration: 20_000 });
    listenTo(tab.timer, 3000, { tab: number });
    tab.stored.finishOnce$.subscribe(() => note('once', { tab: number }));
    return tab;
  });

  for (let count = 0; count < 15; count++) {
    await browser.pass(100 + below(2500));
    const report = owner.report();
    for (const tab of tabs) await browser.pass(10 + below(90)).then(() => tab.timer.sync(report));
    note('sync', { ...report, writes: browser.writes.length });
  }
  await browser.pass(30_000);
  return lines;
}

export const reactReports = (seed) => traceHook(seed, MOUNTS.React, seed % 2);
export const angularReports = (seed) => traceHook(seed, MOUNTS.Angular, seed % 2);
export const followedReports = (seed) => traceHook(seed, MOUNTS.followCountdown, false);

/** A hook whose reports load, repeat, go missing, turn bad and move on to new runs. */
function traceHook(seed, mount, isPersisted) {
  const random = randomFrom(seed);
  const { below, pick } = random;
  const scheduler = new HandScheduler();
  const { lines, note } = createTrace(scheduler);
  const overtime = !below(4);
  const owner = createOwner(random, scheduler, { overtime, hasAsOf: seed % 3 > 0 });
  let runId = 0;
  const view = mount({
    ...{ timeLeft: null, duration: null, paused: null, asOf: null, runId },
    ...(isPersisted && { key: 'exam', storage: memoryStorage() }),
    scheduler,
    overtime,
    onFinish: () => note('onFinish'),
    onError: ({ message }) => note('onError', { message }),
  });
  view.now.timer.whenTimeLeft(3000).subscribe(() => note('threshold'));
  const changes = {
    report: owner.report,
    oldReport: owner.oldReport,
    unknown: () => ({ timeLeft: pick(null, undefined, '') }),
    bad: () => ({ timeLeft: pick(NaN, '5:00') }),
    newRun: () => (owner.begin(), { ...owner.report(), runId: ++runId }),
  };

  for (let count = 0; count < 40; count++) {
    const name = below(3) ? 'report' : pick(...Object.keys(changes));
    const data = changes[name]();
    run(() => scheduler.runTo(scheduler.time + below(300)));
    note(name);
    quietly(() => view.update(data));
    run(() => scheduler.runTo(scheduler.time + 100 + below(2500)));
    const { status, timeLeft, progress, text, padded, isKnown } = view.now;
    note('shows', { status, timeLeft, progress, text, padded, isKnown });
  }
  view.unmount();
  return lines;
}
