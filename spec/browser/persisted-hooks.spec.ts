import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { useRealTabs } from '../support/real-tabs.js';

const COMMON = `
  window.log = [];
  window.texts = [];
  const callbacks = {
    onFinish: () => log.push('finish'),
    onFinishOnce: () => log.push('once'),
    onError: (error) => log.push(error.message),
  };
  const note = ({ status, text, timer }) => {
    texts.push(text);
    Object.assign(window, { timer, display: status + ' ' + text });
  };`;

/** Each has `show(key, data)`, which mounts a countdown for a new key, or gives it new data. */
const PAGES = {
  React: `${COMMON}
    import { createElement } from 'react';
    import { flushSync } from 'react-dom';
    import { createRoot } from 'react-dom/client';
    import { usePersistedCountdown } from 'rxjs-countdown-timer/react';
    const Clock = ({ name, data }) => void note(usePersistedCountdown(name, { ...data, ...callbacks }));
    const root = createRoot(document.createElement('div'));
    window.show = (key, data) => flushSync(() => root.render(createElement(Clock, { key, name: key, data })));`,
  Angular: `${COMMON}
    import '@angular/compiler';
    import { effect, signal } from '@angular/core';
    import { createApplication } from '@angular/platform-browser';
    import { injectPersistedCountdown } from 'rxjs-countdown-timer/angular';
    let shown;
    window.show = async (key, data) => {
      if (shown?.key === key) return shown.data.set(data);
      shown?.app.destroy();
      shown = { key, data: signal(data), app: await createApplication() };
      const { injector } = shown.app;
      const value = ['until', 'timeLeft', 'duration'].find((name) => name in data);
      const options = { ...data, [value]: () => shown.data()[value], ...callbacks, injector };
      const { status, text, timer } = injectPersistedCountdown(key, options);
      effect(() => note({ status: status(), text: text(), timer }), { injector });
      await shown.app.whenStable();
    };`,
};

describe.each([
  ['React', 'chromium'],
  ['React', 'firefox'],
  ['Angular', 'chromium'],
  ['Angular', 'firefox'],
])('the persisted countdown of %s, in %s', (framework, browser) => {
  const { tabs, inAll } = useRealTabs(browser, PAGES[framework]);
  const tab = tabs[1];
  const show = (key, data) => `show('${key}', ${JSON.stringify(data)})`;
  const display = () => expect.poll(() => tab.run('window.display'));

  it('goes on through a reload at each point of a run', async () => {
    const mount = show('run', { duration: 60_000 });
    await tab.run(mount);
    for (const [command, expected] of [
      ['seek(10_000).start()', /^running 00:[45]/],
      ['pause().seek(30_000)', /^paused 00:30/],
      ['start().addTime(-60_000)', /^finished 00:00/],
    ]) {
      await tab.run(`void timer.${command}`);
      await tab.reload();
      await tab.run(mount);
      await display().toMatch(expected);
      expect(await tab.run(`[texts.includes('01:00'), log]`)).toEqual([false, []]);
    }
  });

  it('takes a deadline that moved while the page was closed', async () => {
    const until = Date.now() + 2000;
    await tab.run(show('moved', { until }));
    await tab.reload();
    await sleep(until + 200 - Date.now());
    await tab.run(show('moved', { until: until + 3_000_000 }));
    await display().toMatch(/^running 49:/);
    expect(await tab.run('log')).toEqual([]);
  });

  it('finishes once for three tabs that poll the same data at different moments', async () => {
    await inAll(show('polled', { until: Date.now() + 600_000 }));
    await inAll('log.length = 0');
    const until = Date.now() - 1000;
    for (const one of tabs) {
      await one.run(show('polled', { until }));
      await sleep(700);
    }
    await expect.poll(() => inAll('display')).toEqual(Array(3).fill('finished 00:00'));
    await sleep(2000); // Time for a second finish to show itself.
    expect((await inAll('log')).flat().sort()).toEqual(['finish', 'finish', 'finish', 'once']);
  });

  it.each([
    [
      'a past deadline',
      () => ({ until: Date.now() + 600_000 }),
      () => ({ until: Date.now() - 500 }),
    ],
    ['a report of zero', () => ({ timeLeft: 600_000 }), () => ({ timeLeft: 0 })],
  ])(
    'finishes once for %s that is pushed to three tabs 0 to 10 ms apart',
    async (name, first, last) => {
      for (const gap of [0, 1, 3, 5, 10]) {
        const key = `${name} ${gap}`;
        const data = first();
        for (const one of tabs) await one.run(show(key, data)).then(() => sleep(100));
        await inAll('log.length = 0');
        // A hidden tab's timers are throttled, so the gaps are made here.
        const push = show(key, last());
        await Promise.all(tabs.map((one, index) => sleep(index * gap).then(() => one.run(push))));
        const received = async () => (await inAll('log')).flat().sort();
        await expect.poll(received).toContain('once');
        await sleep(1800); // Time for a second finish to show itself.
        expect(await received(), `${gap} ms apart`).toEqual(['finish', 'finish', 'finish', 'once']);
      }
    },
  );
});
