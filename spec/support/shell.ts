import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The text of a file, by its path in the repository. */
export const read = (path) => readFileSync(join(ROOT, path), 'utf8');

/** Runs a program to its end and returns its output. A failure, or a hang, throws. */
export function run(cwd, program, ...args) {
  const { status, error, stdout, stderr } = spawnSync(program, args, {
    cwd,
    encoding: 'utf8',
    timeout: 540_000,
  });
  if (status !== 0) throw new Error(`${program} ${args.join(' ')}: ${error ?? stdout + stderr}`);
  return stdout.trim();
}

export function scratchFolder() {
  return mkdtempSync(join(tmpdir(), 'countdown-'));
}

/** Packs the package into `folder` and returns the tarball's path. */
export function pack(folder) {
  const output = run(ROOT, 'npm', 'pack', '--silent', '--pack-destination', folder);
  return join(folder, output.split('\n').at(-1));
}

/** Makes `folder` a user's project with these packages installed. */
export function install(folder, ...packages) {
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', ...packages);
}
