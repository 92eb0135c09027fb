import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { install, pack, ROOT, run, scratchFolder } from '../support/shell.js';

// On the real clock. One tick in a long interval, so that a busy machine has no reason to skip it.
const PROGRAM = `
  const log = [];
  const applet = {
    onTickEvent: (timer, timeLeft) => log.push('applet ' + timeLeft),
    onFinishEvent: () => log.push('applet finish'),
  };
  const timer = CountdownTimerService.getNewCountdownTimer(applet).configure(900, 1800).start();
  timer.tick$.subscribe((timeLeft) => log.push(timeLeft));
  timer.finish$.subscribe(() => log.push('finish'));
  process.on('exit', () => console.log(log.join()));`;

describe.each([
  ['npm pack, with the lowest rxjs', (folder) => [pack(folder), 'rxjs@7.4.0']],
  ['a git URL', () => [`git+${pathToFileURL(ROOT)}`, 'rxjs@7']],
])('installed from %s', (_, packages) => {
  let folder;
  beforeAll(() => {
    folder = scratchFolder();
    install(folder, ...packages(folder));
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  it.each([
    ['module', `import { CountdownTimerService } from 'rxjs-countdown-timer';`],
    ['commonjs', `const { CountdownTimerService } = require('rxjs-countdown-timer');`],
  ])('counts down and lets a %s program exit', (type, load) => {
    const output = run(
      folder,
      'node',
      '--no-experimental-require-module',
      `--input-type=${type}`,
      '--eval',
      load + PROGRAM,
    );
    expect(output).toBe('applet 900,900,applet finish,finish');
  });

  it('gives Node and a bundler one copy for import and require', async () => {
    const contents = `
      import { CountdownTimerService } from 'rxjs-countdown-timer';
      console.log(CountdownTimerService === require('rxjs-countdown-timer').CountdownTimerService);`;
    const withRequire = `import { createRequire } from 'node:module';
      const require = createRequire(process.cwd() + '/');`;
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: folder },
      bundle: true,
      minify: true,
      write: false,
    });
    expect(run(folder, 'node', '--input-type=module', '--eval', withRequire + contents)).toBe(
      'true',
    );
    writeFileSync(join(folder, 'bundle.js'), outputFiles[0].text);
    expect(run(folder, 'node', 'bundle.js')).toBe('true');
  });

  it.each(['fesm2022/directive.js', 'angular/directive.cjs'])(
    "has the directive from Angular's compiler in %s",
    (path) => {
      const file = `node_modules/rxjs-countdown-timer/dist/${path}`;
      expect(readFileSync(join(folder, file), 'utf8')).toContain('ɵɵngDeclareDirective');
    },
  );

  it('needs nothing but rxjs', () => {
    const names = readdirSync(join(folder, 'node_modules')).filter((name) => name[0] !== '.');
    expect(names).toEqual(['rxjs', 'rxjs-countdown-timer', 'tslib']);
  });

  it('bundles for a browser, leaving out what is not imported', async () => {
    const { outputFiles } = await build({
      stdin: {
        contents: `export { CountdownTimer } from 'rxjs-countdown-timer';`,
        resolveDir: folder,
      },
      bundle: true,
      platform: 'browser',
      format: 'esm',
      write: false,
    });
    expect(outputFiles[0].text).toContain('getTimeLeftUntilFinish');
    expect(outputFiles[0].text).not.toMatch(
      /getNewCountdownTimer|localStorage|finishOnce|ListFormat/,
    );
  });
});

it('counts down in plain lines when `npm start` is piped', () => {
  const lines = run(ROOT, 'npm', 'start', '--silent').split('\n');
  expect([lines[0], ...lines.slice(-2)]).toEqual(['3 s left', '0 s left', 'Finished']);
});
