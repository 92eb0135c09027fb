import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

export const SIZE_BUDGETS = { CountdownTimer: 10_500, formatTime: 1300, idleTimeout: 17_000 };

/** What importing `name` from the built package brings in: minified, rxjs aside. */
export async function bundleOf(name, entry = '') {
  const { outputFiles } = await build({
    stdin: {
      contents: `export { ${name} } from 'rxjs-countdown-timer${entry}';`,
      resolveDir: fileURLToPath(new URL('..', import.meta.url)),
    },
    bundle: true,
    minify: true,
    format: 'esm',
    external: ['rxjs', 'react', '@angular/core'],
    write: false,
  });
  return outputFiles[0].text;
}

export const sizeOf = async (name) => gzipSync(await bundleOf(name)).length;
