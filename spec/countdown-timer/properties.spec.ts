import assert from 'node:assert/strict';
import fc from 'fast-check';
import { it } from 'vitest';
import { EPSILON } from '../../src/machine/timeline.js';
import { byHand } from '../support/by-hand.js';
import {
  act,
  anyCommand,
  everyCommand,
  holds,
  pauseCommand,
  play,
  scripts,
  slowHandler,
  steadyClock,
  unsteadyClock,
} from '../support/scripts.js';

const wildScripts = scripts(anyCommand, unsteadyClock, fc.oneof(anyCommand, slowHandler));
const fullScripts = scripts(everyCommand, unsteadyClock, fc.oneof(everyCommand, slowHandler));
const isState = (value) => typeof value === 'object';
const beginsRun = (value) => value.status === 'running' && value.elapsed === 0;

it('finishes at most once a run, and never ticks afterwards', () => {
  holds(wildScripts, (script) => {
    let over = true;
    for (const value of play(script, {}).first) {
      if (beginsRun(value)) over = false;
      if (!isState(value)) assert(!over);
      if (value === 'finish') over = true;
    }
  });
});

it('delivers a finish with every finished state', () => {
  holds(fullScripts, (script) => {
    play(script, {}).first.forEach((value, index, all) => {
      if (value.status === 'finished') assert.equal(all[index + 1], 'finish');
    });
  });
});

it('never shows more time left within a run, nor repeats a tick', () => {
  holds(scripts(pauseCommand, unsteadyClock, fc.constant(['start'])), (script) => {
    let live = Infinity;
    let shown = Infinity;
    let tick = Infinity;
    play(script, {
      afterEach({ timer }) {
        const { timeLeft, elapsed } = timer.getState();
        assert(timeLeft >= 0 && (timeLeft <= live + EPSILON || elapsed === 0));
        live = timeLeft;
      },
    }).first.forEach((value) => {
      if (value === 'finish') shown = tick = Infinity;
      else if (isState(value)) {
        assert(value.timeLeft <= shown + EPSILON);
        shown = value.timeLeft;
      } else {
        assert(value > 0 && (value < tick || value === Infinity));
        tick = value;
      }
    });
  });
});

it('never shows elapsed going back, unless a run begins or seek() moves it', () => {
  const command = everyCommand.filter(([name]) => name !== 'seek');
  holds(scripts(command, unsteadyClock, fc.oneof(command, slowHandler)), (script) => {
    const shown = play(script, {}).first.filter(isState);
    shown.forEach(({ elapsed }, index) => assert(!elapsed || elapsed >= shown[index - 1].elapsed));
  });
});

it('puts every tick on a whole multiple, of the time left or of the time elapsed', () => {
  holds(scripts(everyCommand, unsteadyClock), (script) => {
    const ticks = [];
    const setUp = ({ timer }) =>
      timer.tick$.subscribe((timeLeft) => ticks.push({ timeLeft, ...timer.snapshot() }));
    play({ ...script, reactions: [] }, { setUp });
    // A tick that ends in a reset leaves no run to compare it with.
    for (const { timeLeft, align, duration, tickInterval } of ticks.filter(
      ({ status }) => status !== 'idle',
    )) {
      const multiple = (align === 'end' ? timeLeft : duration - timeLeft) / tickInterval;
      assert(timeLeft === Infinity || Math.abs(multiple - Math.round(multiple)) < 1e-6);
      assert.notEqual(timeLeft, 0);
    }
  });
});

it('in overtime, finishes once each time the time left comes down to zero', () => {
  const addTime = fc.tuple(fc.constant('addTime'), fc.integer({ min: -30, max: 30 }));
  const align = fc.constantFrom('start', 'end');
  const letter = (value) => (value === 'finish' ? 'F' : value.timeLeft > 0 ? '+' : '-');
  holds(scripts(fc.oneof(pauseCommand, addTime), unsteadyClock), align, (script, align) => {
    const settings = { duration: 20, tickInterval: script.settings[0], overtime: true, align };
    const moves = [['set', settings], ['start'], ...script.moves, ['start'], ['run', 100]];
    const told = play({ ...script, moves, reactions: [] }, {}).first;
    const story = told
      .filter((value) => typeof value !== 'number')
      .map(letter)
      .join('');
    assert.match(story, /^(\++-+F-*)*\+*$/);
  });
});

