import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { recordTexts, textOf } from '../support/page-checks.js';
import { pack, run, scratchFolder } from '../support/shell.js';

const { open } = useBrowser();
const folder = scratchFolder();
const site = join(folder, 'site');

beforeAll(() => {
  process.env.NEXT_TELEMETRY_DISABLED = '1';
  delete process.env.NODE_ENV; // Vitest has set it.
  run(folder, 'npx', '--yes', 'create-next-app@16', 'site', '--yes', '--disable-git', '--use-npm');
  run(site, 'npm', 'install', 'rxjs', pack(folder));
  cpSync(join(import.meta.dirname, 'next'), join(site, 'app'), { recursive: true });
  run(site, 'npm', 'run', 'build');
});
afterAll(() => rmSync(folder, { recursive: true }));

it('prerenders with cacheComponents on, and shows only what needs no clock', () => {
  expect(readFileSync(join(site, 'next.config.ts'), 'utf8')).toContain('cacheComponents: true');
  const html = readFileSync(join(site, '.next/server/app/index.html'), 'utf8');
  const texts = [...html.matchAll(/<(?:p|span)[^>]* id="(\w+)">([^<]*)/g)].map(
    ([, ...pair]) => pair,
  );
  expect(Object.fromEntries(texts)).toEqual({
    tag: '',
    undated: '',
    sale: 'unknown',
    lot: '',
    egg: '03:00',
    resend: '',
    idle: 'active',
  });
});

// Only the development server warns of every mismatch.
describe.each(['start', 'dev'])('under `next %s`', (command) => {
  let server;
  let url;
  beforeAll(async () => {
    const args = ['node_modules/next/dist/bin/next', command, '-H', '127.0.0.1', '-p', '0'];
    server = spawn(process.execPath, args, { cwd: site, stdio: ['ignore', 'pipe', 'inherit'] });
    while (!url) [url] = /http:\/\/127[\d.:]+/.exec(await once(server.stdout, 'data')) ?? [];
  });
  afterAll(() => server.kill() && once(server, 'exit'));

  it('hydrates with no warning, and never shows the full duration after a reload', async () => {
    const warnings = [];
    const beforeLoad = (page) => {
      page.on('console', (line) => line.type() === 'warning' && warnings.push(line.text()));
      return recordTexts(page, '#resend');
    };
    const page = await open(url, { beforeLoad });
    await textOf(page, '#tag').toMatch(/^\d{5} days \d+$/);
    await textOf(page, '#tag').not.toBe(await page.textContent('#tag'));
    await textOf(page, '#sale').toBe('running');
    await textOf(page, '#lot').toMatch(/^09:/);
    await textOf(page, '#resend').toBe('00:30');

    await page.getByRole('button', { name: 'Send' }).click();
    await textOf(page, '#resend').toMatch(/^00:2/);
    await page.reload();
    await textOf(page, '#resend').toMatch(/^00:[12]/);
    expect(await page.evaluate('texts')).not.toContain('00:30');
    // Playwright turns the browser's cache off, which the development server remarks on.
    expect(warnings.filter((text) => !text.includes('server caches disabled'))).toEqual([]);
  });
});
