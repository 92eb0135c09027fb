export default {
  mutate: [
    'src/machine/*.ts',
    'src/engine/*.ts',
    'src/countdown-timer.ts',
    'src/adapters/{data,follow,follow-command}.ts',
    'src/persist/{alerts,news,next-entry,steps,which-command}.ts',
  ],
  testRunner: 'vitest',
  // A mutant in a constant would need a new process, and all the specs.
  ignoreStatic: true,
  vitest: { configFile: 'spec/mutation.config.ts' },
  ignorePatterns: ['examples', 'bench', 'dist'],
  reporters: ['clear-text', 'json', 'progress'],
  clearTextReporter: { reportTests: false, logTests: false },
  thresholds: { high: 96, low: 96, break: 96 },
};
