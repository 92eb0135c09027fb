import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

/** The most that an import may add to a bundle, in bytes, with the parts of RxJS that it uses. */
export const SIZE_BUDGETS = [
  ['formatTime', '', 1400],
  ['CountdownText', '/react', 11_500],
  ['CountdownText', '/angular/directive', 12_200],
  ['countdown', '', 13_000],
  ['CountdownTimer', '', 16_000],
  ['useCountdown', '/react', 23_500],
  ['idleTimeout', '', 25_500],
];

/** The imports whose sizes the README lists, each with its entry point. */
const IMPORTS = [
  ['formatTime'],
  ['CountdownTimer'],
  ['CountdownTimer, persist'],
  ['CountdownTimer, createServerScheduler'],
  ['followCountdown'],
  ['idleTimeout'],
  ['CountdownText', '/react'],
  ['useCountdown', '/react'],
  ['usePersistedCountdown', '/react'],
  ['useIdleTimeout', '/react'],
  ['CountdownText', '/angular/directive'],
  ['injectCountdown', '/angular'],
  ['injectPersistedCountdown', '/angular'],
  ['injectIdleTimeout', '/angular'],
];

/** Each job, with this library's import for it, and then the peers' imports and their packages. */
const PEERS = [
  ['A deadline in React', ['CountdownText', '/react'], ['default', 'react-countdown']],
  ['A timer in React', ['useCountdown', '/react'], ['useTimer', 'react-timer-hook']],
  [
    'A deadline in Angular',
    ['CountdownText', '/angular/directive'],
    ['CountdownComponent', 'ngx-countdown'],
  ],
  ['A timer in any code', ['CountdownTimer'], ['Timer', 'easytimer.js']],
  ['An idle timeout in React', ['useIdleTimeout', '/react'], ['useIdleTimer', 'react-idle-timer']],
  [
    'An idle timeout in Angular',
    ['injectIdleTimeout', '/angular'],
    ['Idle, DEFAULT_INTERRUPTSOURCES, provideNgIdle', '@ng-idle/core'],
  ],
];

async function minified(name, from, { withRxjs }) {
  const { outputFiles } = await build({
    stdin: {
      contents: `export { ${name} } from '${from}';`,
      resolveDir: fileURLToPath(new URL('..', import.meta.url)),
    },
    // The Angular page of the benchmark installs ngx-countdown.
    nodePaths: [fileURLToPath(new URL('list/angular/node_modules', import.meta.url))],
    bundle: true,
    minify: true,
    format: 'esm',
    external: ['react', '@angular/*', ...(withRxjs ? [] : ['rxjs'])],
    write: false,
  });
  return outputFiles[0].text;
}

/** What importing `name` from the built package brings in, minified. Frameworks are left out. */
export const bundleOf = (name, entry = '', { withRxjs = false } = {}) =>
  minified(name, `rxjs-countdown-timer${entry}`, { withRxjs });

export const sizeOf = async (name, entry) =>
  gzipSync(await bundleOf(name, entry, { withRxjs: true })).length;

const inKilobytes = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;
const labelOf = (name, entry) => (entry ? `\`${name}\`, from \`${entry}\`` : `\`${name}\``);
const rowsOf = (list, toRow) => Promise.all(list.map(toRow));

/** Each import that has a budget, its size, and whether it meets the budget. */
export const budgetRows = () =>
  rowsOf(SIZE_BUDGETS, async ([name, entry, budget]) => {
    const size = await sizeOf(name, entry);
    return [labelOf(name, entry), size, `${size <= budget ? 'meets' : '**misses**'} ${budget}`];
  });

/** Each job, with this library's size for it, and a peer's. */
export const peerRows = () =>
  rowsOf(PEERS, async ([job, [name, entry], [peerName, peer]]) => {
    const peerSize = gzipSync(await minified(peerName, peer, { withRxjs: true })).length;
    const ours = `${name} **${inKilobytes(await sizeOf(name, entry))}**`;
    return [job, ours, `${peer} **${inKilobytes(peerSize)}**`];
  });

/** The rows of the README's table of sizes: the import, with RxJS, and without it. */
export async function sizeRows() {
  const rows = await rowsOf(IMPORTS, async ([name, entry]) => [
    labelOf(name, entry),
    inKilobytes(await sizeOf(name, entry)),
    inKilobytes(gzipSync(await bundleOf(name, entry)).length),
  ]);
  const script = readFileSync(new URL('../dist/countdown-timer.min.js', import.meta.url));
  return [
    ...rows,
    ['The script file, with the whole API', inKilobytes(gzipSync(script).length), ''],
  ];
}
