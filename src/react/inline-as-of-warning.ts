import type { RenderedData } from './inline-value-guard.js';

const TICKS_BEFORE_WARNING = 3;

const WARNING =
  'A countdown was given the same timeLeft with a new asOf in each render, so its time keeps coming back. ' +
  'Pass the time at which the server made the report as asOf, and the time at which it arrived as receivedAt.';

/** Notices `asOf: Date.now()`, which makes one old report look like a new one at every tick. */
export class InlineAsOfWarning {
  #previous: RenderedData | undefined;
  #ticks = 0;

  check(render: RenderedData): void {
    const previous = this.#previous;
    this.#previous = render;
    const [before, now] = [previous?.data.report, render.data.report];
    if (!before || before.timeLeft !== now?.timeLeft || render.data.paused) {
      this.#ticks = 0;
      return;
    }
    // A server's reports come when they come, and hardly ever in the very render of a tick.
    const isTick = render.state !== previous?.state && render.state.status === 'running';
    const hasMoved = isTick && now.asOf !== before.asOf;
    if (hasMoved && ++this.#ticks === TICKS_BEFORE_WARNING) console.warn(WARNING);
  }
}
