// @vitest-environment jsdom
// These samples are tests, so running them is enough.

import '@angular/compiler';
import { TestBed } from '@angular/core/testing';
import { BrowserTestingModule, platformBrowserTesting } from '@angular/platform-browser/testing';
import { afterEach, describe } from 'vitest';
import { runSample } from './run-sample.js';

// What the test set-up of a React app and of an Angular app does.
globalThis.IS_REACT_ACT_ENVIRONMENT = true;
TestBed.resetTestEnvironment();
TestBed.initTestEnvironment(BrowserTestingModule, platformBrowserTesting());
afterEach(() => void TestBed.resetTestingModule());

describe.each([
  ['README.md', 'A marble test of your own logic'],
  ['docs/angular.md', 'quiz-timer.spec.ts'],
  ['docs/testing.md', 'With marbles'],
  ['docs/testing.md', 'With fake timers'],
  ['docs/testing.md', 'With Testing Library'],
  ['docs/testing.md', 'With TestBed'],
])('%s: %s', (page, heading) => {
  runSample(page, heading);
});
