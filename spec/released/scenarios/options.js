// The hooks and tags of 0.3.0, under options that are odd, and data that repeats for a long time.

import { vi } from 'vitest';
import { FRAMEWORKS, quietly, run } from '../../support/frameworks.js';
import { mountAngularTag, mountReactTag } from '../../support/tags.js';
import { HandScheduler } from '../../support/hand-scheduler.js';
import { memoryStorage } from '../../support/storage.js';
import { createTrace, randomFrom } from '../tracing.js';
import { PATTERNS } from './polling.js';

const { React: mountReact, Angular: mountAngular } = Object.fromEntries(FRAMEWORKS);

export const reactHooks = (seed) => trace(seed, hookOptions, mountReact);
export const angularHooks = (seed) => trace(seed, hookOptions, mountAngular);
export const reactTag = (seed) => trace(seed, tagOptions, mountReactTag);
export const angularTag = (seed) => trace(seed, tagOptions, mountAngularTag);

/** 0.3.0 threw for a pattern with no field, and at the 31st change. A trace ends before the throw. */
export function upToKnownFault(lines) {
  const fault = lines.find(({ event }) => event === 'threw');
  if (!fault) return lines;
  if (!/Invalid ms: received NaN|on every render/.test(fault.message))
    throw new Error(fault.message);
  return lines.slice(0, lines.findLastIndex((line) => line.event === 'shows') + 1);
}

function hookOptions({ below, pick }, note) {
  const persisted = { key: 'first', storage: memoryStorage() };
  return {
    kind: pick('duration', 'duration', 'until', 'until', 'since'),
    options: {
      autoStart: pick(true, false, undefined),
      overtime: !below(4),
      tickInterval: pick(undefined, undefined, 700, 60_000),
      align: pick(undefined, 'start', 'end'),
      onError: ({ message }) => note('onError', { message }),
      ...(below(2) && { runId: 0 }),
      ...(below(2) && persisted),
    },
  };
}

/** 0.3.0 woke a tag once a second, so one that showed tenths was wrong in between. */
const tagOptions = () => ({ kind: 'until', options: {}, avoids: 's.S' });

function trace(seed, choose, mount) {
  const random = randomFrom(seed);
  const { below, pick } = random;
  const scheduler = new HandScheduler();
  const { lines, note } = createTrace(scheduler);
  const { kind, options, avoids } = choose(random, note);
  const pattern = PATTERNS[seed % 2 ? 0 : (seed / 2) % PATTERNS.length];

  let value;
  const fresh = () => (value = (kind === 'duration' ? 0 : scheduler.now() - 6000) + below(20_000));
  const inAnyForm = (ms) => (kind === 'duration' ? ms : pick(ms, new Date(ms), `${ms}`));
  const changes = {
    samePoll: () => ({ [kind]: inAnyForm(value) }),
    jitter: () => ({ [kind]: value + below(61) }),
    newValue: () => ({ [kind]: fresh() }),
    unknown: () => ({ [kind]: pick(null, undefined, '') }),
    bad: () => ({ [kind]: pick(NaN, 'TBA') }),
    newRun: () => ('runId' in options ? { runId: pick(below(3), 'x'.repeat(300), null) } : {}),
    newKey: () => ('key' in options ? { key: pick('first', 'second', null) } : {}),
  };
  const commands = ['start', 'pause', 'restart', 'cancel'];

  function play() {
    const view = mount({
      ...options,
      [kind]: fresh(),
      scheduler,
      pattern: pattern === avoids ? undefined : pattern,
      onFinish: () => note('onFinish'),
    });
    const step = (name) => {
      note(name);
      if (name in changes) view.update(changes[name]());
      else run(() => view.now.timer?.[name]());
      // Longer than a tick's interval, so that no new value looks as if it moved with the clock.
      run(() => scheduler.runTo(scheduler.time + 1100 + below(1000)));
      const { status, timeLeft, progress, text, parts, isKnown } = view.now;
      note('shows', { status, timeLeft, progress, text, parts, isKnown });
    };
    for (let count = 0; count < 12; count++) step(pick(...Object.keys(changes), ...commands));
    const repeated = pick('jitter', 'jitter', 'samePoll', 'newValue', 'newRun');
    for (let count = 0; count < 45; count++) step(repeated);
    view.unmount();
  }

  try {
    vi.spyOn(console, 'warn').mockImplementation(() => {});
    quietly(play);
  } catch ({ message }) {
    note('threw', { message });
  }
  return lines;
}
