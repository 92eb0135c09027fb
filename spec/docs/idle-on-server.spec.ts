// Node has no `window` and no `localStorage`, as a server has none.

import '@angular/compiler';
import { provideHttpClient, withFetch } from '@angular/common/http';
import { Component, inject } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { expect, it } from 'vitest';
import { provideZoneless } from '../angular/test-bed.js';
import { runSample } from './run-sample.js';

it("renders React's idle sample on a server", () => {
  const { useSession } = runSample('docs/idle-timeout-react.md', 'session.ts');
  const App = () => useSession(() => {}).idle.status;
  expect(renderToString(createElement(App))).toBe('off');
});

it("renders Angular's idle sample on a server", async () => {
  const { Session } = runSample('docs/idle-timeout-angular.md', 'session.ts');
  class App {
    session = inject(Session);
  }
  Component({ selector: 'app-root', template: '{{ session.idle.status() }}' })(App);
  const providers = [provideZoneless(), provideServerRendering(), provideHttpClient(withFetch())];
  const html = await renderApplication(
    (context) => bootstrapApplication(App, { providers }, context),
    { document: '<app-root></app-root>' },
  );
  expect(html).toContain('>off</app-root>');
});
