// @vitest-environment jsdom

import '@angular/compiler';
import { TestBed } from '@angular/core/testing';
import { cleanup, fireEvent, screen } from '@testing-library/react';
import { createElement } from 'react';
import { expect, it, vi } from 'vitest';
import { pass } from '../support/frameworks.js';
import { EPOCH } from '../support/hand-scheduler.js';
import { DAY, HOUR, iso, MINUTE, mount, shown, usePage } from './manual.js';

const { said, say, load } = usePage('docs/recipes-deadlines.md');

it('keeps a resend button off through a reload', async () => {
  const { Resend } = load('A resend button that survives a reload');
  const button = () => [shown(), screen.getByRole('button').disabled];
  mount(Resend, { send: () => say('sent') });
  fireEvent.click(screen.getByRole('button'));
  await pass(10_000, 1000);
  cleanup();
  mount(Resend, {});
  expect([button(), said]).toEqual([['Resend in 00:20', true], ['0:sent']]);
  await pass(20_000, 1000);
  expect(button()).toEqual(['Send code', false]);
});

it("keeps Angular's resend button off through a reload", async () => {
  const { Resend } = load('A resend button in Angular');
  const button = () => [shown(), screen.getByRole('button').disabled];
  const first = TestBed.createComponent(Resend);
  first.componentInstance.send.subscribe(() => say('sent'));
  first.detectChanges();
  await pass(1000, 1000);
  fireEvent.click(screen.getByRole('button'));
  await pass(10_000, 1000);
  first.destroy();
  TestBed.createComponent(Resend).detectChanges();
  await pass(1000, 1000);
  expect([button(), said]).toEqual([['Resend in 00:19', true], ['1000:sent']]);
  await pass(20_000, 1000);
  expect(button()).toEqual(['Send code', false]);
});

it('shows a sale in boxes, with no zero days, and says when it has ended', async () => {
  const { Sale } = load('A sale with day and hour boxes');
  const { rerender } = mount(Sale, { endsAt: null });
  expect(shown()).toBe('');
  rerender(createElement(Sale, { endsAt: iso(DAY + 500) }));
  expect(shown()).toBe('1 d 00 h 00 min 01 s');
  await pass(1500);
  expect(shown()).toBe('23 h 59 min 59 s');
  vi.setSystemTime(EPOCH + 2 * DAY);
  await pass(1000);
  expect(shown()).toBe('The sale has ended');
});

it('counts up from an order', async () => {
  vi.setSystemTime(Date.parse('2026-01-01T12:10:00Z'));
  TestBed.createComponent(load('The time since an order').Order).detectChanges();
  await pass(1000);
  expect(shown()).toBe('Placed 10:01 ago');
});

it("counts to each day's cut-off, over a change of the clocks", () => {
  vi.setSystemTime(Date.parse('2027-03-27T16:59:59Z'));
  const texts = [];
  const watching = load('A daily cut-off in a named zone').orderWithin$.subscribe((text) =>
    texts.push(text),
  );
  vi.advanceTimersByTime(1000);
  watching.unsubscribe();
  expect(texts).toEqual(['00:01', '00:00', '23:00:00']);
});

it('marks a row overdue at its deadline, and also one that is scrolled into view later', async () => {
  const tickets = Array.from({ length: 1000 }, (_, index) => ({
    id: `${index}`,
    title: `Ticket ${index}`,
    dueAt: iso(2000),
  }));
  mount(load('A long table of deadlines that turn overdue').Tickets, { tickets });
  const rows = () => [...document.querySelectorAll('tr')].map((row) => row.textContent);
  expect([rows().length, rows()[0]]).toEqual([11, 'Ticket 0Open00:02']);
  await pass(2000, 1000);
  expect(rows()[0]).toBe('Ticket 0Overdue00:00');
  await pass(3000, 1000);
  fireEvent.scroll(screen.getByLabelText('Tickets'), { target: { scrollTop: 500 * 32 } });
  expect([rows().length, rows()[0]]).toEqual([11, 'Ticket 500Overdue-00:03']);
});

it('says how long ago a post was made, rounding down', async () => {
  mount(load('Five minutes ago').Posted, { at: iso(-30_000) });
  const displays = [shown()];
  await pass(30_000, 30_000);
  displays.push(shown());
  for (const age of [5 * MINUTE, 2 * HOUR, 25 * HOUR]) {
    vi.setSystemTime(EPOCH + age - MINUTE);
    await pass(MINUTE, MINUTE);
    displays.push(shown());
  }
  expect(displays).toEqual(['now', '1 minute ago', '5 minutes ago', '2 hours ago', 'yesterday']);
});
