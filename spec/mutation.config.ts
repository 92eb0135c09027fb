import { defineConfig } from 'vitest/config';

// The unit specs, less the slow ones that are about other parts than those which are mutated.
export default defineConfig({
  test: {
    include: ['spec/**/*.spec.ts'],
    exclude: [
      'spec/{package,browser,input,format,docs}/**',
      '**/*simulation.spec.ts',
      '**/zoneless.spec.ts',
    ],
    restoreMocks: true,
  },
});
