// Angular 22's tools need Node 24.

import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { recordTexts, textOf } from '../support/page-checks.js';
import { pack, run, scratchFolder } from '../support/shell.js';

const { openFiles } = useBrowser();
const SOURCE = readFileSync(join(import.meta.dirname, 'angular/app.ts'), 'utf8');
const VERSIONS = {
  '19.2.27': {
    builder: '@angular-devkit/build-angular',
    file: 'app.component.ts',
    source: SOURCE.replaceAll('afterEveryRender', 'afterRender')
      .replaceAll('params', 'request')
      .replace('class App ', 'class AppComponent '),
    zoneless: 'provideExperimentalZonelessChangeDetection',
  },
  '22.3.0': {
    builder: '@angular/build',
    file: 'app.ts',
    source: SOURCE,
    zoneless: 'provideZonelessChangeDetection',
  },
};

const configWith = (provide) => `
  import { ${provide} } from '@angular/core';
  import { provideClientHydration } from '@angular/platform-browser';
  import { provideRouter } from '@angular/router';
  export const appConfig = { providers: [${provide}(), provideRouter([]), provideClientHydration()] };`;

describe.each(Object.entries(VERSIONS))('Angular %s', (version, release) => {
  const { builder, file, source, zoneless } = release;
  const folder = scratchFolder();
  const app = join(folder, 'app');
  const ng = (...args) => run(app, 'npx', 'ng', ...args);

  beforeAll(() => {
    process.env.NG_CLI_ANALYTICS = 'false';
    const flags = ['--defaults', '--ssr', '--skip-git', '--skip-install'];
    run(folder, 'npx', '--yes', `@angular/cli@${version}`, 'new', 'app', ...flags);
    // These three are released together, and each asks for the others' version.
    const tools = ['@angular/cli', '@angular/ssr', builder].map((name) => `${name}@${version}`);
    run(app, 'npm', 'install', ...tools, 'zone.js@0.15', pack(folder));
    writeFileSync(join(app, 'src/app', file), source);
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  function builtFiles() {
    const built = join(app, 'dist/app/browser');
    const read = (name) => [`/${name}`, readFileSync(join(built, name), 'utf8')];
    const files = Object.fromEntries(readdirSync(built).map(read));
    return { ...files, '/': files['/index.html'], '/now': '"2098-12-31T23:50:00Z"' };
  }

  it('checks the type of an input', () => {
    writeFileSync(join(app, 'src/app', file), source.replace('Until]="until"', 'Until]="true"'));
    expect(() => ng('build')).toThrow(/'(true|boolean)' is not assignable to type 'Deadline/);
    writeFileSync(join(app, 'src/app', file), source);
  });

  it('reports a host that has a child element, or none, and still hydrates', async () => {
    const hosts = `<p id="nested" countdownUntil="2099-01-01"><b>Soon</b></p>
      <ng-container countdownUntil="2099-01-01" /><app-auction />`;
    writeFileSync(join(app, 'src/app', file), source.replace('<app-auction />', hosts));
    writeFileSync(join(app, 'src/app/app.config.ts'), configWith(zoneless));
    ng('build');
    writeFileSync(join(app, 'src/app', file), source);
    const files = builtFiles();
    expect(files['/']).toMatch(/id="nested"[^>]*><b>Soon/);
    const page = await openFiles(files, { expectedErrors: [/replaces the <b>/, /no element/] });
    await textOf(page, '#resend').toBe('00:30');
    await textOf(page, '#nested').toMatch(/^\d+:\d\d:\d\d$/);
  });

  describe.each([
    ['with zone.js', 'provideZoneChangeDetection', ['zone.js']],
    ['zoneless', zoneless, []],
  ])('%s', (_, provide, polyfills) => {
    let files;
    beforeAll(() => {
      ng('config', 'projects.app.architect.build.options.polyfills', JSON.stringify(polyfills));
      writeFileSync(join(app, 'src/app/app.config.ts'), configWith(provide));
      ng('build');
      files = builtFiles();
    });

    async function openApp(options, more) {
      const page = await openFiles({ ...files, ...more }, options);
      await textOf(page, '#resend').toBe('00:30'); // It has hydrated.
      const click = (name) => page.getByRole('button', { name, exact: true }).click();
      return { page, click };
    }

    it('renders the directive on the server', () => {
      expect(files['/']).toMatch(/id="sale"[^>]*>\d{5} days \d+<[^]*id="resend"><[^]*>active</);
    });

    it('counts up from since, and shows an overdue row as negative, as timers', async () => {
      const { page } = await openApp();
      await textOf(page, '#since[role=timer]').toMatch(/^\d{4}$/);
      await textOf(page, '#overdue[role=timer]').toMatch(/^-\d{4}$/);
    });

    it("detects no changes for the directive's ticks, nor for a user who moves", async () => {
      const { page, click } = await openApp();
      expect(await page.evaluate('typeof Zone')).toBe(polyfills.length ? 'function' : 'undefined');
      await textOf(page, '#auction').toMatch(/^09:5[0-8]/);
      const before = await page.evaluate('passes');
      for (let ticks = 0; ticks < 3; ticks++) {
        await page.mouse.move(100 * ticks, 300, { steps: 20 });
        await textOf(page, '#sale').not.toBe(await page.textContent('#sale'));
      }
      expect(await page.evaluate('passes')).toBe(before);
      await click('Days');
      await textOf(page, '#sale').toMatch(/^\d{5}$/);
      expect(await page.evaluate('passes')).toBeGreaterThan(before);
    });

    it('lets a bad date cost one row, and emits each finish', async () => {
      const expectedErrors = [/received "TBA".* Pass /, /received "0000-00-00 00:00:00".* Pass /];
      const { page, click } = await openApp({ expectedErrors });
      await click('List');
      await textOf(page, '#closed').toBe('2');
      expect(await page.locator('.row').allTextContents()).toEqual([
        '00:00',
        '',
        '',
        '',
        '',
        '00:00',
      ]);
    });

    it('follows a resource that fails, loads and reloads', async () => {
      const inMinutes = (minutes) => JSON.stringify(new Date(Date.now() + minutes * 60_000));
      const answers = ['No JSON', inMinutes(3), inMinutes(5), 'No JSON'];
      const { page, click } = await openApp(
        {},
        { '/lot': (_, reply) => reply.end(answers.shift()) },
      );
      await click('Lot');
      await textOf(page, '#lot').toBe('Failed');
      await textOf(page, '#early').toMatch(/^06:/);
      for (const text of [/^02:/, /^04:/, /^Failed$/]) {
        await click('Reload');
        await textOf(page, '#lot').toMatch(text);
      }
    });

    it('never shows the full duration after a reload', async () => {
      const { page, click } = await openApp({ beforeLoad: (page) => recordTexts(page, '#resend') });
      await click('Send');
      await textOf(page, '#resend').toMatch(/^00:2/);
      await page.reload();
      await textOf(page, '#resend').toMatch(/^00:[12]/);
      expect(await page.evaluate('texts')).not.toContain('00:30');
    });
  });
});
