// These samples are tests, so running them is enough.

import { describe } from 'vitest';
import { runSample } from './run-sample.js';

describe.each(['With marbles', 'With fake timers'])('%s', (heading) => {
  runSample('docs/testing.md', heading);
});
