import type { Clock } from '../engine/clock.js';
import { Engine } from '../engine/engine.js';
import { parsePattern } from '../format/pattern.js';
import { toCountdownState } from '../machine/countdown-state.js';
import { withLongWaitsChecked } from '../schedulers/long-waits.js';
import { inputOf } from './controller.js';
import { DataController } from './data-controller.js';
import { NO_DATA } from './data.js';
import { checkOneValueIn, readInput, type CountdownInput, type GivenOptions } from './options.js';
import { textOf } from './result.js';

/** No display is worth more than 50 wake-ups a second. */
const SHORTEST_INTERVAL = 20;
const DAY = 86_400_000;

/** The controller of a `CountdownText`. It has no commands, so it needs an engine and no timer. */
export class TextController extends DataController<GivenOptions> {
  /** `onChange` is called when the text may have changed. */
  constructor(scheduler: Clock, onChange: () => void) {
    super(new Engine(withLongWaitsChecked(scheduler)), onChange);
  }

  /** The text as of the latest tick. */
  getText(pattern: string | undefined): string {
    return textOf(this.display, pattern);
  }

  /** The text as of now, for a new pattern, whose smallest unit the ticks may not have kept up with. */
  getPresentText(pattern: string | undefined): string {
    return textOf({ ...this.display, state: toCountdownState(this.engine.read()) }, pattern);
  }
}

/**
 * As `readInput`, with ticks only where the text can change.
 *
 * @throws IllegalArgumentException for a bad date, unless there is an `onError`.
 */
export function readTextInput(options: GivenOptions, date: number): CountdownInput {
  const readData = () => {
    checkOneValueIn(options);
    const tickInterval = intervalFor(options.pattern);
    return readInput({ ...options, tickInterval, onError: undefined }, date).data;
  };
  return inputOf(options, readData, NO_DATA);
}

function intervalFor(pattern: string | undefined): number {
  if (pattern === undefined) return 1000;
  const { pieces, smallestUnit } = parsePattern(pattern);
  const hasField = pieces.some((piece) => typeof piece !== 'string');
  return hasField ? Math.max(smallestUnit, SHORTEST_INTERVAL) : DAY;
}
