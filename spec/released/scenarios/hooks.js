import { signal } from '@angular/core';
import { act, renderHook } from '@testing-library/react';
import * as react from '../../../src/react/index.js';
import { create, runEffects } from '../../angular/test-bed.js';
import { HandScheduler } from '../../support/hand-scheduler.js';
import { createTrace, randomFrom } from '../tracing.js';

const RESULTS = ['status', 'timeLeft', 'progress', 'text'];
const resultsBy = (read) => Object.fromEntries(RESULTS.map((name) => [name, read(name)]));

export const useCountdown = (seed) =>
  traceHook(seed, (kind, value, options) => {
    const use = (props) => react.useCountdown({ ...options, [kind]: props.value });
    const { result, rerender, unmount } = renderHook(use, { initialProps: { value } });
    return {
      timer: result.current.timer,
      change: (value) => rerender({ value }),
      run: (work) => act(() => void work()),
      results: () => resultsBy((name) => result.current[name]),
      unmount,
    };
  });

/** A signal's change reaches the timer with the next effect, so a command can come in between. */
export const injectCountdown = (seed) =>
  traceHook(seed, (kind, initial, options) => {
    const value = signal(initial);
    const countdown = create({ ...options, [kind]: value });
    return {
      timer: countdown.timer,
      change: (next) => value.set(next),
      run: (work) => (work(), runEffects()),
      results: () => resultsBy((name) => countdown[name]()),
      unmount: () => countdown.timer.dispose(),
    };
  });

/** A value that loads, changes and goes, among commands. */
function traceHook(seed, mount) {
  const { below, pick } = randomFrom(seed);
  const clock = new HandScheduler();
  const { lines, note, listenTo } = createTrace(clock);
  const kind = seed % 2 ? 'until' : 'duration';
  // Deadlines lie far apart, since the release gave one end a finish each time that it was polled.
  let deadline = clock.now() - 20_000;
  const nextDeadline = () => (deadline = Math.max(deadline + 6000, clock.now() - below(9000)));
  const nextValue = () =>
    below(5) ? (kind === 'until' ? nextDeadline() : 1000 * below(6)) : pick(null, undefined);

  const options = {
    scheduler: clock,
    autoStart: pick(true, false, undefined),
    overtime: !below(4),
  };
  const { timer, change, run, results, unmount } = mount(kind, nextValue(), options);
  listenTo(timer, 1500);
  const commands = {
    nothing() {},
    start: () => timer.start(),
    restart: () => timer.restart(),
    pause: () => timer.pause(),
    cancel: () => timer.cancel(),
    addTime: () => timer.addTime(below(4000) - 2000),
    seek: () => timer.seek(below(3000)),
  };

  for (let count = 0; count < 20; count++) {
    if (!below(6)) clock.block(below(4000));
    if (!below(2)) change(nextValue());
    const name = pick('nothing', 'nothing', 'start', ...Object.keys(commands));
    note(name);
    run(commands[name]);
    note('shows', results());
    run(() => clock.runTo(clock.time + 100 + below(3000)));
  }
  unmount();
  return lines;
}
