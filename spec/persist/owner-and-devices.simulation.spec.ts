// One or two exams under one key, on a device that sleeps, reloads, remounts and has its clock changed.
// Some tabs get every report 8 s late. The owners run on the world's true time, which is the reference.

import assert from 'node:assert/strict';
import fc from 'fast-check';
import { it, vi } from 'vitest';
import { CountdownTimer } from '../../src/index.js';
import { timesOf } from '../support/by-hand.js';
import { openWithData } from '../support/data-tabs.js';
import { EPOCH } from '../support/hand-scheduler.js';
import { runSchedulersOn, SCHEDULERS } from '../support/schedulers-on.js';
import { between, seeded } from '../support/seed.js';
import { Browser } from '../support/tabs.js';

const [HOUR, SLOW_LINK] = [3_600_000, 8000];
/** A change that the owner makes with less than this left may reach a slow tab after its zero. */
const LAST_CHANGE = 20_000;
const LOADING = { timeLeft: null, duration: null, paused: null, asOf: null, receivedAt: null };

const call = (name, ...args) => fc.tuple(fc.constant(name), ...args);
const scripts = fc.record({
  users: fc.array(
    fc.record({
      exam: fc.constantFrom(0, 0, 1),
      delay: fc.oneof(between(0, 10), between(0, 600), fc.constant(SLOW_LINK)),
      givesReceivedAt: fc.boolean(),
    }),
    { minLength: 1, maxLength: 3 },
  ),
  storageDelay: fc.constantFrom(1, 5, 40),
  moves: fc.array(
    fc.record({
      pause: between(700, 9000),
      index: fc.nat(),
      action: fc.oneof(
        call('command', fc.constantFrom('pause', 'start')),
        call('command', fc.constant('addTime'), between(2000, 9000)),
        call('end'),
        call('sleep', between(1000, 30_000), fc.boolean()),
        call('reload', between(0, 3000), fc.boolean()),
        call('remount', between(0, 3000)),
        call('changeClock', fc.oneof(between(-HOUR, HOUR), between(-20_000, 20_000))),
      ),
    }),
    { maxLength: 14, size: 'max' },
  ),
});

function createExam(clock, runId, duration) {
  const scheduler = { now: () => clock.time, schedule: (work, ms) => clock.schedule(work, ms) };
  const timer = new CountdownTimer({ scheduler }).set({ duration, tickInterval: 5000 }).start();
  const report = () => {
    const { timeLeft, duration } = timer.getState();
    return { runId, timeLeft, duration, paused: timer.isPaused(), asOf: EPOCH + clock.time };
  };
  return { runId, timer, report, finishes: timesOf(timer.finish$, clock) };
}

