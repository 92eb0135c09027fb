// Puts the output of Angular's compiler, in partial mode, in the place of the directive that the main
// build made. The compiler emits every module that the directive imports too, and those are left out.

import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { transformSync } from 'esbuild';

const NGC = 'node_modules/@angular/compiler-cli/bundles/src/bin/ngc.js';
const toCommonPaths = (text) => text.replace(/(from ['"]\.[^'"]*)\.js/g, '$1.cjs');

const folder = mkdtempSync(join(tmpdir(), 'countdown-directive-'));
try {
  const args = [NGC, '--project', 'tsconfig.directive.json', '--outDir', folder];
  execFileSync(process.execPath, args, { stdio: 'inherit' });
  const code = readFileSync(join(folder, 'angular/directive.js'), 'utf8');
  const types = readFileSync(join(folder, 'angular/directive.d.ts'), 'utf8');
  const common = transformSync(toCommonPaths(code), { format: 'cjs', charset: 'utf8' }).code;

  // Analog's Vite plugin links only files whose path contains "/fesm20", so the code goes in such a folder.
  mkdirSync('dist/fesm2022', { recursive: true });
  writeFileSync('dist/fesm2022/directive.js', code.replaceAll("from './", "from '../angular/"));
  const entry = "export * from '../fesm2022/directive.js';\n";

  const files = { js: entry, 'd.ts': types, cjs: common, 'd.cts': toCommonPaths(types) };
  for (const [extension, text] of Object.entries(files)) {
    writeFileSync(`dist/angular/directive.${extension}`, text);
  }
} finally {
  rmSync(folder, { recursive: true });
}
