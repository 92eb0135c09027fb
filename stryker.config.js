export default {
  // The files with the most state. To mutate others, name them after `--mutate`.
  mutate: [
    'src/persist/storage-interceptor.ts',
    'src/idle/idle-watch.ts',
    'src/idle/renewals.ts',
    'src/controllers/persisted-controller.ts',
  ],
  testRunner: 'vitest',
  // A mutant in a constant would need a new process, and all the specs.
  ignoreStatic: true,
  vitest: { configFile: 'spec/mutation.config.ts' },
  ignorePatterns: ['examples', 'bench', 'dist'],
  reporters: ['clear-text', 'json', 'progress'],
  clearTextReporter: { reportTests: false, logTests: false },
};
