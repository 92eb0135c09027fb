import { defineConfig } from 'vitest/config';

// The quick unit specs, in one process, since they run once for each mutant.
export default defineConfig({
  test: {
    include: [
      'spec/{countdown-timer,machine,persist,server-clock,idle,service,controllers,tag,react,util}/*.spec.ts',
      'spec/{countdown,follow-countdown,input/snapshot*}.spec.ts',
    ],
    exclude: [
      '**/*simulation.spec.ts',
      'spec/server-clock/properties.spec.ts',
      'spec/countdown-timer/page-shown.spec.ts', // It needs a process of its own.
    ],
    isolate: false,
    restoreMocks: true,
    unstubGlobals: true,
  },
});
