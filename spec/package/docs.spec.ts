import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { sample } from '../support/samples.js';
import { read, ROOT, run } from '../support/shell.js';

const PAGES = [
  'README.md',
  'CHANGELOG.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`),
].filter((name) => name.endsWith('.md'));

/** The JavaScript samples are global-mode sketches, with what the two script tags define. */
const SKETCH_GLOBALS = `
  import 'p5/global';
  import { CountdownTimer, CountdownTimerService, createManualScheduler, formatTime, StopBehavior } from 'rxjs-countdown-timer';
  declare function createCountdownTimer(options?: object): CountdownTimer;
`;

const EXAM_FILES = ['exam.tsx', 'connection.ts', 'protocol.ts', 'attempt.ts'];

/** These samples are whole files of the examples, whose own browser specs run them. */
const COPIES = [
  ['docs/idle-timeout-angular.md', 'examples/angular/src/app', 'session.ts'],
  ['docs/idle-timeout-angular.md', 'examples/angular/src/app', 'auth.ts'],
  ['docs/idle-timeout-angular.md', 'examples/angular/src/app', 'warning.ts'],
  ['docs/idle-timeout-react.md', 'examples/gallery/idle', 'session.ts'],
  ['docs/idle-timeout-react.md', 'examples/gallery/idle', 'login.ts'],
  ['docs/idle-timeout-react.md', 'examples/gallery/idle', 'warning.tsx'],
  ...EXAM_FILES.map((name) => ['docs/server-timers.md', 'examples/gallery/exam', name]),
];

const importsNeighbour = (code) => code.includes("from './");

function samples(language) {
  return PAGES.flatMap((page) => {
    const blocks = read(page).matchAll(/^```(\w+)\n([^]*?)^```/gm);
    return [...blocks]
      .filter((block) => block[1] === language && !importsNeighbour(block[2]))
      .map((block, index) => [
        `${page}.${language}-${index + 1}.${language === 'tsx' ? 'tsx' : 'ts'}`,
        block[2],
      ]);
  });
}

/** Compiles each sample as a module of its own, against the built package. */
function typeErrors(named, overrides) {
  const files = new Map(named.map(([name, code]) => [join(ROOT, name), `${code}\nexport {};`]));
  const options = {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    jsx: ts.JsxEmit.ReactJSX,
    experimentalDecorators: true,
    skipLibCheck: true,
    types: ['node'],
    ...overrides,
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => files.get(path) ?? ts.sys.readFile(path);
  host.fileExists = (path) => files.has(path) || ts.sys.fileExists(path);
  const program = ts.createProgram([...files.keys()], options, host);
  return ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host);
}

it('has TypeScript samples that compile', () => {
  expect(samples('ts').length).toBeGreaterThan(10);
  expect(typeErrors([...samples('ts'), ...samples('tsx')])).toBe('');
});

it.each(COPIES)('has in %s the file of %s named %s, unchanged', (page, folder, name) => {
  expect(sample(page, name)).toBe(read(join(folder, name)));
});

it.each([
  ['docs/server-timers.md', [...EXAM_FILES, 'exam.component.ts']],
  ['docs/angular.md', ['quiz-timer.ts', 'quiz.ts', 'quiz-timer.spec.ts']],
])('has files in %s that compile together', (page, names) => {
  const files = names.map((name) => [`docs/${name}`, sample(page, name)]);
  const forBundler = {
    module: ts.ModuleKind.Preserve,
    allowImportingTsExtensions: true,
    noEmit: true,
  };
  expect(typeErrors(files, forBundler)).toBe('');
});

it('names every export, types too', () => {
  const entries = [
    'index',
    'worker',
    'angular/index',
    'angular/directive',
    'react/index',
    'p5/index',
  ];
  const paths = entries.map((entry) => join(ROOT, `dist/${entry}.d.ts`));
  const program = ts.createProgram(paths, { module: ts.ModuleKind.NodeNext });
  const checker = program.getTypeChecker();
  const names = paths
    .map((path) => checker.getSymbolAtLocation(program.getSourceFile(path)))
    .flatMap((module) => checker.getExportsOfModule(module).map(({ name }) => name));
  const manual = PAGES.filter((page) => /^docs\/(?!architecture)/.test(page)).map(read);
  const words = new Set(manual.join().match(/\w+/g));
  expect(names).toContain('CountdownState');
  expect(names.filter((name) => !words.has(name))).toEqual([]);
});

it('has sketches that compile', () => {
  const sketches = samples('js').map(([name, code]) => [name, SKETCH_GLOBALS + code]);
  expect(sketches.length).toBeGreaterThan(0);
  expect(typeErrors(sketches, { strict: false })).toBe('');
});

it('ships every page, and all that they link to', () => {
  const [{ files }] = JSON.parse(
    run(ROOT, 'npm', 'pack', '--dry-run', '--json', '--ignore-scripts'),
  );
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replaceAll(' ', '-')
        .replace(/[^\w-]/g, ''),
    );
  const shipped = files.flatMap(({ path }) => [
    path,
    ...(PAGES.includes(path) ? anchorsOf(path).map((anchor) => `${path}#${anchor}`) : []),
  ]);
  const links = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\(([^)]+)\)/g)].map(([, link]) =>
      link.startsWith('#') ? page + link : join(dirname(page), link),
    ),
  );
  expect([...PAGES, ...links].filter((target) => !shipped.includes(target))).toEqual([]);
});

it('would notice a sample that is wrong', () => {
  const code = `import { formatTime } from 'rxjs-countdown-timer'; formatTime('soon');`;
  expect(typeErrors([['wrong.ts', code]])).toMatch(/'string' is not assignable/);
});
