import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

/** The most that an import may add to a bundle, in bytes, with the parts of RxJS that it uses. */
export const SIZE_BUDGETS = [
  ['formatTime', '', 1300],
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

/** What importing `name` from the built package brings in, minified. Frameworks are left out. */
export async function bundleOf(name, entry = '', { withRxjs = false } = {}) {
  const { outputFiles } = await build({
    stdin: {
      contents: `export { ${name} } from 'rxjs-countdown-timer${entry}';`,
      resolveDir: fileURLToPath(new URL('..', import.meta.url)),
    },
    bundle: true,
    minify: true,
    format: 'esm',
    external: ['react', '@angular/core', ...(withRxjs ? [] : ['rxjs'])],
    write: false,
  });
  return outputFiles[0].text;
}

export const sizeOf = async (name, entry) =>
  gzipSync(await bundleOf(name, entry, { withRxjs: true })).length;

/** The rows of the README's table of sizes: the import, without RxJS, and with it. */
export async function sizeRows() {
  const inKilobytes = (code) => `${(gzipSync(code).length / 1000).toFixed(1)} kB`;
  const rows = [];
  for (const [name, entry] of IMPORTS) {
    rows.push([
      entry ? `\`${name}\`, from \`${entry}\`` : `\`${name}\``,
      inKilobytes(await bundleOf(name, entry)),
      inKilobytes(await bundleOf(name, entry, { withRxjs: true })),
    ]);
  }
  const script = readFileSync(new URL('../dist/countdown-timer.min.js', import.meta.url));
  return [...rows, ['The script tag, with the whole API', '', inKilobytes(script)]];
}
