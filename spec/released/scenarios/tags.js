// The tags of 0.4.0: `since`, `overtime`, and patterns that change more or less often than a second.

import { vi } from 'vitest';
import { quietly, run } from '../../support/frameworks.js';
import { mountAngularTag, mountReactTag } from '../../support/tags.js';
import { HandScheduler } from '../../support/hand-scheduler.js';
import { createTrace, randomFrom } from '../tracing.js';
import { PATTERNS } from './polling.js';

export const reactTagOptions = (seed) => quietly(() => trace(seed, mountReactTag));
export const angularTagOptions = (seed) => quietly(() => trace(seed, mountAngularTag));

function trace(seed, mount) {
  const { below, pick } = randomFrom(seed);
  const scheduler = new HandScheduler();
  const { lines, note } = createTrace(scheduler);
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  const kind = seed % 3 ? 'until' : 'since';
  const fresh = () => scheduler.now() + pick(0, 0, 0, 3_600_000, -3_600_000) + below(20_000) - 6000;
  const props = {
    [kind]: fresh(),
    overtime: !below(3),
    pattern: PATTERNS[seed % PATTERNS.length],
  };
  const view = mount({ ...props, scheduler, onFinish: () => note('onFinish') });
  const give = (changes) => view.update({ ...Object.assign(props, changes) });
  const moves = {
    nothing() {},
    jitter: () => give({ [kind]: props[kind] && props[kind] + below(61) }),
    newValue: () => give({ [kind]: fresh() }),
    unknown: () => give({ [kind]: pick(null, undefined) }),
    pattern: () => give({ pattern: pick(...PATTERNS) }),
    overtime: () => give({ overtime: !props.overtime }),
    block: () => scheduler.block(below(9000)),
  };

  for (let count = 0; count < 30; count++) {
    const name = pick('nothing', 'newValue', ...Object.keys(moves));
    note(name);
    moves[name]();
    run(() => scheduler.runTo(scheduler.time + 1 + below(4000)));
    note('shows', view.now);
  }
  view.unmount();
  return lines;
}
