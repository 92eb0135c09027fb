// Drives three real tabs in a browser that has no driver. Each asks the test's server for its next
// step, runs it, and sends the outcome with its next request.

import { EventEmitter, once } from 'node:events';
import { json } from 'node:stream/consumers';
import { afterAll, beforeAll } from 'vitest';
import { launch } from './launch.js';
import { bundle, html, serve } from './serve.js';

const STEPS = `onload = async () => {
  const tab = location.pathname.slice(1);
  for (let outcome = {}; !window.isLeaving; ) {
    const step = await fetch('/step', { method: 'POST', body: JSON.stringify({ tab, ...outcome }) });
    try {
      outcome = { value: await (0, eval)(await step.text()) };
    } catch (error) {
      outcome = { error: String(error) };
    }
  }
};`;

/** Gives `a` and `b`, which share no thread, and `popup`, which `a` opened. Each runs `source`. */
export function useRealTabs(
  browserName,
  source,
  bundleOptions,
  { names = ['a', 'b', 'popup'], files } = {},
) {
  const requests = new EventEmitter();
  const waiting = new Map();
  let server;
  let browser;

  const tabNamed = (name) => ({
    display: () => browser.display(),
    /** Evaluates the code there, and gives its value as JSON has it. */
    async run(code) {
      waiting.get(name).end(code);
      const [{ value, error }] = await once(requests, name);
      if (error) throw new Error(`In tab ${name}: ${error}`);
      return value;
    },
    /** Runs the code and reloads in one task. */
    reload(code = '') {
      return this.run(`${code}; window.isLeaving = true; location.reload()`);
    },
  });

  async function step(request, response) {
    const { tab, ...outcome } = await json(request);
    waiting.set(tab, response);
    requests.emit(tab, outcome);
  }

  const tabs = names.map(tabNamed);
  beforeAll(async () => {
    const page = html('/main.js', '/steps.js');
    const scripts = { '/main.js': await bundle(source, bundleOptions), '/steps.js': STEPS };
    server = await serve({
      '/a': page,
      '/b': page,
      '/popup': page,
      '/step': step,
      ...scripts,
      ...files,
    });
    const opened = names.filter((name) => name !== 'popup');
    browser = launch(
      browserName,
      opened.map((name) => `${server.url}/${name}`),
    );
    await Promise.all(opened.map((name) => once(requests, name)));
    if (!names.includes('popup')) return;
    await Promise.all([once(requests, 'popup'), tabs[0].run(`void open('/popup')`)]);
  }, 100_000);
  afterAll(async () => {
    server.close();
    await browser.close();
  });

  return { tabs, inAll: (code) => Promise.all(tabs.map((tab) => tab.run(code))) };
}
