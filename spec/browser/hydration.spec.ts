import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, it, onTestFinished } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { bundle } from '../support/serve.js';
import { ROOT, run, scratchFolder } from '../support/shell.js';

const { openFiles } = useBrowser();

const app = (changeDetection) => `
  import '@angular/compiler';
  import { Component, inject, ${changeDetection} } from '@angular/core';
  import { bootstrapApplication, provideClientHydration } from '@angular/platform-browser';
  import { toSignal } from '@angular/core/rxjs-interop';
  import { countdown, CountdownTimerService } from 'rxjs-countdown-timer';
  import { injectCountdown, injectScheduler, provideCountdownTimerService } from 'rxjs-countdown-timer/angular';

  class App {
    countdown = injectCountdown({ duration: 3_600_000, autoStart: true });
    expired = injectCountdown({ duration: -1, autoStart: true });
    cold = toSignal(countdown(3_600_000, { scheduler: injectScheduler() }));
    timer = inject(CountdownTimerService).getNewCountdownTimer().configure(10, 3_600_000).start();
  }
  Component({
    selector: 'app-root',
    template: "@if (countdown.status() === 'running') {<p>{{ countdown.text() }} {{ expired.status() }}</p>}",
  })(App);
  const providers = [${changeDetection}(), provideClientHydration(), provideCountdownTimerService()];`;

const SERVER = `
  import { asyncScheduler } from 'rxjs';
  import { provideServerRendering, renderApplication } from '@angular/platform-server';
  asyncScheduler.schedule = () => { throw new Error('Scheduled on the server'); };
  renderApplication(
    (context) => bootstrapApplication(App, { providers: [providers, provideServerRendering()] }, context),
    { document: '<app-root></app-root><script defer src="/main.js"></script>' },
  ).then((html) => process.stdout.write(html));`;

const CLIENT = `
  const fromServer = document.querySelector('p');
  bootstrapApplication(App, { providers }).then(async (app) => {
    const firstText = document.querySelector('p').textContent;
    await app.whenStable();
    window.report = { firstText, reused: document.querySelector('p') === fromServer };
  });`;

async function renderOnServer(contents) {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    platform: 'node',
    write: false,
  });
  writeFileSync(join(folder, 'server.cjs'), outputFiles[0].text);
  return run(folder, 'node', 'server.cjs');
}

it.each([
  ['provideZonelessChangeDetection', '', ''],
  ['provideZoneChangeDetection', "import 'zone.js/node';", "import 'zone.js';"],
])('renders on the server, hydrates and counts on, with %s', async (mode, onServer, onClient) => {
  const html = await renderOnServer(onServer + app(mode) + SERVER);
  expect(html).toContain('<p>1:00:00 finished</p>');

  const page = await openFiles({
    '/': html,
    '/main.js': await bundle(onClient + app(mode) + CLIENT),
  });
  await expect
    .poll(() => page.evaluate('window.report'))
    .toEqual({ firstText: '1:00:00 finished', reused: true });
  await expect.poll(() => page.textContent('p')).toMatch(/^59:5[0-8] /);
});
