// Turns results, by workload, then case, then round, into Markdown.

import { cpus } from 'node:os';
import { SIZE_BUDGETS } from './size.js';
import { medianOf, rounded } from './statistics.js';
import { BY_HAND, LIBRARIES, OURS } from './workloads.js';

const COLUMNS = {
  error: 'Finish error, ms',
  cpu: 'CPU per tick, µs',
  heap: 'Heap per timer, bytes',
  ticks: 'Ticks per timer',
  growth: 'Heap growth over all rounds, bytes',
};

const SECTIONS = {
  load: ['10,000 timers, 100/5000', 'error', 'cpu', 'heap', 'ticks'],
  single: ['One timer, 10/5000', 'error', 'ticks'],
  hidden: ['One timer in a hidden tab, 100/4500', 'error', 'ticks'],
  scale: ['10,000 and 100,000 timers, 1000/10000', 'error', 'cpu', 'heap', 'ticks'],
  churn: ['100,000 rounds of create, start and dispose', 'growth'],
};

function table(header, rows) {
  return [header, header.map(() => '---'), ...rows]
    .map((row) => `| ${row.join(' | ')} |`)
    .join('\n');
}

function withSpread(rounds, measure) {
  const values = rounds.map((round) => round[measure]);
  const [low, high] = [Math.min(...values), Math.max(...values)].map(rounded);
  return rounded(medianOf(rounds, measure)) + (low === high ? '' : ` (${low} to ${high})`);
}

function targets({ load, single, scale }) {
  const against =
    (cases, measure, ...rivals) =>
    (name) =>
      medianOf(cases[name], measure) / Math.min(...rivals.map((r) => medianOf(cases[r], measure)));
  const scaling = (measure) => (name) =>
    against(scale, measure, `${name}, 10,000`)(`${name}, 100,000`);

  const rows = [
    load && [
      '10,000 timers: error, against the best library',
      against(load, 'error', ...LIBRARIES),
      0.75,
      0.25,
    ],
    load && [
      '10,000 timers: CPU, against hand-written RxJS',
      against(load, 'cpu', BY_HAND),
      1.2,
      0.6,
    ],
    load && [
      '10,000 timers: heap, against hand-written RxJS',
      against(load, 'heap', BY_HAND),
      0.7,
      0.7,
    ],
    single && [
      'One timer: error, against hand-written RxJS',
      against(single, 'error', BY_HAND),
      0.03,
    ],
    scale && ['100,000 timers against 10,000: CPU', scaling('cpu'), 1.5, 1.5],
    scale && ['100,000 timers against 10,000: heap', scaling('heap'), 1.1, 1.1],
  ];
  const verdict = (ratio, limit) =>
    limit ? `${ratio.toPrecision(2)}× (${ratio <= limit ? 'meets' : '**misses**'} ${limit}×)` : '';
  return rows
    .filter(Boolean)
    .map(([title, ratioOf, ...limits]) => [
      title,
      ...OURS.map((name, i) => verdict(ratioOf(name), limits[i])),
    ]);
}

export function report(results, sizes, browser) {
  const machine = `Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0].model}`;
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
  const sizeRows = Object.entries(sizes).map(([name, size]) => [
    `\`${name}\``,
    rounded(size),
    rounded(SIZE_BUDGETS[name]),
  ]);

  return [
    `Measured with ${machine}${browser ? `, and ${browser}` : ''}.`,
    `### Against the targets\n\n${table(['Ratio of medians', 'Default', 'Batch scheduler'], targets(results))}`,
    ...sections,
    `### Size\n\n${table(['Import', 'Bytes, minified and gzipped, rxjs aside', 'Budget'], sizeRows)}`,
  ].join('\n\n');
}
