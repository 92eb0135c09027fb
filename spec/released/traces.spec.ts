import { readFileSync } from 'node:fs';
import { brotliDecompressSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { CountdownTimer } from '../../src/index.js';
import { SEEDS, trace } from './trace.js';

const released = JSON.parse(
  brotliDecompressSync(readFileSync(new URL('traces.json.br', import.meta.url))),
);

it(`shows what release 0.1.0 showed, for ${SEEDS} sequences of commands`, () => {
  expect(released.filter((lines) => lines.length > 1)).toHaveLength(SEEDS);
  released.forEach((lines, seed) => {
    expect(trace(CountdownTimer, seed).slice(0, lines.length), `seed ${seed}`).toEqual(lines);
  });
});
