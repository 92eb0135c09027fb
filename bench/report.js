// Turns results, by workload, then case, then round, into Markdown.

import { cpus } from 'node:os';
import { medianOf, rounded } from './statistics.js';
import { targets } from './targets.js';

export const COLUMNS = {
  error: 'Finish error, ms',
  cpu: 'CPU per tick, µs',
  heap: 'Heap per timer, bytes',
  ticks: 'Ticks per timer',
  growth: 'Heap growth over all rounds, bytes',
  time: 'Time, ms',
  task: 'Main thread, ms a second',
  script: 'Of which script',
  passes: 'Passes a second',
  mount: 'Time to mount, ms',
  navigation: 'Time to navigate away, ms',
  starts: 'Starts of that navigation',
  wrong: 'Rows wrong, %',
  rowHeap: 'Heap per row, bytes',
  reach: 'Slowest of 20 commands, ms',
  sent: 'Writes or messages a second',
  late: 'Expiry late by, ms',
  faults: 'Faults, of four',
  frozenTab: 'A frozen tab signs out',
  keyAfterSleep: 'A key revives it after a sleep',
  newLogin: 'A new login inherits',
  newDuration: 'A new duration misses a tab',
  command: 'A command, µs',
};

const SECTIONS = {
  list: ['A page of 1,000 countdowns', 'task', 'script', 'passes', 'wrong'],
  tags: [
    '1,000 tags with scattered deadlines and no set-up',
    'task',
    'script',
    'mount',
    'wrong',
    'navigation',
    'starts',
  ],
  longList: ['1,000 and 10,000 rows, zone.js, whole seconds', 'task', 'rowHeap', 'wrong'],
  idle: ['An idle timeout in two tabs, while the pointer moves', 'task', 'script', 'sent', 'late'],
  idleFaults: [
    'Faults of an idle timeout: 1 if it showed',
    'frozenTab',
    'keyAfterSleep',
    'newLogin',
    'newDuration',
  ],
  keys: ['Persisted keys', 'command'],
  load: ['10,000 timers, 100/5000', 'error', 'cpu', 'heap', 'ticks'],
  single: ['One timer, 10/5000', 'error', 'ticks'],
  hidden: ['One timer in a hidden tab, 100/4500', 'error', 'ticks'],
  churn: ['100,000 rounds of create, start and dispose', 'growth'],
  joining: ['20,000 subscribers joining and leaving', 'time'],
  tabs: ['One timer in six tabs', 'reach'],
};

export function table(header, rows) {
  return [header, header.map(() => '---'), ...rows]
    .map((row) => `| ${row.join(' | ')} |`)
    .join('\n');
}

function withSpread(rounds, measure) {
  if (!(measure in rounds[0])) return '';
  const values = rounds.map((round) => round[measure]);
  const [low, high] = [Math.min(...values), Math.max(...values)].map(rounded);
  return rounded(medianOf(rounds, measure)) + (low === high ? '' : ` (${low} to ${high})`);
}

function verdicts(results) {
  return targets(results).map(([title, figure, limit, unit]) => [
    title,
    `${Number(figure.toPrecision(3))}${unit}`,
    `${figure <= limit ? 'meets' : '**misses**'} ${limit}${unit}`,
  ]);
}

export function machineLine(browser) {
  const machine = `Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0].model}`;
  return `Measured with ${machine}${browser ? `, and ${browser}` : ''}.`;
}

export function report(results, sizeRows, browser) {
  const sections = Object.entries(SECTIONS)
    .filter(([workload]) => results[workload])
    .map(([workload, [title, ...measures]]) => {
      const cases = Object.entries(results[workload]);
      const rows = cases.map(([name, rounds]) => [
        name,
        ...measures.map((m) => withSpread(rounds, m)),
      ]);
      const header = [
        `Median of ${cases[0][1].length} (range)`,
        ...measures.map((m) => COLUMNS[m]),
      ];
      return `### ${title}\n\n${table(header, rows)}`;
    });

  return [
    machineLine(browser),
    `### Against the targets\n\n${table(['From the medians', 'Measured', 'Target'], verdicts(results))}`,
    ...sections,
    `### Size\n\n${table(['Import', 'Bytes, minified and gzipped, with RxJS', 'Budget'], sizeRows)}`,
  ].join('\n\n');
}
