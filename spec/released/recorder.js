// Writes the traces of one release. Only record.js runs it, against that release's source.

import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { brotliCompressSync } from 'node:zlib';
import { inject, it } from 'vitest';
import { play, RELEASES, traceFile } from './releases.js';

const version = inject('version');
// The first release has no React entry, and none of its scenarios needs a framework.
if (version !== '0.1.0') (await import('../support/frameworks.js')).useFrameworks();

it.each(RELEASES[version].scenarios)('records $name', async (scenario) => {
  const { traces, upToKnownFault } = await play(scenario);
  const kept = scenario.endsEarly ? traces.map(upToKnownFault) : traces;
  const file = traceFile(inject('destination'), version, scenario);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, brotliCompressSync(JSON.stringify(kept)));
});
