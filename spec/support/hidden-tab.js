// Automation tools switch throttling off and keep every page visible, so this starts the browser
// itself: headed, under Xvfb, with two URLs. The second opens in a tab that is really hidden.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findChromium, QUIET_FLAGS } from './chromium.js';
import { bundle, html, serve } from './serve.js';

/** Chromium spares a hidden page for its first 10 seconds. */
const GRACE = 12_000;
const TIME_LIMIT = 100_000;

/** `source` defines an async function `measure`. This runs it in a hidden tab, for its result. */
export async function inHiddenTab(source) {
  const script = await bundle(`${source}
    setTimeout(async () => {
      const body = JSON.stringify({ result: await measure(), visibility: document.visibilityState });
      fetch('/', { method: 'POST', body });
    }, ${GRACE});`);
  const server = await serve({ '/': html(), '/hidden': html('/main.js'), '/main.js': script });
  const profile = mkdtempSync(join(tmpdir(), 'countdown-'));
  const flags = [...QUIET_FLAGS, '--disable-gpu', `--user-data-dir=${profile}`];
  if (process.getuid?.() === 0) flags.push('--no-sandbox');
  const urls = [server.url, `${server.url}/hidden`];
  const browser = spawn('xvfb-run', ['--auto-servernum', findChromium(), ...flags, ...urls], {
    detached: true,
    env: { ...process.env, TMPDIR: profile },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  // Every process of the browser holds this pipe, so 'close' means that all of them are gone.
  browser.stdout.resume();

  try {
    const gaveUp = once(browser, 'exit', { signal: AbortSignal.timeout(TIME_LIMIT) });
    const report = await Promise.race([server.posted, gaveUp]);
    if (report.visibility !== 'hidden') {
      throw new Error(`Expected a report from a hidden tab, got ${JSON.stringify(report)}.`);
    }
    return report.result;
  } finally {
    server.close();
    if (browser.pid && browser.exitCode === null) {
      process.kill(-browser.pid);
      await once(browser, 'close');
    }
    rmSync(profile, { recursive: true, force: true });
  }
}
