import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { GRACE } from '../support/hidden-tab.js';
import { postsFrom } from '../support/launch.js';
import { bundle, html, POST, serve } from '../support/serve.js';

const { newProfile, open, openFiles } = useBrowser();

/** A session of 3 s that warns with 1 s left. */
const SESSION = `
  import { CountdownTimer, persist } from 'rxjs-countdown-timer';
  ${POST}
  const timer = new CountdownTimer().set({ duration: 3000 });
  const log = [];
  const stored = persist(timer, 'session', { onError: (error) => log.push(error.cause.name) });
  timer.whenTimeLeft(1000).subscribe(() => log.push('warning'));
  timer.finish$.subscribe(() => log.push('finish'));
  stored.finishOnce$.subscribe(() => log.push('once'));

  function view() {
    const { status, savedAt, duration, elapsed } = timer.snapshot();
    return status + ' ' + (duration - elapsed + (status === 'running' ? savedAt : 0));
  }
  async function renewFor(ms) {
    for (const end = Date.now() + ms; Date.now() < end; await new Promise((r) => setTimeout(r, 400))) {
      for (let burst = 0; burst < 30; burst++) timer.restart();
    }
  }
  Object.assign(window, { timer, log, view, renewFor, post });`;

let server;
beforeAll(async () => {
  server = await serve({
    '/': html('/main.js'),
    '/away': html(),
    '/main.js': await bundle(SESSION),
  });
});
afterAll(() => server.close());

async function openTabs(count, profile) {
  profile ??= await newProfile();
  const tabs = [];
  while (tabs.length < count) tabs.push(await open(server.url, { profile }));
  return tabs;
}
const inAll = (tabs, expression) => Promise.all(tabs.map((tab) => tab.evaluate(expression)));
const expectOneView = (tabs) =>
  expect.poll(async () => new Set(await inAll(tabs, 'view()')).size).toBe(1);

/** Every tab receives one finish, and one of them alone emits on `finishOnce$`. */
async function expectOneEnd(tabs) {
  const count = async (event) =>
    (await inAll(tabs, 'log')).map((log) => log.filter((e) => e === event).length);
  await expect.poll(() => count('finish')).toEqual(tabs.map(() => 1));
  await sleep(1800); // Time for a second one to show itself.
  expect([await count('finish'), (await count('once')).filter(Boolean)]).toEqual([
    tabs.map(() => 1),
    [1],
  ]);
}

it('keeps the deadline through a reload', async () => {
  const [tab] = await openTabs(1);
  const before = await tab.evaluate('timer.start(), view()');
  await tab.reload();
  expect(await tab.evaluate('view()')).toBe(before);
  await expectOneEnd([tab]);
});

it('shows a command from one tab in three others, and lets one of several at once win', async () => {
  const tabs = await openTabs(4);
  const view = await tabs[0].evaluate('timer.set({ duration: 60_000 }).start(), view()');
  await expect.poll(() => inAll(tabs, 'view()')).toEqual(Array(4).fill(view));

  for (let round = 0; round < 5; round++) {
    const at = Date.now() + 200;
    const commands = ['pause()', 'addTime(777)', 'restart()', 'seek(5000)'];
    await Promise.all(
      tabs.map((tab, i) =>
        tab.evaluate(
          `new Promise((r) => setTimeout(r, ${at} - Date.now())).then(() => void timer.${commands[i]})`,
        ),
      ),
    );
    await expectOneView(tabs);
  }
});

it('does not let a blocked tab end a session that another renews in bursts', async () => {
  const [worker, blocked] = await openTabs(2);
  await worker.evaluate('void timer.start()');
  await expectOneView([worker, blocked]);
  const renewing = worker.evaluate('renewFor(11_000)');
  for (let round = 0; round < 2; round++) {
    await blocked.evaluate('for (const end = Date.now() + 4000; Date.now() < end; );');
    await sleep(1000);
  }
  await renewing;
  expect(await inAll([worker, blocked], 'log')).toEqual([[], []]);
  await expectOneEnd([worker, blocked]);
});

it('nor a tab that comes back from the back-forward cache', async () => {
  const [worker, cached] = await openTabs(2);
  await worker.evaluate('void timer.start()');
  await expectOneView([worker, cached]);
  await cached.evaluate(`addEventListener('pageshow', ({ persisted }) =>
    setTimeout(() => post({ persisted, log, isRunning: timer.isRunning() }), 1000))`);
  const renewing = worker.evaluate('renewFor(7000)');
  await cached.goto(`${server.url}/away`);
  await cached.evaluate('void setTimeout(() => history.back(), 4000)');
  await renewing;
  await expect.poll(() => server.posts).toEqual([{ persisted: true, log: [], isRunning: true }]);
});

