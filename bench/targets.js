// Each target is a title, a figure worked out from the results, its limit and its unit.

import { medianOf } from './statistics.js';
import { BY_HAND, LIBRARIES } from './workloads.js';

const DIRECTIVE = 'zoneless, scattered: CountdownText';

export function targets({ load, single, joining, list, tags, longList, tabs, idle, keys }) {
  const median = (cases, name, measure) => medianOf(cases[name], measure);
  const ratio = (cases, name, measure, ...rivals) =>
    median(cases, name, measure) /
    Math.min(...rivals.map((rival) => median(cases, rival, measure)));

  const underLoad = (name, error, cpu) => [
    [
      `10,000 timers, ${name}: error, against the best library`,
      ratio(load, name, 'error', ...LIBRARIES),
      error,
      '×',
    ],
    [
      `10,000 timers, ${name}: CPU, against hand-written RxJS`,
      ratio(load, name, 'cpu', BY_HAND),
      cpu,
      '×',
    ],
    [
      `10,000 timers, ${name}: heap, against hand-written RxJS`,
      ratio(load, name, 'heap', BY_HAND),
      0.8,
      '×',
    ],
  ];
  const page = (label, task, passes) => {
    const name = `${label}: injectCountdown`;
    return [
      [
        `${label}: main thread, against ngx-countdown`,
        ratio(list, name, 'task', `${label}: ngx-countdown`),
        task,
        '×',
      ],
      [`${label}: passes a second`, median(list, name, 'passes'), passes, ''],
      [`${label}: rows wrong`, median(list, name, 'wrong'), 5, '%'],
    ];
  };

  const withNoSetUp = (framework) => {
    const [tag, minutes, interval] = ['CountdownText', 'CountdownText with HH:mm', 'interval'].map(
      (name) => `${framework}, no set-up: ${name}`,
    );
    const against = (what) =>
      `${framework}, tags with no set-up: ${what}, against an interval in each row`;
    return [
      [against('main thread'), ratio(tags, tag, 'task', interval), 1.35, '×'],
      [against('main thread with HH:mm'), ratio(tags, minutes, 'task', interval), 0.45, '×'],
      [against('time to mount'), ratio(tags, tag, 'mount', interval), 2, '×'],
      [`${framework}, tags with no set-up: rows wrong`, median(tags, tag, 'wrong'), 5, '%'],
    ];
  };

  return [
    tags && ['React', 'zoneless'].flatMap(withNoSetUp),
    list &&
      ['zone.js', 'zoneless'].flatMap((mode) => [
        ...page(`${mode}, whole seconds`, 0.3, 3),
        ...page(`${mode}, scattered`, 0.6, 25),
      ]),
    list && [
      [
        'The directive, scattered: main thread, against the floor',
        ratio(list, DIRECTIVE, 'task', 'zoneless, scattered: floor'),
        1.9,
        '×',
      ],
      ['The directive, scattered: rows wrong', median(list, DIRECTIVE, 'wrong'), 5, '%'],
    ],
    idle &&
      ['useIdleTimeout', 'injectIdleTimeout'].map((name) => [
        `${name}: main thread, against react-idle-timer`,
        ratio(idle, name, 'task', 'react-idle-timer'),
        1.1,
        '×',
      ]),
    keys && [
      [
        'A command among 10,000 keys, against 1,000',
        ratio(keys, '10,000', 'command', '1,000'),
        2,
        '×',
      ],
    ],
    longList && [
      [
        '10,000 rows against 1,000: time a row',
        ratio(longList, '10,000', 'task', '1,000') / 10,
        1.5,
        '×',
      ],
      [
        '10,000 rows against 1,000: heap a row',
        ratio(longList, '10,000', 'rowHeap', '1,000'),
        1.5,
        '×',
      ],
    ],
    // These, and the error of one timer, are a little above what is measured, so that a miss means that
    // ground was lost. Lighter timers win here, as docs/benchmark.md says.
    load && [...underLoad('default', 5, 4.4), ...underLoad('batch', 2.5, 3.1)],
    single && [
      [
        'One timer: error, against hand-written RxJS',
        ratio(single, 'default', 'error', BY_HAND),
        0.08,
        '×',
      ],
    ],
    joining &&
      ['tick$', 'state$', 'whenTimeLeft'].map((name) => [
        `20,000 subscribers to ${name}, against a Subject`,
        ratio(joining, name, 'time', 'Subject'),
        3,
        '×',
      ]),
    tabs && [['A command reaching five tabs', median(tabs, 'persist', 'reach'), 250, ' ms']],
  ]
    .filter(Boolean)
    .flat();
}
