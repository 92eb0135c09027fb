import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { GRACE } from '../support/hidden-tab.js';
import { postsFrom } from '../support/launch.js';
import { useRealTabs } from '../support/real-tabs.js';
import { bundle, html, POST, serve } from '../support/serve.js';

const PAGE = `
  import { idleTimeout } from 'rxjs-countdown-timer';
  ${POST}
  const { setItem } = Storage.prototype;
  Storage.prototype.setItem = function (...args) {
    window.writes++;
    setItem.apply(this, args);
  };
  function begin(session, duration = 3000, warnBefore = 0) {
    window.idle?.dispose();
    const log = [];
    const idle = idleTimeout({ session, duration, warnBefore, onError: (e) => log.push(e.message) });
    idle.expired$.subscribe(() => log.push('expired'));
    idle.expiredOnce$.subscribe(() => log.push('once'));
    Object.assign(window, { idle, log, writes: 0 });
  }
  async function workFor(ms) {
    for (const end = Date.now() + ms; Date.now() < end; await new Promise((r) => setTimeout(r, 20))) {
      document.dispatchEvent(new Event('pointermove'));
    }
  }
  Object.assign(window, { begin, workFor, post });`;

describe.each(['chromium', 'firefox'])('in %s, with two tabs and a popup', (browser) => {
  const { tabs, inAll } = useRealTabs(browser, PAGE);
  const [a, b] = tabs;
  const all = (value) => tabs.map(() => value);
  const statuses = () => expect.poll(() => inAll('idle.getState().status'));
  const received = async () => (await inAll('log')).flat().sort();
  async function signIn(...args) {
    for (const tab of tabs) await tab.run(`begin(...${JSON.stringify(args)})`);
  }

  it('is kept by work in one tab, which alone writes, and then ends once', async () => {
    await signIn('work', 4000);
    await inAll('writes = 0');
    const began = Date.now();
    await b.run('workFor(6000)');
    const [ofA, ofB, ofPopup] = await inAll('writes');
    expect([await received(), ofA, ofPopup]).toEqual([[], 0, 0]);
    expect(ofB).toBeLessThanOrEqual(Math.ceil((Date.now() - began) / 1000));
    await statuses().toEqual(all('expired'));
    await sleep(2500); // Time for the lock to go round.
    expect(await received()).toEqual([...all('expired'), 'once']);
  });

  it('warns everywhere, and stays everywhere', async () => {
    await signIn('warn', 60_000, 56_000);
    await statuses().toEqual(all('warning'));
    await a.run('workFor(1200)');
    await statuses().toEqual(all('warning'));
    await b.run('idle.stay()');
    await statuses().toEqual(all('active'));
  });

  it('signs out everywhere for good, and signs in afresh', async () => {
    await signIn('first', 60_000);
    await a.run('idle.expire()');
    await statuses().toEqual(all('expired'));
    await b.reload();
    expect(await b.run(`begin('first', 60_000); idle.getState().status`)).toBe('expired');
    await signIn('second', 60_000);
    await sleep(1500);
    await statuses().toEqual(all('active'));
    expect(await received()).toEqual([]);
  });
});

// With no driver: one that intercepts requests loses those of a page that is being left.
describe.each(['chromium', 'firefox'])('in %s', (browser) => {
  it.each([1, 2])('revokes, though %d tabs navigate away as it expires', async (count) => {
    const script = await bundle(`${PAGE}
      if (location.pathname === '/away') setTimeout(() => post('left'), 2000);
      else {
        begin(1);
        idle.expiredOnce$.subscribe(() => navigator.sendBeacon('/', '"revoke"'));
        idle.expired$.subscribe(() => location.assign('/away'));
      }`);
    const files = { '/': html('/main.js'), '/away': html('/main.js'), '/main.js': script };
    const posts = await postsFrom(browser, files, {
      paths: Array(count).fill('/'),
      count: count + 1,
    });
    expect([...new Set(posts)].sort()).toEqual(['left', 'revoke']);
  });
});

describe('in Chromium', () => {
  const { newProfile, open } = useBrowser();
  let server;
  beforeAll(async () => {
    const page = `${html('/main.js')}<input style="width: 100%; height: 300px">`;
    server = await serve({ '/': page, '/away': html(), '/main.js': await bundle(PAGE) });
  });
  afterAll(() => server.close());

  async function openTabs(count, begin) {
    server.posts.length = 0;
    const profile = await newProfile({ hasTouch: true });
    const tabs = [];
    while (tabs.length < count) tabs.push(await open(server.url, { profile }));
    for (const tab of tabs) await tab.evaluate(begin);
    return tabs;
  }

  it.each([
    ['a key', (page) => page.keyboard.press('Shift')],
    ['typing by voice', (page) => page.keyboard.insertText('a')],
    ['the pointer', (page) => page.mouse.move(90, 90)],
    ['the wheel', (page) => page.mouse.wheel(0, 50)],
    ['a touch', (page) => page.touchscreen.tap(50, 50)],
  ])('is renewed by %s, though a handler stops its propagation', async (_, act) => {
    const [page] = await openTabs(1, `document.querySelector('input').focus()`);
    await page.evaluate(`{
      for (const type of Object.keys(window).filter((name) => name.startsWith('on'))) {
        document.addEventListener(type.slice(2), (event) => event.stopImmediatePropagation(), true);
      }
      begin(1, 60_000);
      idle.renewed$.subscribe(() => log.push('renewed'));
    }`);
    await sleep(1200);
    expect(await page.evaluate('log')).toEqual([]);
    await act(page);
    await expect.poll(() => page.evaluate('log')).toEqual(['renewed']);
  });

  it('is still on in a tab that comes back from the back-forward cache', async () => {
    const [worker, cached] = await openTabs(2, 'begin(1)');
    await cached.evaluate(`addEventListener('pageshow', ({ persisted }) =>
      setTimeout(() => post({ persisted, log, status: idle.getState().status }), 1000))`);
    const working = worker.evaluate('workFor(7000)');
    await cached.goto(`${server.url}/away`);
    await cached.evaluate('void setTimeout(() => history.back(), 4000)');
    await working;
    await expect.poll(() => server.posts).toEqual([{ persisted: true, log: [], status: 'active' }]);
  });

  it('does not end in a hidden tab while the user works in another, and ends there after', async () => {
    const script = await bundle(`${PAGE}
      begin(1, 4000);
      if (location.pathname === '/') workFor(${GRACE + 5000}).then(() => post({ workedUntil: Date.now() }));
      else idle.expired$.subscribe(() => post({ at: Date.now(), hidden: document.hidden }));`);
    const files = { '/': html('/main.js'), '/hidden': html('/main.js'), '/main.js': script };
    const options = { paths: ['/', '/hidden'], count: 2 };
    const [{ workedUntil }, { at, hidden }] = await postsFrom('chromium', files, options);
    expect([hidden, at - workedUntil > 3000]).toEqual([true, true]);
  });
});
