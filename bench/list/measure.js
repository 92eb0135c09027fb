// A page of countdowns in Chromium, measured once.

import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { launchChromium } from '../../spec/support/chromium.js';
import { bundle, serve } from '../../spec/support/serve.js';
import { metricsOf, PRODUCTION } from '../page.js';

const [WARM_UP, MEASURED] = [1500, 4000];
const APP = join(import.meta.dirname, 'angular');
let builds;

async function build() {
  rmSync(join(APP, 'node_modules/rxjs-countdown-timer'), { recursive: true, force: true });
  for (const args of [['install'], ['run', 'build']])
    execFileSync('npm', args, { cwd: APP, stdio: 'pipe' });
  const scriptsOf = (name) => {
    const folder = join(APP, 'dist', name, 'browser');
    // Backwards, so that polyfills.js comes before main.js.
    return readdirSync(folder)
      .sort()
      .reverse()
      .map((file) => readFileSync(join(folder, file), 'utf8'));
  };
  const react = await bundle(
    readFileSync(join(import.meta.dirname, 'react.js'), 'utf8'),
    PRODUCTION,
  );
  return { 'zone.js': scriptsOf('zone'), zoneless: scriptsOf('zoneless'), React: [react] };
}

/** Runs in the page before anything else. React tells its developer tools of each commit. */
function setUp({ rows, isScattered, contender, resolution, pattern }) {
  const first = Math.ceil(Date.now() / 1000) * 1000 + 600_000;
  const deadline = (_, row) => first + (row % 1800) * 1000 + (isScattered ? (row * 617) % 1000 : 0);
  Object.assign(window, {
    contender,
    resolution,
    pattern,
    passes: 0,
    deadlines: Array.from({ length: rows }, deadline),
  });
  window.__REACT_DEVTOOLS_GLOBAL_HOOK__ = {
    supportsFiber: true,
    inject: () => 1,
    onCommitFiberRoot: () => window.passes++,
  };
}

/** Runs in the page. A contender may round either way, so it is judged by the one that suits it. */
async function percentWrong() {
  const rows = [...document.querySelectorAll('.row')];
  if (rows.length !== window.deadlines.length) throw new Error(`The page has ${rows.length} rows.`);
  const samples = 40;
  const unit = window.pattern === 'HH:mm' ? 60_000 : 1000;
  const wrong = { ceil: 0, floor: 0 };
  for (let sample = 0; sample < samples; sample++) {
    await new Promise((resolve) => setTimeout(resolve, 20 + Math.random() * 40));
    const now = Date.now();
    rows.forEach((row, index) => {
      const [larger, smaller] = row.textContent.split(':').map(Number);
      for (const round in wrong) {
        if (larger * 60 + smaller !== Math[round]((window.deadlines[index] - now) / unit))
          wrong[round]++;
      }
    });
  }
  return (100 * Math.min(wrong.ceil, wrong.floor)) / samples / rows.length;
}

export async function measureList({ framework, weighsRows, ...options }) {
  builds ??= await build();
  const scripts = Object.fromEntries(
    builds[framework].map((text, index) => [`/${index}.js`, text]),
  );
  const tags = Object.keys(scripts).map((path) => `<script type="module" src="${path}"></script>`);
  const style = '<style>.row { display: block; height: 20px; overflow: hidden }</style>';
  const server = await serve({
    '/': `<!doctype html>${style}<app-root></app-root>${tags.join('')}`,
    ...scripts,
  });
  const browser = await launchChromium();

  async function load(rows) {
    const page = await browser.newPage();
    await page.addInitScript(setUp, { ...options, rows });
    await page.goto(server.url);
    return { page, ...(await metricsOf(page)) };
  }

  async function heapOfEmptyPage() {
    const { page, heap } = await load(0);
    return heap().finally(() => page.close());
  }

  try {
    const emptyHeap = weighsRows && (await heapOfEmptyPage());
    const { page, read, heap } = await load(options.rows);
    await page.waitForSelector('.row');
    await sleep(WARM_UP);
    const [before, passesBefore] = [await read(), await page.evaluate('passes')];
    await sleep(MEASURED);
    const [after, passesAfter] = [await read(), await page.evaluate('passes')];
    const seconds = after.Timestamp - before.Timestamp;
    const perSecond = (name) => ((after[name] - before[name]) * 1000) / seconds;
    return {
      task: perSecond('TaskDuration'),
      script: perSecond('ScriptDuration'),
      passes: (passesAfter - passesBefore) / seconds,
      mount: await page.evaluate('mountTime'),
      ...(weighsRows && { rowHeap: ((await heap()) - emptyHeap) / options.rows }),
      wrong: await page.evaluate(percentWrong), // Sampling takes time on the thread too.
      ...(await page.evaluate('window.navigateAway?.()')),
    };
  } finally {
    await browser.close();
    server.close();
  }
}
