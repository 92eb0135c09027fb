import { describe, expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { bundle, html } from '../support/serve.js';

const { openFiles } = useBrowser();

const FETCH_TIME = {
  json: `async () => (await fetch('/now')).json()`,
  header: `async () => (await fetch('/now', { method: 'HEAD' })).headers.get('date')`,
};

/** Runs a deadline that is 3 s off by the server. It gives how late the finish was, and any errors. */
async function finishWith(ahead, kind, answer, expectedErrors) {
  const script = await bundle(`
    import { CountdownTimer, createServerScheduler } from 'rxjs-countdown-timer';
    const errors = [];
    const scheduler = createServerScheduler({
      fetchTime: ${FETCH_TIME[kind]},
      onError: (error) => errors.push(error.name),
    });
    const end = Date.now() + 3000;
    const timer = new CountdownTimer({ scheduler }).set({ until: end + ${ahead} }).start();
    timer.finish$.subscribe(() => (window.outcome = { late: Date.now() - end, errors }));`);
  const now = (_, response) => answer(response, () => new Date(Date.now() + ahead));
  const files = { '/': html('/main.js'), '/main.js': script, '/now': now };
  const page = await openFiles(files, { expectedErrors });
  return (await page.waitForFunction('window.outcome')).jsonValue();
}

const atOnce = (response, time) =>
  response.setHeader('date', time().toUTCString()).end(JSON.stringify(time()));
const slowly = (...args) => setTimeout(atOnce, 1500, ...args);

describe.each([600_000, -600_000])('with a real server that is %d ahead', (ahead) => {
  it.each([
    ['JSON', 'json', atOnce],
    ['the Date header', 'header', atOnce],
    ['a slow answer', 'json', slowly],
  ])('a deadline ends by its clock, through %s', async (_, kind, answer) => {
    const { late, errors } = await finishWith(ahead, kind, answer);
    expect(errors).toEqual([]);
    expect(late).toBeGreaterThanOrEqual(-250);
    expect(late).toBeLessThan(10_000);
  });
});

it("uses the device's clock after a 503", async () => {
  const refuse = (response) => response.writeHead(503).end('Try later');
  const { late, errors } = await finishWith(-600_000, 'json', refuse, [/503/]);
  expect([late < 2000, errors]).toEqual([true, ['SyntaxError']]);
});

it('waits 5 s for a server that never answers, and reports that', async () => {
  const { late, errors } = await finishWith(-600_000, 'json', () => {});
  expect([late >= 2000, errors]).toEqual([true, ['Error']]);
});
