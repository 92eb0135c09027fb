// Starts a browser under Xvfb with no driver, on pages that post their results back. Automation tools
// switch throttling off and keep every page visible, whereas here a second path opens in a tab that
// is really hidden.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { findChromium, QUIET_FLAGS } from './chromium.js';
import { serve } from './serve.js';

const TIME_LIMIT = 100_000;

/** Keeps Firefox from showing pages or making requests of its own. */
const QUIET_PREFERENCES = {
  'app.normandy.enabled': false,
  'app.update.enabled': false,
  'browser.aboutwelcome.enabled': false,
  'browser.newtabpage.enabled': false,
  'browser.preonboarding.enabled': false,
  'browser.region.network.url': '',
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'browser.shell.checkDefaultBrowser': false,
  'browser.startup.homepage_override.mstone': 'ignore',
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'dom.disable_open_during_load': false,
  'dom.push.connection.enabled': false,
  'extensions.update.enabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.dns.disabled': true,
  'termsofuse.bypassNotification': true,
  'toolkit.telemetry.enabled': false,
};

const COMMANDS = {
  chromium: (home) => [
    findChromium(),
    ...QUIET_FLAGS,
    '--disable-gpu',
    '--disable-popup-blocking',
    `--user-data-dir=${home}`,
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ],

  firefox(home, preferences) {
    const lines = Object.entries({ ...QUIET_PREFERENCES, ...preferences }).map(
      ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
    );
    writeFileSync(join(home, 'user.js'), lines.join(''));
    return [process.env.FIREFOX ?? 'firefox-esr', '--no-remote', '--profile', home];
  },

  webkit() {
    const installed = readdirSync('/usr/lib').map(
      (folder) => `/usr/lib/${folder}/webkit2gtk-4.1/MiniBrowser`,
    );
    const path = process.env.WEBKIT ?? installed.find(existsSync);
    if (!path)
      throw new Error(
        'No MiniBrowser found. Install webkit2gtk-driver, or set WEBKIT to its path.',
      );
    return [path];
  },
};

/** Opens a tab for each of `urls`. */
export function launch(browserName, urls, preferences) {
  const home = mkdtempSync(join(tmpdir(), 'countdown-'));
  const command = COMMANDS[browserName](home, preferences);
  // The shell notes which display it was given, so that a test can send real input there.
  const noteDisplay = ['sh', '-c', 'echo "$DISPLAY $XAUTHORITY" > ~/display; exec "$@"', 'sh'];
  const browser = spawn('xvfb-run', ['--auto-servernum', ...noteDisplay, ...command, ...urls], {
    detached: true,
    env: { ...process.env, HOME: home, TMPDIR: home },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  // Every process of the browser holds this pipe, so 'close' means that all of them are gone.
  browser.stdout.resume();

  return {
    display() {
      const [DISPLAY, XAUTHORITY] = readFileSync(join(home, 'display'), 'utf8').trim().split(' ');
      return { DISPLAY, XAUTHORITY };
    },
    hasExited: () => browser.exitCode !== null,
    async close() {
      if (browser.pid && browser.exitCode === null) {
        process.kill(-browser.pid);
        await Promise.race([once(browser, 'close'), sleep(10_000, null, { ref: false })]);
      }
      rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

/** Serves `files`, opens a tab for each of `paths`, and gives the first `count` posts. */
export async function postsFrom(
  browserName,
  files,
  { paths = ['/'], count = 1, preferences } = {},
) {
  const server = await serve(files);
  const urls = paths.map((path) => server.url + path);
  const browser = launch(browserName, urls, preferences);
  try {
    for (let waited = 0; server.posts.length < count; waited += await sleep(100, 100)) {
      if (waited > TIME_LIMIT || browser.hasExited()) {
        throw new Error(
          `Expected ${count} posts from ${browserName}, got ${JSON.stringify(server.posts)}.`,
        );
      }
    }
    return server.posts;
  } finally {
    server.close();
    await browser.close();
  }
}
