// CI runs this on React 18 too. It counts renders, so a slow machine cannot make it fail.

import { describe, expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { bundle, html } from '../support/serve.js';

const { openFiles } = useBrowser();

const SCRIPT = `
  import { createElement as h, startTransition, useLayoutEffect } from 'react';
  import { flushSync } from 'react-dom';
  import { createRoot } from 'react-dom/client';
  import { CountdownText, useCountdown } from 'rxjs-countdown-timer/react';

  let finishes = 0;
  const onFinish = () => finishes++;
  const ROWS = {
    tags: ({ until }) => h('p', null, h(CountdownText, { until, onFinish })),
    hooks: ({ until }) => h('p', null, useCountdown({ until, tickInterval: 100, onFinish }).text),
  };

  function Work() {
    for (const end = performance.now() + 2; performance.now() < end; );
    return null;
  }

  function Page({ kind, ends, isSlow, onRender, onCommit }) {
    onRender?.();
    useLayoutEffect(() => onCommit?.());
    const rows = ends.map((until) => h(ROWS[kind], { key: until, until }));
    return [rows, isSlow && Array.from({ length: 300 }, (_, key) => h(Work, { key }))];
  }

  let root;
  window.show = (kind, ends) => {
    root = createRoot(document.body.appendChild(document.createElement('main')));
    flushSync(() => root.render(h(Page, { kind, ends })));
  };
  window.showInTransition = (kind, ends) => new Promise((resolve) => {
    let renders = 0;
    const finishesBefore = finishes;
    const onRender = () => renders++;
    const onCommit = () => resolve({ renders, finishesMeanwhile: finishes - finishesBefore });
    startTransition(() => root.render(h(Page, { kind, ends, isSlow: true, onRender, onCommit })));
  });
  window.scattered = (fromNow, apart) => {
    const first = Date.now() + fromNow;
    return Array.from({ length: 100 }, (_, row) => first + row * apart);
  };`;

async function open() {
  const script = await bundle(SCRIPT, { define: { 'process.env.NODE_ENV': '"production"' } });
  return openFiles({ '/': html('/main.js'), '/main.js': script });
}

describe.each(['tags', 'hooks'])('a slow transition beside 100 ticking %s', (kind) => {
  it('renders once when it leaves the rows', async () => {
    const page = await open();
    await page.evaluate(`show('${kind}', scattered(60_000, 617))`);
    expect(await page.evaluate(`showInTransition('${kind}', [])`)).toMatchObject({ renders: 1 });
    expect(await page.locator('p').count()).toBe(0);
  });

  it('renders once when it sorts rows that are ending, and leaves them all at zero', async () => {
    const page = await open();
    const { renders, finishesMeanwhile } = await page.evaluate(`{
      const ends = scattered(200, 7);
      show('${kind}', ends);
      showInTransition('${kind}', [...ends].reverse());
    }`);
    expect([renders, finishesMeanwhile > 0]).toEqual([1, true]);
    await expect.poll(() => page.locator('p').allTextContents()).toEqual(Array(100).fill('00:00'));
  });

  it('renders once when it mounts the rows, which then count down', async () => {
    const page = await open();
    await page.evaluate(`show('${kind}', [])`);
    const mounted = await page.evaluate(`showInTransition('${kind}', scattered(1500, 17))`);
    expect(mounted).toMatchObject({ renders: 1 });
    await expect.poll(() => page.locator('p').allTextContents()).toEqual(Array(100).fill('00:00'));
  });
});
