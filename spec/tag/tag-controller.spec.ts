// @vitest-environment jsdom
// The rules that a tag shares with a timer, with no framework around it.

import { NEVER } from 'rxjs';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { createServerScheduler } from '../../src/index.js';
import { readTagInput } from '../../src/tag/options.js';
import { TagController } from '../../src/tag/tag-controller.js';
import { useFakeTime } from '../support/by-hand.js';
import { EPOCH, HandScheduler } from '../support/hand-scheduler.js';

const [MINUTE, HOUR] = [60_000, 3_600_000];

function mount(scheduler, options) {
  const [texts, onFinish] = [[], vi.fn()];
  const tag = new TagController(scheduler.forTimers ?? scheduler, (text) => texts.push(text));
  const update = (changes) => tag.update(readTagInput({ ...options, onFinish, ...changes }, EPOCH));
  update();
  tag.setMounted(true);
  onTestFinished(() => tag.setMounted(false));
  return { tag, texts, update, seen: () => [texts.at(-1), onFinish.mock.calls.length] };
}

describe('a tag', () => {
  let clock;
  beforeEach(() => void (clock = new HandScheduler()));

  it('emits the finish that its alarm is late for, before it takes a new date', () => {
    const { update, seen } = mount(clock, { until: EPOCH + 1000 });
    clock.block(2000);
    update({ until: EPOCH + MINUTE });
    expect(seen()).toEqual(['00:58', 1]);
  });

  it('does not finish for a past date that is replaced before the next turn', () => {
    const { update, seen } = mount(clock, { until: EPOCH - 1000 });
    update({ until: EPOCH + MINUTE });
    clock.runTo(1000);
    expect(seen()).toEqual(['00:59', 0]);
  });

  it('emits a late finish for a past date that a clock set back had put ahead again', () => {
    const { update, seen } = mount(clock, { until: EPOCH - 1000 });
    clock.shiftClock(-3000);
    clock.runTo(0);
    clock.block(3000);
    update({ until: EPOCH + MINUTE });
    expect(seen()).toEqual(['01:00', 1]);
  });

  it('goes below zero when overtime is turned on after its finish, and does not finish again', () => {
    const { update, seen } = mount(clock, { until: EPOCH + 1000 });
    clock.runTo(2000);
    update({ overtime: true });
    clock.runTo(4000);
    expect(seen()).toEqual(['-00:03', 1]);
  });

  it.each([false, true])(
    'stays at zero when the clock is set back, with overtime %s',
    (overtime) => {
      const { update, seen } = mount(clock, { until: EPOCH + 1000, overtime });
      clock.runTo(1000);
      clock.shiftClock(-HOUR);
      update({ pattern: 'HH:mm' });
      clock.runTo(5000);
      expect(seen()).toEqual(['00:00', 1]);
    },
  );

  it('does not tick until a second after a since that is in the future', () => {
    const { texts } = mount(clock, { since: EPOCH + 5000 });
    texts.length = 0;
    clock.runTo(6000);
    expect(texts).toEqual(['00:01']);
  });

  it('waits for nothing once it has finished', () => {
    mount(clock, { until: EPOCH + 1000 });
    clock.runTo(1000);
    expect(clock.waits.size).toBe(0);
  });

  it('waits for nothing while unmounted, and shows the present time as it mounts again', () => {
    const { tag, seen } = mount(clock, { until: EPOCH + MINUTE });
    tag.setMounted(false);
    expect(clock.waits.size).toBe(0);
    clock.runTo(20_000);
    tag.setMounted(true);
    expect(seen()).toEqual(['00:40', 0]);
  });

  it('writes nothing when it is given the same options again', () => {
    const { update, texts } = mount(clock, { until: EPOCH + MINUTE });
    texts.length = 0;
    update({ until: new Date(EPOCH + MINUTE) });
    expect(texts).toEqual([]);
  });

  it('warns of a deadline in microseconds', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    mount(clock, { until: (EPOCH + MINUTE) * 1000 }).update({ pattern: 'D' });
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/microseconds/)]]);
  });
});

describe("a tag on the server's clock", () => {
  beforeEach(() => {
    useFakeTime();
    vi.setSystemTime(EPOCH);
  });
  const withNoAnswer = () => createServerScheduler({ fetchTime: () => NEVER, onError() {} });

  it('wakes only at the end of the wait for a first answer, and then finishes', async () => {
    const { texts, seen } = mount(withNoAnswer(), { until: EPOCH - MINUTE });
    await vi.advanceTimersByTimeAsync(4999);
    expect([new Set(texts), seen()]).toEqual([new Set(['']), ['', 0]]);
    await vi.advanceTimersByTimeAsync(2);
    expect(seen()).toEqual(['00:00', 1]);
  });

  it('does not finish for a date that is replaced during the wait for a first answer', async () => {
    const { update, seen } = mount(withNoAnswer(), { until: EPOCH + 1000 });
    await vi.advanceTimersByTimeAsync(2000);
    update({ until: EPOCH + MINUTE });
    await vi.advanceTimersByTimeAsync(4000);
    expect(seen()).toEqual(['00:54', 0]);
  });

  it("keeps its last text while it asks the server about a jump of the device's clock", async () => {
    const scheduler = withNoAnswer();
    scheduler.sync(EPOCH);
    const { seen } = mount(scheduler, { until: EPOCH + MINUTE });
    vi.setSystemTime(EPOCH + HOUR);
    await vi.advanceTimersByTimeAsync(2000);
    expect(seen()).toEqual(['01:00', 0]);
    scheduler.sync(EPOCH + 2000);
    expect(seen()).toEqual(['00:58', 0]);
  });

  it('is not reopened by a later answer, once the first has confirmed its finish', async () => {
    const scheduler = createServerScheduler({ onError() {} });
    const { seen } = mount(scheduler, { until: EPOCH - MINUTE });
    await vi.advanceTimersByTimeAsync(6000);
    scheduler.sync(Date.now());
    scheduler.sync(Date.now() - HOUR);
    await vi.advanceTimersByTimeAsync(1000);
    expect(seen()).toEqual(['00:00', 1]);
  });
});
