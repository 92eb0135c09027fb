// @vitest-environment jsdom

import { ErrorHandler, PLATFORM_ID } from '@angular/core';
import { describe, expect, it, vi } from 'vitest';
import { createBatchScheduler, createServerScheduler } from '../../src/index.js';
import { timesOf } from '../support/by-hand.js';
import { EPOCH, HandScheduler } from '../support/hand-scheduler.js';
import { FRAMEWORKS, pass, quietly, run, useFrameworks } from '../support/frameworks.js';
import { mountAngularTag, TAGS } from '../support/tags.js';

useFrameworks();

const [MINUTE, HOUR] = [60_000, 3_600_000];

describe.each(TAGS)('the tag of %s', (_, mount) => {
  /** The times at which its text changes in the next `ms`, in steps of 10. */
  function changesIn(view, scheduler, ms) {
    const times = [];
    for (let [text, end] = [view.now.text, scheduler.time + ms]; scheduler.time < end;) {
      run(() => scheduler.runTo(scheduler.time + 10));
      if (view.now.text !== text) times.push(scheduler.time);
      text = view.now.text;
    }
    return times;
  }

  it('counts up from since, and goes below zero in overtime', async () => {
    const views = [
      mount({ since: EPOCH - 61_000 }),
      mount({ until: EPOCH + 1000, overtime: true }),
    ];
    await pass(3000);
    expect(views.map(({ now }) => now.text)).toEqual(['01:04', '-00:02']);
  });

  it("runs again when the server's late answer shows that the device's clock closed it", async () => {
    const scheduler = createServerScheduler({ onError() {} });
    const onFinish = vi.fn();
    const view = mount({ until: EPOCH - MINUTE, scheduler, onFinish });
    await pass(6000, 1000);
    const closed = [view.now.text, onFinish.mock.calls.length];
    run(() => scheduler.sync(Date.now() - 5 * MINUTE));
    expect([closed, view.now.text]).toEqual([['00:00', 1], '03:54']);
    await pass(4 * MINUTE, MINUTE);
    expect([view.now.text, onFinish.mock.calls.length]).toEqual(['00:00', 2]);
  });

  it('finishes on time in a list whose ticks are shared', async () => {
    const finishes = [];
    const onFinish = () => finishes.push(Date.now() - EPOCH);
    Array.from({ length: 200 }, () => mount({ until: EPOCH + HOUR }));
    const view = mount({ until: EPOCH + 2017, onFinish });
    await pass(1040, 1040);
    expect(view.now.text).toBe('00:02');
    await pass(1000, 1000);
    expect([view.now.text, finishes]).toEqual(['00:00', [2017]]);
  });

  it('shows nothing for both a deadline and a since', () => {
    expect(quietly(() => mount({ until: EPOCH + 1000, since: EPOCH })).now.text).toBe('');
  });

  it.each([
    ['s.S', 10],
    ['s.SSS', 50],
    [undefined, 1],
  ])('with %s, changes %d times a second', (pattern, count) => {
    const scheduler = new HandScheduler();
    const view = mount({ until: EPOCH + 30_000, pattern, scheduler });
    expect(changesIn(view, scheduler, 1000)).toHaveLength(count);
  });

  it('with HH:mm, is on time, and many share one check a second', () => {
    const scheduler = new HandScheduler();
    const [view] = [0, 1, 2].map((row) =>
      mount({ until: EPOCH + HOUR + 2310 + row * 9000, pattern: 'HH:mm', scheduler }),
    );
    expect(scheduler.waits.size).toBe(1);
    expect(changesIn(view, scheduler, 4000)).toEqual([2310]);
    expect(scheduler.waits.size).toBe(1);
  });

  it('shows the present time at once for a new pattern', () => {
    const scheduler = new HandScheduler();
    const view = mount({ until: EPOCH + HOUR, pattern: 'HH:mm', scheduler });
    run(() => scheduler.runTo(25_000));
    view.update({ pattern: 'mm:ss' });
    expect(view.shown.slice(view.shown.lastIndexOf('01:00') + 1)).not.toContain('60:00');
    expect([view.now.text, changesIn(view, scheduler, 1000)]).toEqual(['59:35', [26_000]]);
  });

  it.each([100, 900, 1100, 1900])(
    'with HH:mm in a hidden tab, finishes within a second of an end at 10 s and %d ms',
    (ms) => {
      const [scheduler, finishes] = [new HandScheduler(), []];
      // A hidden tab wakes on whole seconds only, and each wake-up takes a moment.
      scheduler.distort = (delay) =>
        Math.ceil((scheduler.time + delay) / 1000) * 1000 + 1 - scheduler.time;
      const onFinish = () => finishes.push(scheduler.time);
      mount({ until: EPOCH + 10_000 + ms, pattern: 'HH:mm', scheduler, onFinish });
      run(() => scheduler.runTo(20_000));
      expect(finishes).toEqual([Math.ceil((10_000 + ms) / 1000) * 1000 + 1]);
    },
  );

  it.each([
    ['a sleep', (clock) => clock.sleep(10 * MINUTE), '00:50', 0],
    ['a sleep past the end', (clock) => clock.sleep(2 * HOUR), '00:00', 1],
    ['a clock that is set back', (clock) => clock.shiftClock(-HOUR), '02:00', 0],
  ])('is right within a second of %s', (_, disturb, text, finishes) => {
    const [scheduler, onFinish] = [new HandScheduler(), vi.fn()];
    const view = mount({ until: EPOCH + HOUR, pattern: 'HH:mm', scheduler, onFinish });
    run(() => scheduler.runTo(5000));
    disturb(scheduler);
    run(() => scheduler.runTo(scheduler.time + 1000));
    expect([view.now.text, onFinish.mock.calls.length]).toEqual([text, finishes]);
    view.unmount();
    expect(scheduler.waits.size).toBe(0);
  });
});

