import { defineConfig } from 'vitest/config';

const slow = { testTimeout: 120_000, hookTimeout: 600_000 };

export default defineConfig({
  test: {
    restoreMocks: true,
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['spec/**/*.spec.ts'],
          exclude: ['spec/package/**', 'spec/browser/**'],
          typecheck: {
            enabled: true,
            include: ['spec/**/*.spec-d.ts'],
            tsconfig: 'spec/tsconfig.json',
          },
        },
      },
      {
        test: {
          name: 'package',
          include: ['spec/package/*.spec.ts'],
          fileParallelism: false,
          ...slow,
        },
      },
    ],
  },
});
