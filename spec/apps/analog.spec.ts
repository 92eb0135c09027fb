// Analog builds Angular with Vite, and links libraries in its own way. It needs Node 24 here.

import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { timers } from '../support/page-checks.js';
import { install, pack, run, scratchFolder } from '../support/shell.js';

const { openFiles } = useBrowser();

const FILES = {
  'index.html':
    '<!doctype html><app-root></app-root><script type="module" src="/main.ts"></script>',
  'vite.config.mjs': `
    import angular from '@analogjs/vite-plugin-angular';
    export default { plugins: [angular()], build: { assetsDir: '' } };`,
  'tsconfig.app.json': JSON.stringify({
    compilerOptions: { target: 'ES2022', module: 'preserve', strict: true, skipLibCheck: true },
    files: ['main.ts'],
  }),
  'main.ts': `
    import { Component } from '@angular/core';
    import { bootstrapApplication } from '@angular/platform-browser';
    import { CountdownText } from 'rxjs-countdown-timer/angular/directive';

    @Component({
      selector: 'app-root',
      imports: [CountdownText],
      template: '<span countdownUntil="2020-01-01T00:00Z" countdownOvertime countdownPattern="D"></span>',
    })
    class App {}
    bootstrapApplication(App);`,
};

it("runs the directive in a production build by Analog's Vite plugin", async () => {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const angular = ['core', 'common', 'compiler', 'compiler-cli', 'platform-browser', 'build'];
  const tools = ['@analogjs/vite-plugin-angular@2', 'vite@7', 'typescript@5.9', 'rxjs@7', 'tslib'];
  install(folder, ...angular.map((name) => `@angular/${name}@21`), ...tools, pack(folder));
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  // The plugin compiles nothing if it finds that it is running under Vitest.
  run(folder, 'env', '-u', 'VITEST', 'NODE_ENV=production', 'npx', 'vite', 'build');

  const read = (name) => [`/${name}`, readFileSync(join(folder, 'dist', name), 'utf8')];
  const built = Object.fromEntries(readdirSync(join(folder, 'dist')).map(read));
  const page = await openFiles({ ...built, '/': built['/index.html'] });
  await timers(page).toEqual([expect.stringMatching(/^-\d{4}$/)]);
  expect(Object.values(built).join('')).not.toContain('ngDeclareDirective');
}, 600_000);
