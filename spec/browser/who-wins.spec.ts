import { setTimeout as sleep } from 'node:timers/promises';
import { beforeEach, describe, expect, it } from 'vitest';
import { useRealTabs } from '../support/real-tabs.js';

const PAGE = `
  import { CountdownTimer, persist } from 'rxjs-countdown-timer';
  window.begin = (key, options) => {
    window.timer?.dispose();
    const timer = new CountdownTimer().set({ duration: 60_000 });
    const log = [];
    const stored = persist(timer, key, { ...options, onError: (error) => log.push(error.message) });
    timer.whenTimeLeft(20_000).subscribe(() => log.push('warning'));
    timer.finish$.subscribe(() => log.push('finish'));
    stored.finishOnce$.subscribe(() => log.push('once'));
    Object.assign(window, { timer, stored, log });
  };
  window.block = (ms) => {
    for (const end = Date.now() + ms; Date.now() < end; );
  };`;

describe.each(['chromium', 'firefox'])('in %s, with two tabs and a popup', (browser) => {
  const { tabs, inAll } = useRealTabs(browser, PAGE);
  const [a, b, popup] = tabs;
  const all = (value) => tabs.map(() => value);
  const expectStatus = (status) =>
    expect.poll(() => inAll('timer.getState().status')).toEqual(all(status));
  let key = 0;

  beforeEach(async () => {
    key++;
    await a.run(`localStorage.clear(); begin('key${key}', { runId: 1 })`);
    await expect.poll(() => inAll(`'key${key}' in localStorage`)).toEqual(all(true));
    for (const tab of [b, popup]) await tab.run(`begin('key${key}', { runId: 1 })`);
  });

  it.each([
    ['a tab', a],
    ['the popup', popup],
  ])('stops all with cancel() and clear() in %s, and leaves nothing', async (_, tab) => {
    await b.run('void timer.start()');
    await expectStatus('running');
    await tab.run('timer.cancel(); stored.clear()');
    await expectStatus('idle');
    await expect.poll(() => inAll('localStorage.length')).toEqual(all(0));
  });

  it.each(['stored', 'localStorage'])(
    'emits once if its handler calls %s.clear()',
    async (what) => {
      await inAll(`void stored.finishOnce$.subscribe(() => ${what}.clear())`);
      await a.run('void timer.set({ duration: 1500 }).start()');
      await expectStatus('finished');
      await sleep(4000); // Time for the lock to go round.
      expect((await inAll('log')).flat().sort()).toEqual([...all('finish'), 'once']);
    },
  );

  it('warns every tab of a threshold that is jumped over from idle', async () => {
    await a.run('void timer.seek(45_000).start()');
    await expect.poll(() => inAll('log')).toEqual(all(['warning']));
  });

  it('lets a blocked tab receive nothing of a run that a new runId has dropped', async () => {
    await a.run('void timer.set({ duration: 2500 }).start()');
    await expectStatus('running');
    const blocked = b.run('block(4000)');
    await a.run(`begin('key${key}', { runId: 2 }); void timer.start()`);
    await blocked;
    await sleep(1500);
    expect(await inAll('[log, timer.getState().duration]')).toEqual(all([[], 60_000]));
  });

  it('keeps a cancel() that comes between a long block and a reload', async () => {
    await b.run('void timer.seek(39_000).start()');
    await expectStatus('running');
    await b.reload('block(2000); timer.cancel()');
    await b.run(`begin('key${key}', { runId: 1 })`);
    await expectStatus('idle');
  });
});
