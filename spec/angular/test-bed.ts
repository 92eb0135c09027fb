// The specs run on Angular 19 to 22, which name a few things differently.

import '@angular/compiler';
import * as core from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { BrowserTestingModule, platformBrowserTesting } from '@angular/platform-browser/testing';
import { afterEach, beforeEach } from 'vitest';
import { injectCountdown } from '../../src/angular/index.js';
import { useFakeTime } from '../support/by-hand.js';

export const provideZoneless =
  core.provideZonelessChangeDetection ?? core.provideExperimentalZonelessChangeDetection;
export const afterEachRender = core.afterEveryRender ?? core.afterRender;
export const runEffects = () => (TestBed.tick ?? TestBed.flushEffects).call(TestBed);
export const create = (options) => TestBed.runInInjectionContext(() => injectCountdown(options));

/** Gives each test of a file a zoneless `TestBed`, and fake time. */
export function useTestBed() {
  // Spec files share a process, and so the environment that an earlier one set up.
  TestBed.resetTestEnvironment();
  TestBed.initTestEnvironment(BrowserTestingModule, platformBrowserTesting());
  beforeEach(() => {
    useFakeTime();
    TestBed.configureTestingModule({ providers: [provideZoneless()] });
  });
  afterEach(() => void TestBed.resetTestingModule());
}

let components = 0;

/** Does for a class with a `duration` input and a `countdown` what the compiler would do. */
export function withSignalInput(type) {
  const inputs = [{ name: 'duration', isSignal: true }];
  type.propDecorators = { duration: [{ type: core.Input, args: inputs }] };
  const template = '{{ countdown.text() }} {{ countdown.status() }}';
  return core.Component({ selector: `app-clock-${components++}`, template })(type);
}
