// A persisted timer in six tabs of Chromium, measured once.

import { setTimeout as sleep } from 'node:timers/promises';
import { launchChromium } from '../spec/support/chromium.js';
import { bundle, html, serve } from '../spec/support/serve.js';

const SCRIPT = `
  import { CountdownTimer, persist } from 'rxjs-countdown-timer';
  window.timer = new CountdownTimer().set({ duration: 600_000 }).start();
  persist(timer, 'session');
  window.shownAt = {};
  timer.state$.subscribe(({ duration }) => (shownAt[duration] ??= Date.now()));`;

export async function measureTabs() {
  const server = await serve({ '/': html('/main.js'), '/main.js': await bundle(SCRIPT) });
  const browser = await launchChromium();
  try {
    const profile = await browser.newContext();
    for (let count = 0; count < 6; count++) await (await profile.newPage()).goto(server.url);
    const [sender, ...others] = profile.pages();
    const inAll = (tabs, expression) => Promise.all(tabs.map((tab) => tab.evaluate(expression)));

    let reach = 0;
    for (let command = 1; command <= 20; command++) {
      await sleep(300);
      const givenAt = await sender.evaluate('{ const now = Date.now(); timer.addTime(1); now }');
      const shown = `shownAt[${600_000 + command}]`;
      for (const tab of others) await tab.waitForFunction(shown, null, { polling: 50 });
      reach = Math.max(reach, Math.max(...(await inAll(others, shown))) - givenAt);
    }
    return { reach };
  } finally {
    await browser.close();
    server.close();
  }
}
