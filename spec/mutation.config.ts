import { defineConfig } from 'vitest/config';

// The unit specs that need no framework, in one process, since they run once for each mutant.
export default defineConfig({
  test: {
    include: [
      'spec/{countdown-timer,machine,persist,server-clock,idle,service}/*.spec.ts',
      'spec/{countdown,proxies,snapshot*,adapters/{data,follow}}.spec.ts',
    ],
    exclude: ['**/*simulation.spec.ts', 'spec/server-clock/properties.spec.ts'],
    isolate: false,
    restoreMocks: true,
  },
});
