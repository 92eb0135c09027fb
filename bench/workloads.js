// A workload has cases, and a way to measure one case once.

import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { inHiddenTab } from '../spec/support/hidden-tab.js';
import { SCRIPTS } from './idle/contenders.js';
import { measureIdle, measureIdleFaults } from './idle/measure.js';
import { measureList } from './list/measure.js';
import { measureTabs } from './tabs.js';

export const BY_HAND = 'hand-written RxJS';
export const LIBRARIES = ['easytimer.js', 'timer-stopwatch'];

function inProcess(...args) {
  const script = fileURLToPath(new URL('measure.js', import.meta.url));
  return JSON.parse(execFileSync(process.execPath, ['--expose-gc', script, ...args.map(String)]));
}

const timingAndHeap = (...args) => ({
  ...inProcess('timing', ...args),
  ...inProcess('heap', ...args),
});

async function hidden(name) {
  const { finishes, ...result } = await inHiddenTab(`
    import { workerScheduler } from 'rxjs-countdown-timer/worker';
    import { contenders, onScheduler } from './bench/contenders.js';
    const start = { ...contenders, worker: onScheduler(workerScheduler) }[${JSON.stringify(name)}];
    const measure = () => new Promise((resolve) => {
      const result = { ticks: 0, finishes: 0 };
      const deadline = performance.now() + 4500;
      start(100, 4500, () => result.ticks++, () => {
        result.error = Math.abs(performance.now() - deadline);
        result.finishes++;
        setTimeout(resolve, 1000, result);
      });
    });`);
  if (finishes !== 1) throw new Error(`${name} finished ${finishes} times in the hidden tab.`);
  return result;
}

const pages = (title, ...names) => names.map((name) => `${title}: ${name}`);

const PAGES = [
  pages('zone.js, whole seconds', 'injectCountdown', 'ngx-countdown'),
  pages('zone.js, scattered', 'injectCountdown', 'ngx-countdown'),
  pages('zoneless, whole seconds', 'injectCountdown', 'ngx-countdown'),
  pages('zoneless, scattered', 'injectCountdown', 'CountdownText', 'ngx-countdown', 'floor'),
  pages('React, scattered', 'useCountdown', 'react-timer-hook'),
].flat();

/** Scattered deadlines, as the README shows the tags: with no scheduler and no resolution. */
const TAGS = ['CountdownText', 'CountdownText with HH:mm'];
const PAGES_WITH_NO_SET_UP = [
  pages('zoneless, no set-up', ...TAGS, 'interval'),
  pages('React, no set-up', ...TAGS, 'react-countdown', 'interval'),
].flat();

function list(label, rows, options) {
  const [framework, spread, name] = label.split(/[,:] /);
  const [contender, pattern] = name.split(' with ');
  const isScattered = spread !== 'whole seconds';
  const resolution = spread === 'scattered' ? 50 : undefined;
  return measureList({ framework, contender, pattern, rows, isScattered, resolution, ...options });
}

export const workloads = {
  list: { needsBrowser: true, cases: PAGES, measure: (label) => list(label, 1000) },
  tags: { needsBrowser: true, cases: PAGES_WITH_NO_SET_UP, measure: (label) => list(label, 1000) },
  longList: {
    needsBrowser: true,
    cases: ['1,000', '10,000'],
    measure: (rows) => list(PAGES[0], Number(rows.replace(',', '')), { weighsRows: true }),
  },
  idle: { needsBrowser: true, cases: Object.keys(SCRIPTS), measure: measureIdle },
  idleFaults: { needsBrowser: true, cases: Object.keys(SCRIPTS), measure: measureIdleFaults },
  keys: {
    cases: ['1,000', '10,000'],
    measure: (count) => inProcess('keys', 'default', count.replace(',', ''), 1000, 600_000),
  },
  joining: {
    cases: ['tick$', 'state$', 'whenTimeLeft', 'Subject'],
    measure: (name) => inProcess('joining', name, 20_000, 1000, 60_000),
  },
  tabs: { needsBrowser: true, cases: ['persist'], measure: measureTabs },
  load: {
    cases: ['default', 'batch', BY_HAND, ...LIBRARIES],
    measure: (name) => timingAndHeap(name, 10_000, 100, 5000),
  },
  single: {
    cases: ['default', BY_HAND, 'timer-stopwatch'],
    measure: (name) => inProcess('timing', name, 1, 10, 5000),
  },
  churn: { cases: ['default'], measure: (name) => inProcess('churn', name, 100_000, 100, 5000) },
  hidden: { needsBrowser: true, cases: ['default', 'worker'], measure: hidden },
};
