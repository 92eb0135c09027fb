// @vitest-environment jsdom

import { render } from '@testing-library/react';
import { createElement as h, createRef, lazy, Profiler, StrictMode, Suspense } from 'react';
import { renderToString } from 'react-dom/server';
import { create } from 'react-test-renderer';
import { expect, it, vi } from 'vitest';
import { CountdownText } from '../../src/react/index.js';
import { pass, quietly, run, useFrameworks } from '../support/frameworks.js';
import { EPOCH } from '../support/hand-scheduler.js';

useFrameworks();

const tag = (props) => h(CountdownText, { until: EPOCH + 5000, ...props });

it('writes each tick and its finish with no render', async () => {
  const onRender = vi.fn();
  const { container } = render(h(Profiler, { id: 'tag', onRender }, tag()));
  const texts = [container.textContent];
  for (const ms of [1000, 4000]) texts.push((await pass(ms), container.textContent));
  expect([texts, onRender.mock.calls.length]).toEqual([['00:05', '00:04', '00:00'], 1]);
});

it('keeps the text of the last tick through a render of its parent', async () => {
  const { container, rerender } = render(tag());
  await pass(2000);
  rerender(tag({ className: 'urgent' }));
  expect(container.innerHTML).toBe('<span role="timer" class="urgent">00:03</span>');
});

it('finishes once in StrictMode, and leaves no timer when it unmounts', async () => {
  const onFinish = vi.fn();
  const { container, unmount } = render(h(StrictMode, null, tag({ onFinish, overtime: true })));
  await pass(6000);
  expect([container.textContent, onFinish.mock.calls.length]).toEqual(['-00:01', 1]);
  unmount();
  expect(vi.getTimerCount()).toBe(0);
});

it("hydrates the server's empty span with no warning, and then ticks in it", async () => {
  const container = document.body.appendChild(document.createElement('div'));
  container.innerHTML = renderToString(tag());
  const [fromServer, html] = [container.firstChild, container.innerHTML];
  const logError = vi.spyOn(console, 'error');
  render(tag(), { container, hydrate: true, onRecoverableError: logError });
  await pass(1000);
  expect([html, fromServer.textContent]).toEqual(['<span role="timer"></span>', '00:04']);
  expect([container.firstChild, logError.mock.calls]).toEqual([fromServer, []]);
});

it('gives its span to a ref, with the text already in it', () => {
  const [object, calls] = [createRef(), []];
  const callback = (span) => void calls.push(span && span.textContent);
  const page = () => h('p', null, tag({ ref: object }), tag({ ref: callback }));
  const { container, rerender, unmount } = render(page());
  rerender(page());
  expect(object.current).toBe(container.querySelector('span'));
  unmount();
  expect([object.current, calls]).toEqual([null, ['00:05', null]]);
});

it('shows the present time when Suspense shows it again', async () => {
  let load;
  const Slow = lazy(() => new Promise((resolve) => (load = resolve)));
  const page = (sibling) => h(Suspense, { fallback: 'Loading' }, tag(), sibling);
  const { container, rerender } = render(page());
  rerender(page(h(Slow)));
  await pass(2000);
  expect(container.firstChild.style.display).toBe('none');
  load({ default: () => null });
  await pass(500);
  expect([container.firstChild.style.display, container.textContent]).toEqual(['', '00:03']);
});

it("goes on after a page translator has wrapped its text, and after React's next render", async () => {
  const { container, rerender } = render(tag());
  container.firstChild.innerHTML = '<font><font>00 h 05</font></font>';
  await pass(1000);
  rerender(tag({ title: 'Time left' }));
  expect(container.firstChild.innerHTML).toBe('00:04');
});

it('renders each tick in a renderer that has no DOM', async () => {
  let renderer;
  quietly(() => run(() => (renderer = create(tag())))); // React 19 logs that this one is deprecated.
  const texts = [renderer.toJSON().children];
  await pass(1000);
  expect([...texts, renderer.toJSON().children]).toEqual([['00:05'], ['00:04']]);
  run(() => renderer.unmount());
});
