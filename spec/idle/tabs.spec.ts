import { describe, expect, it } from 'vitest';
import { openIdle } from '../support/idle-tabs.js';
import { Browser } from '../support/tabs.js';

async function session(count, options) {
  const browser = new Browser();
  const tabs = Array.from({ length: count }, () => openIdle(browser, options));
  await browser.runTo(100);
  return [browser, ...tabs];
}
const story = ({ states }) =>
  states
    .filter(({ status }, i) => status !== states[i - 1]?.status)
    .map(({ time, status }) => `${time}:${status}`);
const left = (...tabs) => tabs.map(({ idle }) => idle.getState().timeLeft);

it('keeps every tab signed in by work in one, which alone writes and asks for keep-alives', async () => {
  const [browser, a, b] = await session(2);
  b.storage.setItem = expect.fail;
  for (let time = 500; time <= 30_000; time += 500) await browser.runTo(time).then(a.move);
  expect([story(b), b.log, b.errors, a.received('renewed').length]).toEqual([
    ['0:active'],
    [],
    [],
    6,
  ]);
});

it('does not count opening a tab as activity', async () => {
  const [browser] = await session(1);
  await browser.runTo(8000);
  expect(openIdle(browser).states).toEqual([
    { time: 8000, status: 'warning', timeLeft: 2000, session: 'a' },
  ]);
});

it('renews every tab with stay(), and ends every tab with expire()', async () => {
  const [browser, a, b] = await session(2);
  await browser.runTo(8000).then(b.idle.stay);
  await browser.runTo(9000).then(a.idle.expire);
  await browser.runTo(30_000);
  expect([story(a), story(b)]).toEqual([
    ['0:active', '7000:warning', '8005:active', '9000:expired'],
    ['0:active', '7000:warning', '8000:active', '9005:expired'],
  ]);
  expect([a.log, b.log]).toEqual([
    ['9000:expired', '9001:once'],
    ['8000:renewed', '9005:expired'],
  ]);
});

it('does not let a tab that slept warn or expire, or overwrite a later renewal', async () => {
  const [browser, a, b] = await session(2);
  b.move();
  b.freeze(4900);
  await browser.runTo(4000).then(a.move);
  await browser.runTo(5100);
  expect(left(a, b)).toEqual([8900, 8900]);
  b.freeze(20_000);
  for (let time = 6000; time <= 26_000; time += 4000) await browser.runTo(time).then(a.move);
  expect([story(b), b.log]).toEqual([['0:active'], []]);
});

describe('an expiry is final', () => {
  it.each([
    ['the end', 9998, () => {}],
    ['expire()', 8000, (tab) => tab.idle.expire()],
  ])('holds against a stay() that races with %s', async (_, time, end) => {
    const [browser, a, b] = await session(2);
    await browser.runTo(time);
    end(a);
    b.idle.stay();
    await browser.pass(100);
    const c = openIdle(browser);
    await browser.runTo(40_000);
    expect([a, b, c].map((tab) => tab.received('expired').length)).toEqual([1, 1, 1]);
    expect([c.states[0].status, browser.received('once').length]).toEqual(['expired', 1]);
  });

  it('holds for a tab that opens after an end which no tab received, with a longer duration', async () => {
    const [browser, a] = await session(1);
    a.close();
    await browser.runTo(15_000);
    const b = openIdle(browser, { duration: 60_000 });
    await browser.pass(100);
    expect([story(b), b.log]).toEqual([['15000:expired'], ['15000:expired', '15001:once']]);
  });

  it('holds when expire() is given while the tab waits for updates', async () => {
    const [browser, a] = await session(1);
    a.freeze(7900);
    await browser.runTo(8000).then(a.idle.expire);
    await browser.pass(2000);
    expect([a.log, openIdle(browser).states[0].status]).toEqual([
      ['8000:expired', '8001:once'],
      'expired',
    ]);
  });
});

describe('expiredOnce$', () => {
  it('is emitted by a tab whose handler of expired$ leaves the page', async () => {
    const [browser, a] = await session(1);
    a.idle.expired$.subscribe(() => a.leave());
    await browser.runTo(11_000);
    openIdle(browser);
    await browser.runTo(15_000);
    expect(browser.received('once')).toEqual([10_000]);
  });

  it('is left to the tab with the lock by one that leaves a moment later', async () => {
    const [browser, a, b] = await session(2);
    await browser.runTo(10_002);
    b.leave();
    await browser.runTo(15_000);
    expect([a.received('once'), b.received('once')]).toEqual([[10_001], []]);
  });

  it('is emitted by the next tab to open, if the last one crashed first', async () => {
    const [browser, a] = await session(1);
    a.idle.expired$.subscribe(() => a.close());
    await browser.runTo(11_000);
    openIdle(browser);
    await browser.runTo(15_000);
    expect(browser.received('once')).toEqual([11_001]);
  });
});

it('moves a tab that slept through its expiry on to a new session, and leaves an expired one so', async () => {
  const [browser, a, b] = await session(2);
  b.freeze(19_900);
  await browser.runTo(19_000);
  const c = openIdle(browser, { session: 'b' });
  await browser.runTo(21_000);
  expect([a, b, c].map(({ idle }) => idle.getState())).toEqual([
    { status: 'expired', timeLeft: 0, session: 'a' },
    { status: 'active', timeLeft: 8000, session: 'b' },
    { status: 'active', timeLeft: 8000, session: 'b' },
  ]);
  expect([b.log, b.states.map(({ session }) => session)]).toEqual([[], ['a', 'b']]);
});

describe('the duration given last', () => {
  it.each([
    [20_000, ['0:active', '17000:warning', '20000:expired']],
    [3000, ['0:active', '1500:warning', '3000:expired']],
    [900, ['0:active', '1005:expired']],
  ])('holds in every tab, and counts from the last activity (%d)', async (duration, expected) => {
    const [browser, a] = await session(1);
    await browser.runTo(1000);
    openIdle(browser, { duration, warnBefore: 0 });
    await browser.runTo(30_000);
    expect(story(a)).toEqual(expected);
  });

  it('is not lost to a renewal that races with it', async () => {
    const [browser, a] = await session(1);
    await browser.runTo(2000);
    const b = openIdle(browser, { duration: 6000 });
    a.move();
    await browser.runTo(3000);
    expect(left(a, b)).toEqual([5000, 5000]);
  });
});

it('sends no keep-alive for activity in a session that has since been replaced', async () => {
  const [browser, a] = await session(1);
  await browser.runTo(1000).then(a.move);
  await browser.runTo(2500).then(a.move);
  openIdle(browser, { session: 'b' });
  await browser.runTo(9000);
  expect(a.received('renewed')).toEqual([1000]);
});
