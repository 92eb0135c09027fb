import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

export const SIZE_BUDGETS = { CountdownTimer: 6500, formatTime: 1300 };

/** The bytes that importing `name` from the built package costs: minified, gzipped, rxjs aside. */
export async function sizeOf(name) {
  const { outputFiles } = await build({
    stdin: {
      contents: `export { ${name} } from 'rxjs-countdown-timer';`,
      resolveDir: fileURLToPath(new URL('..', import.meta.url)),
    },
    bundle: true,
    minify: true,
    format: 'esm',
    external: ['rxjs'],
    write: false,
  });
  return gzipSync(outputFiles[0].contents).length;
}
