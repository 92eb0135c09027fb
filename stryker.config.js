export default {
  // The rules for reports, tabs and tags. To mutate other files, name them after `--mutate`.
  mutate: [
    'src/persist/storage-interceptor.ts',
    'src/controllers/follow-report.ts',
    'src/machine/sync.ts',
    'src/tag/state.ts',
    'src/tag/tag-controller.ts',
  ],
  testRunner: 'vitest',
  // A mutant in a constant would need a new process, and all the specs.
  ignoreStatic: true,
  vitest: { configFile: 'spec/mutation.config.ts' },
  ignorePatterns: ['examples', 'bench', 'dist'],
  reporters: ['clear-text', 'json', 'progress'],
  clearTextReporter: { reportTests: false, logTests: false },
};
