// The hooks and tags of 0.3.0, under options that are odd, and data that repeats for a long time.

import { ElementRef, ErrorHandler, Injector, runInInjectionContext } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { render } from '@testing-library/react';
import { createElement } from 'react';
import { vi } from 'vitest';
import { provideCountdown } from '../../../src/angular/index.js';
import { injectHostText } from '../../../src/angular/inject-host-text.js';
import { CountdownText } from '../../../src/react/index.js';
import { FRAMEWORKS, quietly, run } from '../../adapters/frameworks.js';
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

const tagOptions = () => ({ kind: 'until', options: {} });

function trace(seed, choose, mount) {
  const random = randomFrom(seed);
  const { below, pick } = random;
  const scheduler = new HandScheduler();
  const { lines, note } = createTrace(scheduler);
  const { kind, options } = choose(random, note);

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
      pattern: PATTERNS[seed % 2 ? 0 : (seed / 2) % PATTERNS.length],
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

function mountReactTag(props) {
  const { container, rerender, unmount } = render(createElement(CountdownText, props));
  return {
    unmount,
    update: (changes) => rerender(createElement(CountdownText, { ...props, ...changes })),
    get now() {
      return { text: container.textContent };
    },
  };
}

/** The directive needs Angular's compiler, so this calls the function that does all its work. */
function mountAngularTag({ scheduler, onFinish, ...inputs }) {
  const host = document.createElement('span');
  const providers = [
    provideCountdown({ scheduler }),
    { provide: ElementRef, useValue: new ElementRef(host) },
    { provide: ErrorHandler, useValue: { handleError() {} } },
  ];
  const injector = Injector.create({ providers, parent: TestBed.inject(Injector) });
  const setInputs = runInInjectionContext(injector, () => injectHostText(onFinish));
  setInputs(inputs);
  return {
    unmount: () => injector.destroy(),
    update: (changes) => setInputs({ ...inputs, ...changes }),
    get now() {
      return { text: host.textContent };
    },
  };
}
