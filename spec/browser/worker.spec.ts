import { expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { inHiddenTab } from '../support/hidden-tab.js';
import { bundle, html } from '../support/serve.js';

const { openFiles } = useBrowser();

const COUNT = `
  import { CountdownTimer } from 'rxjs-countdown-timer';
  import { workerScheduler } from 'rxjs-countdown-timer/worker';
  const count = (scheduler, interval, duration) => new Promise((resolve) => {
    const seen = { ticks: 0, finishes: 0 };
    const timer = new CountdownTimer({ scheduler }).configure(interval, duration).start();
    timer.tick$.subscribe(() => seen.ticks++);
    timer.finish$.subscribe(() => {
      seen.finishes++;
      setTimeout(resolve, 200, seen); // Time for a second finish to show itself.
    });
  });`;

async function openCounting(expression, options) {
  const script = await bundle(`${COUNT}
    window.requests = 0;
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (...args) {
      requests++;
      postMessage.apply(this, args);
    };
    window.result = ${expression};`);
  return openFiles({ '/': html('/main.js'), '/main.js': script }, options);
}

it('keeps time when a content security policy blocks the worker, and stops asking it', async () => {
  const page = await openCounting('count(workerScheduler, 500, 2000)', {
    headers: { 'content-security-policy': "worker-src 'none'" },
    expectedErrors: [/Content Security Policy/],
  });
  expect(await page.evaluate('result')).toEqual({ ticks: 3, finishes: 1 });
  expect(await page.evaluate('requests')).toBe(1);
});

it('runs each wait once when the worker and the ordinary timer are neck and neck', async () => {
  const page = await openCounting(
    'Promise.all(Array.from({ length: 20 }, (_, i) => count(workerScheduler, 5 + i, 2000)))',
  );
  const finishes = (await page.evaluate('result')).map((seen) => seen.finishes);
  expect(finishes).toEqual(Array(20).fill(1));
  expect(await page.evaluate('requests')).toBeGreaterThan(20);
});

it.each([
  ['Chromium', {}],
  [
    'Firefox with its coarse clock',
    { browser: 'firefox', preferences: { 'privacy.resistFingerprinting': true } },
  ],
])('delivers many times the ticks of the default in a hidden tab of %s', async (_, options) => {
  // After a sleep, the page's time origin no longer agrees with that of a new worker.
  const [plain, worker] = await inHiddenTab(
    `${COUNT}
    Object.defineProperty(performance, 'timeOrigin', { value: performance.timeOrigin - 3_600_000 });
    const measure = () => Promise.all([undefined, workerScheduler].map((s) => count(s, 100, 4500)));`,
    options,
  );

  expect([plain.finishes, worker.finishes]).toEqual([1, 1]);
  expect(plain.ticks).toBeGreaterThan(0);
  expect(worker.ticks).toBeGreaterThan(plain.ticks * 6);
});
