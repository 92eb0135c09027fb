import { defineConfig } from 'vitest/config';
import { ByEnvironment } from './spec/support/sequencer.js';

/** Specs that install packages or start a browser. They go one at a time. */
const heavy = (name) => ({
  test: {
    name,
    include: [`spec/${name}/*.spec.ts`],
    fileParallelism: false,
    testTimeout: 120_000,
    hookTimeout: 600_000,
    expect: { poll: { timeout: 15_000 } },
  },
});

/** Specs that run in virtual time. They share processes, since loading Angular takes seconds. */
const quick = (name, options) => ({
  test: {
    name,
    isolate: false,
    restoreMocks: true,
    unstubGlobals: true,
    unstubEnvs: true,
    testTimeout: 30_000,
    // A title that comes from a table's `$rule` would be cut off after 40 characters.
    chaiConfig: { truncateThreshold: 200 },
    ...options,
  },
});

/** These patch or boot something for a whole process, or need a module that is loaded afresh. */
const NEED_OWN_PROCESS = [
  'spec/angular/{with-zone,zoneless}.spec.ts',
  'spec/countdown-timer/page-shown.spec.ts',
  'spec/docs/idle-on-server.spec.ts',
  'spec/schedulers/worker-scheduler.spec.ts',
];

export default defineConfig({
  test: {
    maxWorkers: '100%',
    sequence: { sequencer: ByEnvironment },
    projects: [
      quick('unit', {
        include: ['spec/**/*.spec.ts'],
        exclude: ['spec/{package,browser,apps}/**', ...NEED_OWN_PROCESS],
      }),
      quick('isolated', { include: NEED_OWN_PROCESS, isolate: true }),
      {
        test: {
          name: 'types',
          typecheck: {
            enabled: true,
            only: true,
            include: ['spec/**/*.spec-d.ts'],
            tsconfig: 'spec/tsconfig.json',
          },
        },
      },
      quick('batch', {
        include: ['spec/countdown-timer/*.spec.ts', 'spec/input/snapshot*.spec.ts'],
        exclude: ['**/fake-time.spec.ts'],
        provide: { batch: true },
      }),
      heavy('package'),
      heavy('browser'),
      heavy('apps'),
    ],
  },
});
