// @vitest-environment jsdom

// To record, copy spec/ into a checkout of commit 467d7e8, and run this file there with RECORD=1.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync, brotliDecompressSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { useTestBed } from '../../angular/test-bed.js';
import { traceAngular, traceReact } from './adapters.js';
import { traceTabs } from './tabs.js';
import { traceTimer } from './timer.js';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;
useTestBed();

it.each([
  ['timer', 300, traceTimer],
  ['tabs', 100, traceTabs],
  ['react', 100, traceReact],
  ['angular', 100, traceAngular],
])('shows what release 0.2.0 showed: %s, %d sequences', async (name, count, trace) => {
  const traces = [];
  for (let seed = 0; seed < count; seed++) traces.push(await trace(seed));

  const file = join(import.meta.dirname, `${name}.json.br`);
  if (process.env.RECORD) writeFileSync(file, brotliCompressSync(JSON.stringify(traces)));
  const released = JSON.parse(brotliDecompressSync(readFileSync(file)));
  expect(released).toHaveLength(count);
  released.forEach((lines, seed) => expect(traces[seed], `seed ${seed}`).toEqual(lines));
});