describe("the directive's host", () => {
  function mountOn(html, ...providers) {
    const host = Object.assign(document.createElement('div'), { innerHTML: html }).firstChild;
    const errors = [];
    const handler = {
      provide: ErrorHandler,
      useValue: { handleError: ({ message }) => errors.push(message) },
    };
    mountAngularTag({ until: EPOCH + 5000 }, host, [handler, providers]).update({ pattern: 's' });
    return [host.outerHTML, errors];
  }
  const once = (message) => [expect.stringMatching(message)];

  it.each([
    ['<span></span>', '<span role="timer">5</span>', []],
    ['<time role="status">--</time>', '<time role="status">5</time>', []],
    ['<h2></h2>', '<h2>5</h2>', []],
    ['<div><b>Soon</b></div>', '<div role="timer">5</div>', once(/replaces the <b>.*empty <span>/)],
    ['<!-- ng-container -->', undefined, once(/no element/)],
  ])('%s becomes %s', (before, after, errors) => {
    expect(mountOn(before)).toEqual([after, errors]);
  });

  it('keeps its child elements on a server, and reports them', () => {
    const [html, errors] = mountOn('<p><b>Soon</b></p>', {
      provide: PLATFORM_ID,
      useValue: 'server',
    });
    expect([html, errors]).toEqual(['<p><b>Soon</b></p>', once(/<b>/)]);
  });
});

describe.each([FRAMEWORKS[0], FRAMEWORKS[2]])('a list in %s', (framework, mount) => {
  const clock = {
    get time() {
      return Date.now() - EPOCH;
    },
  };
  const mountTag = Object.fromEntries(TAGS)[framework];

  /** When the last of `count` running timers, with a deadline at 3017, emits each of its events. */
  async function lastOf(count, options, stopsFirst = false) {
    const others = Array.from({ length: count - 1 }, () => mountTag({ until: EPOCH + HOUR }));
    const { timer } = mount({ until: EPOCH + 3017, ...options }).now;
    if (stopsFirst) others[0].unmount();
    const streams = [timer.tick$, timer.whenTimeLeft(2000), timer.finish$];
    const [ticks, ...rest] = streams.map((stream) => timesOf(stream, clock));
    await pass(3100, 3100);
    return [ticks.at(-1), ...rest.flat()];
  }

  it.each([
    ['is exact with 200 timers', 200, {}, false, 2017],
    ['shares the ticks of 201, and no threshold or finish', 201, {}, false, 2050],
    ['is exact again once one has gone', 201, {}, true, 2017],
    ['is exact at an interval under 100', 201, { tickInterval: 99 }, false, 2918],
    [
      "is exact on the app's own scheduler",
      201,
      { scheduler: createBatchScheduler() },
      false,
      2017,
    ],
  ])('%s', async (_, count, options, stopsFirst, lastTick) => {
    expect(await lastOf(count, options, stopsFirst)).toEqual([lastTick, 1017, 3017]);
  });
});
