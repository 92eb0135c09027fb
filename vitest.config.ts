import { defineConfig } from 'vitest/config';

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

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: 'unit',
          include: ['spec/**/*.spec.ts'],
          exclude: ['spec/{package,browser,apps}/**'],
          restoreMocks: true,
          testTimeout: 30_000,
        },
      },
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
      {
        test: {
          name: 'batch',
          include: ['spec/countdown-timer/*.spec.ts', 'spec/snapshot*.spec.ts'],
          exclude: ['**/fake-time.spec.ts'],
          provide: { batch: true },
          testTimeout: 30_000,
        },
      },
      heavy('package'),
      heavy('browser'),
      heavy('apps'),
    ],
  },
});
