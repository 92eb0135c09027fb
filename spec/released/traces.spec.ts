// @vitest-environment jsdom

import { readFileSync } from 'node:fs';
import { brotliDecompressSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { useFrameworks } from '../support/frameworks.js';
import { play, RELEASES, traceFile } from './releases.js';

useFrameworks();

/** Whether `actual` has every field of `expected`. A field that a later release adds is ignored. */
function hasFields(actual, expected) {
  if (typeof expected !== 'object' || expected === null) return actual === expected;
  return Object.entries(expected).every(([name, field]) => hasFields(actual?.[name], field));
}

describe.each(Object.entries(RELEASES))('release %s', (version, { scenarios }) => {
  it.each(scenarios)('behaves as recorded in $seeds runs of $name', async (scenario) => {
    const file = traceFile(import.meta.dirname, version, scenario);
    const recorded = JSON.parse(brotliDecompressSync(readFileSync(file)));
    const { traces } = await play(scenario);

    expect(recorded).toHaveLength(scenario.seeds);
    recorded.forEach((lines, seed) => {
      const at = lines.findIndex((line, index) => !hasFields(traces[seed][index], line));
      if (at >= 0) {
        const before = lines.slice(Math.max(0, at - 6), at).map((line) => JSON.stringify(line));
        const where = `seed ${seed}, line ${at}, after\n${before.join('\n')}\n`;
        expect(traces[seed][at], where).toMatchObject(lines[at]);
      }
      if (!scenario.endsEarly) expect(traces[seed], `seed ${seed}`).toHaveLength(lines.length);
    });
  });
});
