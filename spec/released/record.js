// Records the traces of one release from that release's own source:
//
//   npm run record-traces -- 0.3.0
//
// Scenarios need Vitest's fake timers and jsdom, so this runs recorder.js under Vitest, in a
// temporary folder that has today's specs beside the release's `src`.

import { execFileSync, execSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { RELEASES } from './releases.js';

const version = process.argv[2];
if (!Object.hasOwn(RELEASES, version)) {
  const known = Object.keys(RELEASES).join(', ');
  throw new Error(`Unknown release: received ${version}. Pass one of ${known}.`);
}

const root = join(import.meta.dirname, '../..');
const folder = mkdtempSync(join(tmpdir(), 'countdown-release-'));
try {
  const files = `${RELEASES[version].commit} src package.json tsconfig.json`;
  execSync(`git archive ${files} | tar -x -C "${folder}"`, { cwd: root });
  cpSync(join(root, 'spec'), join(folder, 'spec'), { recursive: true });
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'));

  const test = {
    include: ['spec/released/recorder.js'],
    environment: 'jsdom',
    restoreMocks: true,
    testTimeout: 300_000,
    provide: { version, destination: import.meta.dirname },
  };
  writeFileSync(join(folder, 'vitest.config.js'), `export default ${JSON.stringify({ test })};`);
  execFileSync('npx', ['vitest', 'run'], { cwd: folder, stdio: 'inherit' });
} finally {
  rmSync(folder, { recursive: true });
}
