import { Subject } from 'rxjs';
import { vi } from 'vitest';
import { followCountdown } from '../../../src/index.js';
import { HandScheduler } from '../../support/hand-scheduler.js';
import { createTrace, randomFrom } from '../tracing.js';
import { PATTERNS } from './polling.js';

/** Every emission of the operator, for data of each kind that changes among commands and sleeps. */
export function followedData(seed) {
  const { below, pick } = randomFrom(seed);
  const scheduler = new HandScheduler();
  const { lines, note } = createTrace(scheduler);
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  const options = {
    scheduler,
    pattern: PATTERNS[seed % PATTERNS.length],
    autoStart: pick(true, false, undefined),
    overtime: !below(4),
    onFinish: () => note('onFinish'),
    onError: ({ message }) => note('onError', { message }),
  };
  const data$ = new Subject();
  let timer;
  const subscription = data$.pipe(followCountdown(options)).subscribe((result) => {
    const { status, timeLeft, progress, text, padded, isKnown } = result;
    ({ timer } = result);
    note('next', { status, timeLeft, progress, text, padded, isKnown });
  });

  const kind = pick('duration', 'until', 'until', 'since');
  const value = () => (kind === 'duration' ? 0 : scheduler.now() - 4000) + below(12_000);
  let data = { [kind]: value(), ...(below(2) && { runId: 0 }) };
  const give = (changes) => data$.next((data = { ...data, ...changes }));
  const moves = {
    same: () => give({}),
    newValue: () => give({ [kind]: value() }),
    noValue: () => give({ [kind]: pick(null, '', NaN, 'TBA') }),
    newRun: () => give('runId' in data ? { runId: pick(below(3), null) } : {}),
    paused: () => give({ paused: pick(true, false, false, null) }),
    command: () => timer[pick('start', 'pause', 'restart', 'cancel')](),
    sleep: () => scheduler.sleep(below(9000)),
  };

  give({});
  for (let count = 0; count < 30; count++) {
    const name = pick('newValue', ...Object.keys(moves));
    note(name);
    moves[name]();
    scheduler.runTo(scheduler.time + below(3000));
  }
  subscription.unsubscribe();
  return lines;
}