async function play(script, schedulerName) {
  const browser = Object.assign(new Browser(), { latency: () => script.storageDelay });
  const { clock } = browser;
  browser.schedulerForTab = SCHEDULERS[schedulerName];
  runSchedulersOn(clock);
  let timeAsleep = 0;
  let clockChangedAt = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => clock.time - timeAsleep);

  const exams = [createExam(clock, 'a', 45_000), createExam(clock, 'b', 60_000)];
  const users = script.users.map((user) => ({ ...user, exam: exams[user.exam], pages: [] }));
  function give(page, report) {
    page.firstReport ??= { timeLeft: report.timeLeft, time: clock.time };
    page.update(report);
  }
  /** A connection keeps its messages in order, however late they are. */
  function send(user) {
    const page = user.pages.at(-1);
    page.inbox.push(user.exam.report());
    const receive = () => {
      user.cache = { ...page.inbox.shift(), receivedAt: user.givesReceivedAt ? Date.now() : null };
      give(page, user.cache);
    };
    page.schedule(receive, user.delay, 1);
  }
  function open(user, usesCache) {
    const cached = usesCache && user.cache?.asOf > clockChangedAt && user.cache;
    const page = openWithData(browser, { runId: null, ...LOADING, ...cached });
    const shown = [];
    page.timer.state$.subscribe(({ status }) => shown.push({ status, time: clock.time }));
    user.pages.push(Object.assign(page, { inbox: [], shown, openedAt: clock.time }));
    if (cached) give(page, cached);
    send(user);
  }
  users.forEach((user) => open(user, false));
  for (const exam of exams) {
    exam.timer.state$.subscribe(() => users.filter((user) => user.exam === exam).forEach(send));
  }

  const actions = {
    command({ exam }, name, ms) {
      if (exam.timer.getState().timeLeft <= LAST_CHANGE) return;
      exam.timer[name](ms);
      exam.hasMovedEnd = true;
    },
    end: ({ exam: { timer } }) => timer.addTime(-timer.getState().timeLeft),
    async sleep(_, ms, stopsSteadyClock) {
      for (const { pages } of users) pages.at(-1).freeze(ms);
      if (stopsSteadyClock) timeAsleep += ms;
      await browser.pass(ms);
    },
    async reload(user, away, usesCache) {
      user.pages.at(-1).leave();
      await browser.pass(away);
      open(user, usesCache);
    },
    async remount(user, away) {
      user.pages.at(-1).stored.setMounted(false);
      user.pages.at(-1).close();
      await browser.pass(away);
      open(user, true);
    },
    changeClock(_, ms) {
      // A limit in docs/reference.md: if a page's first report is from before the change, and is
      // not new, only the device's clock can age the run. So no page here begins with such a report.
      if (users.some(({ pages }) => !pages.at(-1).result().isKnown)) return;
      clockChangedAt = EPOCH + clock.time;
      // On the default scheduler, a page that is open cannot tell this from a sleep.
      const closed = schedulerName === 'default' ? users : [];
      for (const { pages } of closed) pages.at(-1).leave();
      clock.shiftClock(ms);
      for (const user of closed) open(user, false);
    },
  };
  for (const { pause, index, action } of script.moves) {
    await browser.pass(pause);
    // A limit in docs/tabs.md: `onFinishOnce` is lost if its page is left at the very finish.
    while (browser.received('finish').some((time) => time > clock.time - 300))
      await browser.pass(300);
    await actions[action[0]](users[index % users.length], ...action.slice(1));
  }
  await browser.pass(700);
  for (const { timer } of exams) if (timer.isPaused()) timer.start();
  for (let count = 0; count < 8; count++) await browser.pass(25_000);
  return { browser, exams, users, sendToAll: () => users.forEach(send) };
}

/**
 * A limit in docs/reference.md. While storage holds another run, it cannot learn that this one's end
 * has moved. A page that opens after that end, on a report from before it, then sees a fresh run.
 */
function looksLikeFreshRun(exam, users) {
  const opensLate = ({ firstReport }) =>
    firstReport?.timeLeft > 0 && firstReport.time >= exam.finishes[0];
  const pages = users.filter((user) => user.exam === exam).flatMap((user) => user.pages);
  return exam.hasMovedEnd && users.some((user) => user.exam !== exam) && pages.some(opensLate);
}

function checkUser({ exam, delay, pages }) {
  const [due] = exam.finishes;
  for (const page of pages) {
    const finishes = page.received('finish');
    assert(finishes.length <= 1, `finished twice: ${page.log}`);
    const early = page.shown.find(({ status, time }) => status === 'finished' && time < due - 1000);
    assert.equal(early, undefined, `${exam.runId} ended early, before ${due}`);
    assert.deepEqual(page.errors, []);
  }
  const page = pages.at(-1);
  const { status, time } = page.shown.at(-1);
  // A page cannot know of the end before it is open and awake, and the report has reached it.
  const latest = Math.max(Math.max(due, page.openedAt) + delay, page.frozenUntil) + 1000;
  assert.equal(status, 'finished');
  const ended = page.shown.findLast((state) => state.status !== 'finished');
  const endedAt = page.shown[page.shown.indexOf(ended) + 1]?.time ?? time;
  assert(endedAt <= latest, `${exam.runId} ended at ${endedAt}, after ${latest}`);
  assert.equal(page.stored.engine.state.identity.runId, exam.runId);
}

it.each(['default', 'monotonic'])(
  "on the %s scheduler, ends each tab with its own run's owner, once, and then stops writing",
  (schedulerName) => {
    const check = async (script) => {
      const { browser, exams, users, sendToAll } = await play(script, schedulerName);
      for (const exam of exams.filter((one) => !looksLikeFreshRun(one, users))) {
        const own = users.filter((user) => user.exam === exam);
        own.forEach(checkUser);
        const pages = own.flatMap((user) => user.pages);
        const once = pages.flatMap((page) => page.received('once'));
        assert.equal(once.length, Math.min(pages.length, 1), `${exam.runId} once at ${once}`);
      }
      const writes = browser.writes.length;
      for (let count = 0; count < 3; count++) await browser.pass(9000).then(sendToAll);
      assert.equal(browser.writes.length, writes);
    };
    return fc.assert(fc.asyncProperty(scripts, check), seeded(60));
  },
);