it('is never both running and paused, and holds one wait only while running', () => {
  holds(fullScripts, (script) => {
    play(script, {
      afterEach({ timer, clock }, inHandler) {
        const { status, pending, progress } = timer.getState();
        assert.equal(timer.isRunning(), status === 'running');
        assert.equal(timer.isPaused(), status === 'paused');
        assert(progress >= 0 && progress <= 1 && (!pending || timer.isRunning()));
        if (!timer.isRunning()) assert.equal(clock.waits.size, 0);
        else if (!inHandler) assert.equal(clock.waits.size, 1);
      },
    });
  });
});

it('emits the same to all subscribers, and ends on the true state', () => {
  holds(fullScripts, (script) => {
    const { timer, first, last } = play(script, {});
    assert.deepEqual(last, first);
    const told = first.findLast(isState);
    const live = timer.getState();
    const { timeLeft, elapsed, progress } = live;
    const duration = timer.snapshot().until
      ? Math.max(told.duration, live.duration)
      : told.duration;
    const byTheClock = { timeLeft, elapsed, progress, duration };
    assert.deepEqual(timer.isRunning() ? { ...told, ...byTheClock } : told, live);
  });
});

it('neither loses nor gains time, or a tick, through pauses', () => {
  holds(scripts(pauseCommand, steadyClock), (script) => {
    const [interval, duration] = script.settings;
    const runs = [];
    let ran = 0;
    let since = null;
    let ticks = 0;
    const setUp = ({ timer, clock }) => {
      timer.state$.subscribe(({ status }) => {
        ran += clock.time - (since ?? clock.time);
        since = status === 'running' ? clock.time : null;
      });
      timer.tick$.subscribe(() => runs.push([ran, ++ticks * interval]));
      timer.finish$.subscribe(() => {
        runs.push([ran, duration], [ticks, Math.ceil(duration / interval - 1e-9) - 1]);
        ran = ticks = 0;
      });
    };
    play(script, { setUp });
    for (const [actual, expected] of runs) assert(Math.abs(actual - expected) < 0.01);
  });
});

it('emits whenTimeLeft once in each run that finishes from above the threshold', () => {
  const script = scripts(pauseCommand, unsteadyClock, fc.oneof(pauseCommand, slowHandler));
  holds(script, fc.nat(30), (script, threshold) => {
    let story = '';
    const setUp = ({ timer }) => {
      timer.whenTimeLeft(threshold).subscribe(() => (story += 'w'));
      timer.finish$.subscribe(() => (story += 'F'));
    };
    play({ ...script, reactions: script.reactions.map(withoutRewind) }, { setUp });
    assert.match(story, threshold < script.settings[1] ? /^(wF)*w?$/ : /^F*$/);
  });
});

/** A `stop()` in a tick handler goes back to that tick, from where a threshold can be crossed anew. */
const withoutRewind = (moves) => moves.filter((move) => move.join() !== 'stop');

it('goes on from a snapshot, through JSON, just as the timer left alone', () => {
  const later = fc.array(fc.oneof(everyCommand, steadyClock));
  holds(fullScripts, fc.nat(40), later, (script, away, moves) => {
    const original = play(script, {});
    const { clock } = original;
    clock.distort = (delay) => delay;
    // Its wait may have been bent by the script. A new listener has it set afresh.
    original.timer.whenTimeLeft(1e9).subscribe();
    original.log.length = 0;
    const json = JSON.stringify(original.timer.snapshot());
    // A snapshot does not say that a finish is only a turn away, so that turn is taken first.
    const isEnding = original.timer.isRunning() && original.timer.getTimeLeftUntilFinish() <= 0;
    if (away || isEnding) clock.runTo(clock.time + away);
    const endedAway = original.log.splice(0).filter((entry) => entry.endsWith('finish'));

    const copy = byHand(1, 1, clock);
    copy.timer.restore(JSON.parse(json));
    if (endedAway.length) {
      clock.runTo(clock.time);
      assert.deepEqual(copy.log.splice(0), [`${clock.time}:finish`]);
    }
    for (const move of [...moves, ['run', 100]]) {
      act(original, move);
      if (move[0] !== 'run') act(copy, move);
    }
    assert.deepEqual(rounded(copy.log), rounded(original.log));
    assert.deepEqual(rounded(copy.timer.getState()), rounded(original.timer.getState()));
  });
});

/** A float holds today's date to about a four-thousandth, so fractions differ in the last places. */
function rounded(value) {
  return JSON.stringify(value).replace(/\d+\.\d+/g, (text) => String(Math.round(text * 30) / 30));
}
