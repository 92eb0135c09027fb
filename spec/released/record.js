// Writes traces.json.br from a build of commit b8799e9:
//   node spec/released/record.js path/to/that/dist/index.js

import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { brotliCompressSync } from 'node:zlib';
import { SEEDS, trace } from './trace.js';

const { CountdownTimer } = await import(pathToFileURL(process.argv[2]));

/** The release let `elapsed` go back within a run. A trace is kept up to where that happens. */
function upToFault(lines) {
  let shown = 0;
  let restores = 0;
  const fault = lines.findIndex((line) => {
    const [, kind, , , elapsed] = line.split(' ');
    if (kind === 'restore') restores = 1;
    if (kind !== 'state') return false;
    const wentBack = Number(elapsed) > 0 && Number(elapsed) < shown && !restores;
    [shown, restores] = [Number(elapsed), 0];
    return wentBack;
  });
  return fault < 0 ? lines : lines.slice(0, fault);
}

const traces = Array.from({ length: SEEDS }, (_, seed) => upToFault(trace(CountdownTimer, seed)));
writeFileSync(
  new URL('traces.json.br', import.meta.url),
  brotliCompressSync(JSON.stringify(traces)),
);