it('nor a hidden tab, which then receives the real finish', async () => {
  const script = await bundle(`${SESSION}
    if (location.pathname === '/') renewFor(${GRACE + 5000}).then(() => post({ renewedUntil: Date.now() }));
    else timer.finish$.subscribe(() => post({ at: Date.now(), log, hidden: document.hidden }));`);
  const files = { '/': html('/main.js'), '/hidden': html('/main.js'), '/main.js': script };
  const [{ renewedUntil }, report] = await postsFrom('chromium', files, {
    paths: ['/', '/hidden'],
    count: 2,
  });
  expect(report).toMatchObject({ log: ['warning', 'finish'], hidden: true });
  expect(report.at).toBeGreaterThan(renewedUntil);
});

it('keeps seven tabs signed in by work in one, and ends once', async () => {
  const tabs = await openTabs(7);
  await tabs[3].evaluate('renewFor(5000)');
  expect((await inAll(tabs, 'log')).flat()).toEqual([]);
  await expectOneEnd(tabs);
});

it('opens a new tab on a paused session, and on a finished one', async () => {
  const [first] = await openTabs(1);
  await first.evaluate('void timer.seek(2500)');
  const [second] = await openTabs(1, first.context());
  expect(await second.evaluate('view()')).toBe('paused 500');
  await second.evaluate('void timer.start()');
  await expectOneEnd([first, second]);
  const [third] = await openTabs(1, first.context());
  await sleep(500);
  expect(await third.evaluate('[view(), log]')).toEqual(['finished 0', []]);
});

it('gives the first tab to open an end that passed with none open', async () => {
  const [closed] = await openTabs(1);
  await closed.evaluate('void timer.seek(1500).start()');
  await closed.close();
  await sleep(2000);
  const [first] = await openTabs(1, closed.context());
  await expectOneEnd([first]);
  const [later] = await openTabs(1, closed.context());
  await sleep(500);
  expect(await later.evaluate('[view(), log]')).toEqual(['finished 0', []]);
});

it.each([
  ['before it emits', true, ['warning', 'finish', 'once']],
  ['after it has emitted', false, ['warning', 'finish']],
])('emits once if the tab with the lock closes %s', async (_, stalls, expected) => {
  const [holder, other] = await openTabs(2);
  const wrap = (body) => `{
    const request = navigator.locks.request.bind(navigator.locks);
    navigator.locks.request = (name, options, callback) => ${body}; }; null`;
  await other.evaluate(
    wrap('new Promise((r) => setTimeout(r, 400)).then(() => request(name, options, callback))'),
  );
  if (stalls) await holder.evaluate(wrap('request(name, options, () => new Promise(() => {}))'));
  await holder.evaluate('void timer.start()');
  await other.waitForFunction('log.includes("finish")');
  await sleep(700);
  expect(await holder.evaluate('log.includes("once")')).toBe(!stalls);
  await holder.close();
  await sleep(2000);
  expect(await other.evaluate('log')).toEqual(expected);
});

it('runs on when the storage is full', async () => {
  const profile = await newProfile();
  const filler = await open(`${server.url}/away`, { profile });
  await filler.evaluate(`for (let size = 2 ** 22, key = 0; size >= 1; ) {
    try { localStorage.setItem(key++, 'x'.repeat(size)); } catch { size /= 2; }
  }`);
  const [tab] = await openTabs(1, profile);
  await tab.evaluate('void timer.start()');
  await expectOneEnd([tab]);
  expect(await tab.evaluate('log[0]')).toBe('QuotaExceededError');
});

it("carries React's timer over reloads, with autoStart and in StrictMode", async () => {
  const script = await bundle(`
    import { createElement, StrictMode, useEffect } from 'react';
    import { createRoot } from 'react-dom/client';
    import { persist } from 'rxjs-countdown-timer';
    import { useCountdown } from 'rxjs-countdown-timer/react';
    function Clock() {
      const onFinish = () => (sessionStorage.finishes = Number(sessionStorage.finishes ?? 0) + 1);
      const { timer, status, text } = useCountdown({ duration: 60_000, autoStart: true, onFinish });
      useEffect(() => persist(timer, 'clock').unsubscribe, [timer]);
      return status + ' ' + text;
    }
    onload = () => createRoot(document.body).render(createElement(StrictMode, null, createElement(Clock)));`);
  const beforeLoad = (page) => page.clock.setFixedTime(0);
  const page = await openFiles({ '/': html('/main.js'), '/main.js': script }, { beforeLoad });
  const shown = () => expect.poll(() => page.textContent('body'));
  await shown().toBe('running 01:00');
  for (const [time, text] of [
    [20_000, 'running 00:40'],
    [70_000, 'finished 00:00'],
    [80_000, 'finished 00:00'],
  ]) {
    await page.clock.setFixedTime(time);
    await page.reload();
    await shown().toBe(text);
  }
  expect(await page.evaluate('sessionStorage.finishes')).toBe('1');
});
