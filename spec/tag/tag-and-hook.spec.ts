// @vitest-environment jsdom

// A tag runs on an alarm, and a hook on the whole machine. These properties keep the two from drifting apart.

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { EPOCH, HandScheduler } from '../support/hand-scheduler.js';
import { runSchedulersOn, SCHEDULERS } from '../support/schedulers-on.js';
import { between, seeded } from '../support/seed.js';
import { FRAMEWORKS, run, useFrameworks } from '../support/frameworks.js';
import { TAGS } from '../support/tags.js';

useFrameworks();

const RUNS = 25;
const HOUR = 3_600_000;
/** Both look at the clock once a second, and a scheduler may add its resolution to two waits in a row. */
const TIME_TO_NOTICE = 1100;

const distance = fc.oneof(between(-6000, 9000), between(-HOUR, HOUR), between(57_000, 66_000));
const event = fc.record({
  kind: fc.constantFrom('new date', 'new date', 'moved date', 'no date', 'sleep', 'clock change'),
  ms: distance,
  then: between(TIME_TO_NOTICE, 5000),
});
const history = fc.array(event, { minLength: 1, maxLength: 7 });
const kindOfTag = fc.constantFrom(
  { name: 'until' },
  { name: 'until', overtime: true },
  { name: 'since' },
);

describe.each(TAGS)('a tag and a hook in %s', (framework, mountTag) => {
  const mountHook = Object.fromEntries(FRAMEWORKS)[framework];

  /** Gives both the same history. Returns the texts after each event, and the times of the finishes. */
  function live(createScheduler, { name, overtime }, pattern, events) {
    const clock = new HandScheduler();
    runSchedulersOn(clock);
    const { resolution = 0 } = createScheduler();
    let givenAt = -Infinity;
    // Given a date that is past, Angular's hook finishes at once. The directive cannot emit during change
    // detection, so it waits for the scheduler's next turn, which a resolution puts off.
    const finishTime = () =>
      framework === 'Angular' && clock.time - givenAt <= resolution ? givenAt : clock.time;
    const [tag, hook] = [mountTag, mountHook].map((mount) => {
      const finishes = [];
      const onFinish = () => finishes.push(finishTime());
      const options = { [name]: null, overtime, pattern, onFinish, scheduler: createScheduler() };
      return { view: mount(options), finishes, texts: [] };
    });
    let date = EPOCH;
    const give = (value) => {
      givenAt = clock.time;
      for (const { view } of [tag, hook]) view.update({ [name]: value });
    };
    const happen = {
      'new date': (ms) => give((date = clock.now() + ms)),
      'moved date': (ms) => give((date += ms % 7000)),
      'no date': () => give(null),
      sleep: (ms) => clock.sleep(Math.abs(ms)),
      'clock change': (ms) => clock.shiftClock(ms),
    };
    for (const { kind, ms, then } of events) {
      // A hook has no ticks before its `since`, so it looks at the clock only once a minute.
      const isJump = kind === 'sleep' || kind === 'clock change';
      const waitsForSince = name === 'since' && hook.view.now.text === '00:00';
      happen[kind](ms);
      run(() => clock.runTo(clock.time + then + (isJump && waitsForSince ? 60_000 : 0)));
      // A resolution may put one's tick off to the next wake-up, and not the other's.
      if (tag.view.now.text !== hook.view.now.text) run(() => clock.runTo(clock.time + resolution));
      for (const { view, texts } of [tag, hook]) texts.push(view.now.text);
    }
    for (const { view } of [tag, hook]) view.unmount();
    return { tag, hook };
  }

  describe.each(Object.entries(SCHEDULERS))('on the %s scheduler', (_, createScheduler) => {
    it('show the same text, and finish at the same times', () => {
      const property = fc.property(kindOfTag, history, (kind, events) => {
        const { tag, hook } = live(createScheduler, kind, undefined, events);
        expect([tag.texts, tag.finishes]).toEqual([hook.texts, hook.finishes]);
      });
      fc.assert(property, seeded(RUNS));
    });

    it('finish as often with HH:mm, and the tag no later unless the clock has jumped', () => {
      const property = fc.property(kindOfTag, history, (kind, events) => {
        const { tag, hook } = live(createScheduler, kind, 'HH:mm', events);
        const hasJumped = events.some(({ kind }) => kind === 'sleep' || kind === 'clock change');
        expect(tag.finishes).toHaveLength(hook.finishes.length);
        tag.finishes.forEach((time, index) => {
          expect(time - hook.finishes[index]).toBeLessThanOrEqual(hasJumped ? TIME_TO_NOTICE : 0);
        });
      });
      fc.assert(property, seeded(RUNS));
    });
  });
});
