// Mounts a countdown in either framework, behind one interface. In Angular the data is given as
// signals, and so is any option that `live` names.

import { createEnvironmentInjector, EnvironmentInjector, isSignal, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { act, cleanup, renderHook } from '@testing-library/react';
import { Fragment, StrictMode } from 'react';
import { BehaviorSubject } from 'rxjs';
import { afterEach, beforeEach, onTestFinished, vi } from 'vitest';
import * as angular from '../../src/angular/index.js';
import { followCountdown } from '../../src/index.js';
import * as react from '../../src/react/index.js';
import { runEffects, useTestBed } from '../angular/test-bed.js';
import { EPOCH } from './hand-scheduler.js';

const LIVE = [
  'key',
  'duration',
  'until',
  'since',
  'timeLeft',
  'paused',
  'asOf',
  'receivedAt',
  'runId',
  'session',
  'hold',
];

function call(entry, prefix, { key, ...options }, given) {
  if ('session' in given) return entry[`${prefix}IdleTimeout`](options);
  return 'key' in given
    ? entry[`${prefix}PersistedCountdown`](key, options)
    : entry[`${prefix}Countdown`](options);
}

const inReact = (wrapper) => (initialProps) => {
  const shown = [];
  const use = (props) => {
    const result = call(react, 'use', props, props);
    shown.push(result.text);
    return result;
  };
  const { result, rerender, unmount } = renderHook(use, { initialProps, wrapper });
  let props = initialProps;
  return {
    shown,
    unmount,
    get now() {
      return result.current;
    },
    update: (changes) => rerender((props = { ...props, ...changes })),
  };
};

function inAngular(given) {
  const names = [...LIVE, ...(given.live ?? [])].filter((name) => name in given);
  const signals = Object.fromEntries(names.map((name) => [name, signal(given[name])]));
  const injector = createEnvironmentInjector([], TestBed.inject(EnvironmentInjector));
  const unmount = () => injector.destroyed || injector.destroy();
  onTestFinished(unmount);
  const result = call(angular, 'inject', { ...given, ...signals, injector }, given);
  const shown = [result.text()];
  runEffects();
  return {
    shown,
    unmount,
    get now() {
      const read = ([name, member]) => [name, isSignal(member) ? member() : member];
      return Object.fromEntries(Object.entries(result).map(read));
    },
    update(changes) {
      for (const [name, value] of Object.entries(changes)) signals[name].set(value);
      runEffects();
    },
  };
}

export const FRAMEWORKS = [
  ['React', inReact(Fragment)],
  ['React, in StrictMode', inReact(StrictMode)],
  ['Angular', inAngular],
];

/** The operator has no persisted form, and no idle timeout. What a hook throws is its error. */
function withOperator(given) {
  const isData = (name) => LIVE.includes(name);
  const partOf = (object, keeps) =>
    Object.fromEntries(Object.entries(object).filter(([name]) => keeps(name)));
  const data$ = new BehaviorSubject(partOf(given, isData));
  const view = { shown: [] };
  let error;
  const subscription = data$
    .pipe(followCountdown(partOf(given, (name) => !isData(name))))
    .subscribe({
      next: (result) => view.shown.push((view.now = result).text),
      error: (caught) => (error = caught),
    });
  if (error) throw error;
  view.unmount = () => subscription.unsubscribe();
  view.update = (changes) => data$.next({ ...data$.value, ...changes });
  onTestFinished(view.unmount);
  return view;
}

/** Every way to follow an app's data. */
export const COUNTDOWNS = [...FRAMEWORKS, ['followCountdown', withOperator]];

/** Runs a command, or anything else that causes a render. */
export function run(work) {
  act(() => void work());
  runEffects();
}

/** In small steps, since `act` holds every render back until its end. Promises settle between. */
export async function pass(ms, step = 50) {
  for (let passed = 0; passed < ms; passed += step) {
    await act(() => vi.advanceTimersByTimeAsync(step));
    runEffects();
  }
}

/** Gives each test of a file both frameworks, empty storage, and fake time from `EPOCH`. */
export function useFrameworks() {
  globalThis.IS_REACT_ACT_ENVIRONMENT = true;
  useTestBed();
  beforeEach(() => {
    vi.setSystemTime(EPOCH);
    localStorage.clear();
  });
  afterEach(cleanup);
}

/** React logs what a render throws, and jsdom does too. */
export function quietly(work) {
  const quiet = (event) => event.preventDefault();
  vi.spyOn(console, 'error').mockImplementation(() => {});
  addEventListener('error', quiet);
  try {
    return work();
  } finally {
    removeEventListener('error', quiet);
  }
}
