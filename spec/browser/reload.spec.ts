import { expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { bundle, html } from '../support/serve.js';

const { openFiles } = useBrowser();

it.each(['undefined', 'monotonicScheduler'])(
  'survives a reload with the scheduler %s, and finishes once',
  async (scheduler) => {
    const script = await bundle(`
      import { CountdownTimer, monotonicScheduler } from 'rxjs-countdown-timer';
      const timer = new CountdownTimer({ scheduler: ${scheduler} });
      if (sessionStorage.timer) timer.restore(JSON.parse(sessionStorage.timer));
      else timer.configure(100, 4000).start();
      window.deadline = Date.now() + timer.getTimeLeftUntilFinish();
      window.events = [];
      timer.tick$.subscribe((timeLeft) => events.push(timeLeft));
      timer.finish$.subscribe(() => events.push('finish'));
      addEventListener('pagehide', () => (sessionStorage.timer = JSON.stringify(timer.snapshot())));`);
    const page = await openFiles({ '/': html('/main.js'), '/main.js': script });
    await page.waitForFunction('events.at(-1) <= 3000');
    const deadline = await page.evaluate('deadline');

    await page.reload();
    await page.waitForFunction('events.includes("finish")');
    const events = await page.evaluate('events');
    expect(events[0]).toBeLessThan(3000);
    expect(events.filter((event) => event % 100 !== 0)).toEqual(['finish']);
    expect(Math.abs((await page.evaluate('deadline')) - deadline)).toBeLessThan(100);
  },
);
