import { act, renderHook } from '@testing-library/react';
import { useCountdown } from '../../../src/react/index.js';
import { HandScheduler } from '../../support/hand-scheduler.js';
import { createTrace, randomFrom } from '../tracing.js';

/** Patterns that apps use, from the usual ones to those with no field at all. */
export const PATTERNS = [
  undefined,
  '--:--',
  'HH:mm',
  '',
  's.S',
  '[Ends soon]',
  'D[d] H[h] m[m]',
  'mm分ss秒',
];

/**
 * The text of a hook whose deadline is polled 80 times, and moves a little each time. Only the text
 * is noted, since 0.2.0 wrongly finished again at each poll of a closed deadline.
 */
export function polledText(seed) {
  const { below } = randomFrom(seed);
  const scheduler = new HandScheduler();
  const { lines, note } = createTrace(scheduler);
  const end = scheduler.now() + [-60_000, 30_000, 3_700_000][seed % 3];
  const options = { scheduler, pattern: PATTERNS[seed % PATTERNS.length] };
  const poll = () => ({ ...options, until: end + below(61) });

  const { result, rerender, unmount } = renderHook(useCountdown, { initialProps: poll() });
  for (let count = 0; count < 80; count++) {
    act(() => scheduler.runTo(scheduler.time + 2000));
    note('shows', { text: result.current.text });
    rerender(poll());
  }
  unmount();
  return lines;
}
