// A workload has cases, and a way to measure one case once.

import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { inHiddenTab } from '../spec/support/hidden-tab.js';
import { SCRIPTS } from './idle/contenders.js';
import { measureIdle, measureIdleFaults } from './idle/measure.js';
import { measureList } from './list/measure.js';
import { measureTabs } from './tabs.js';

const OURS = ['default', 'batch'];
export const BY_HAND = 'hand-written RxJS';
export const LIBRARIES = ['easytimer.js', 'tiny-timer', 'timer-stopwatch'];
const ALL = [...OURS, BY_HAND, ...LIBRARIES, 'setInterval'];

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

const ANGULAR_ROWS = ['injectCountdown', 'CountdownText', 'ngx-countdown', 'interval'];
const ROWS = {
  'zone.js': ANGULAR_ROWS,
  zoneless: ANGULAR_ROWS,
  React: ['useCountdown', 'CountdownText', 'react-timer-hook', 'react-countdown', 'interval'],
};
const PAGES = Object.entries(ROWS)
  .flatMap(([framework, names]) =>
    ['whole seconds', 'scattered'].flatMap((spread) =>
      names.map((name) => `${framework}, ${spread}: ${name}`),
    ),
  )
  .concat('zoneless, scattered: floor');

/** Scattered deadlines, as the README shows the tags: with no scheduler and no resolution. */
const PAGES_WITH_NO_SET_UP = ['zoneless', 'React'].flatMap((framework) =>
  ['CountdownText', 'CountdownText with HH:mm', 'interval'].map(
    (name) => `${framework}, no set-up: ${name}`,
  ),
);

function list(label, rows) {
  const [framework, spread, name] = label.split(/[,:] /);
  const [contender, pattern] = name.split(' with ');
  const isScattered = spread !== 'whole seconds';
  const resolution = spread === 'scattered' ? 50 : undefined;
  return measureList({ framework, contender, pattern, rows, isScattered, resolution });
}

/** `share` is the part of the rounds that a slow one runs. */
export const workloads = {
  list: { share: 0.5, needsBrowser: true, cases: PAGES, measure: (label) => list(label, 1000) },
  tags: { needsBrowser: true, cases: PAGES_WITH_NO_SET_UP, measure: (label) => list(label, 1000) },
  longList: {
    share: 0.5,
    needsBrowser: true,
    cases: ['1,000', '10,000'],
    measure: (rows) => list(PAGES[0], Number(rows.replace(',', ''))),
  },
  idle: { share: 0.5, needsBrowser: true, cases: Object.keys(SCRIPTS), measure: measureIdle },
  idleFaults: {
    share: 0.2,
    needsBrowser: true,
    cases: Object.keys(SCRIPTS),
    measure: measureIdleFaults,
  },
  keys: {
    cases: ['1,000', '10,000'],
    measure: (count) => inProcess('keys', 'default', count.replace(',', ''), 1000, 600_000),
  },
  joining: {
    cases: ['tick$', 'state$', 'whenTimeLeft', 'Subject'],
    measure: (name) => inProcess('joining', name, 20_000, 1000, 60_000),
  },
  tabs: { share: 0.2, needsBrowser: true, cases: ['persist'], measure: measureTabs },
  load: { cases: ALL, measure: (name) => timingAndHeap(name, 10_000, 100, 5000) },
  single: {
    cases: ALL.filter((name) => name !== 'easytimer.js'),
    measure: (name) => inProcess('timing', name, 1, 10, 5000),
  },
  scale: {
    share: 0.5,
    cases: OURS.flatMap((name) => [`${name}, 10,000`, `${name}, 100,000`]),
    measure(label) {
      const [name, count] = label.split(', ');
      return timingAndHeap(name, count.replace(',', ''), 1000, 10_000);
    },
  },
  churn: {
    share: 0.5,
    cases: OURS,
    measure: (name) => inProcess('churn', name, 100_000, 100, 5000),
  },
  hidden: {
    share: 0.2,
    needsBrowser: true,
    cases: ['default', 'worker', 'easytimer.js', 'tiny-timer'],
    measure: hidden,
  },
};
