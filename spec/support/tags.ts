// Mounts a `CountdownText` in either framework, behind the interface that frameworks.ts has.

import { ElementRef, ErrorHandler, Injector, runInInjectionContext } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { render } from '@testing-library/react';
import { createElement, Profiler } from 'react';
import { onTestFinished } from 'vitest';
import { provideCountdown } from '../../src/angular/index.js';
import { injectHostText } from '../../src/angular/inject-host-text.js';
import { CountdownText } from '../../src/react/index.js';

const viewOf = (host, shown, update, unmount) => ({
  shown,
  update,
  unmount,
  get now() {
    return { text: host.textContent };
  },
});

export function mountReactTag(props) {
  const [container, shown] = [document.createElement('div'), []];
  const onRender = () => shown.push(container.textContent);
  const page = (changes) =>
    createElement(
      Profiler,
      { id: 'tag', onRender },
      createElement(CountdownText, { ...props, ...changes }),
    );
  const { rerender, unmount } = render(page(), { container });
  return viewOf(container, shown, (changes) => rerender(page(changes)), unmount);
}

/** The directive needs Angular's compiler, so this calls the function that does all its work. */
export function mountAngularTag(options, host = document.createElement('span'), providers = []) {
  const { scheduler, onFinish = () => {}, ...inputs } = options;
  const injector = Injector.create({
    parent: TestBed.inject(Injector),
    providers: [
      provideCountdown({ scheduler }),
      { provide: ElementRef, useValue: new ElementRef(host) },
      { provide: ErrorHandler, useValue: { handleError() {} } },
      providers,
    ],
  });
  const unmount = () => injector.destroyed || injector.destroy();
  onTestFinished(unmount);
  const setInputs = runInInjectionContext(injector, () => injectHostText(onFinish));
  const shown = [];
  const update = (changes) => (setInputs({ ...inputs, ...changes }), shown.push(host.textContent));
  update();
  return viewOf(host, shown, update, unmount);
}

export const TAGS = [
  ['React', mountReactTag],
  ['Angular', mountAngularTag],
];
