// Runs a tag against a scheduler. It needs no engine: date -> alarm -> text.

import { Controller } from '../controllers/controller.js';
import { Alarm } from '../engine/alarm.js';
import { readClock, type Clock, type WakeableTimer } from '../engine/clock.js';
import { formatTime } from '../format/format-time.js';
import { warnOfUnits } from '../input/units.js';
import { awaitsServerTime, isInFirstWait } from '../machine/server-time.js';
import { areSame, dateOf, type Settings } from '../machine/settings.js';
import { withLongWaitsChecked } from '../schedulers/long-waits.js';
import { callAsObserver } from '../util/handlers.js';
import type { TagInput, TagOptions } from './options.js';
import * as rules from './state.js';

/** The controller of a `CountdownText`. */
export class TagController extends Controller<TagOptions, Settings> implements WakeableTimer {
  isSuspended = true;
  readonly #clock: Clock;
  readonly #alarm: Alarm;
  readonly #show: (text: string) => void;
  #state = rules.NO_DATE;

  /** `show` is called whenever the text may have changed. The tag waits for `setMounted(true)`. */
  constructor(scheduler: Clock, show: (text: string) => void) {
    super();
    this.#clock = withLongWaitsChecked(scheduler);
    this.#alarm = new Alarm(this.#clock, this);
    this.#show = show;
  }

  /** A tag that is not mounted has no alarm and no listeners. */
  setMounted(isMounted: boolean): void {
    this.isSuspended = !isMounted;
    if (isMounted && this.#state.status !== 'idle') this.resetAlarm();
    else this.#setAlarm();
  }

  resetAlarm(): void {
    this.#state = this.#read();
    if (!rules.isAtEnd(this.#state)) this.#showText();
    this.#setAlarm();
  }

  wake(): void {
    const state = this.#read();
    const isAtEnd = rules.isAtEnd(state);
    const finishes = isAtEnd && !awaitsServerTime(state);
    this.#state = finishes ? rules.finished(state) : state;
    // The server may yet say that there is time left, so a tag that waits for it does not show zero.
    if (finishes || !isAtEnd) this.#showText();
    this.#setAlarm();
    if (finishes) this.#callOnFinish();
  }

  protected onInput({ data: settings, options }: TagInput, previous: TagInput | undefined): void {
    const isSame = previous && areSame(previous.data, settings);
    if (isSame && options.pattern === previous.options.pattern && !this.isSuspended) return;
    const state = this.#read();
    if (dateOf(settings) !== dateOf(state.settings)) warnOfUnits(settings, state.date);

    // A new date must not swallow a finish that the alarm is late for.
    const isOverdue = state.finish === 'ahead' && rules.isAtEnd(state) && !awaitsServerTime(state);
    const finishes = isOverdue && !isSame;
    this.#state = rules.withSettings(finishes ? rules.finished(state) : state, settings);
    this.#showText();
    if (!this.isSuspended) this.#setAlarm();
    if (finishes) this.#callOnFinish();
  }

  #read(): rules.TagState {
    return rules.advance(this.#state, readClock(this.#clock));
  }

  #showText(): void {
    const state = this.#state;
    if (state.status === 'idle' || isInFirstWait(state)) return this.#show('');
    const round = state.settings.since === null ? 'up' : 'down';
    this.#show(formatTime(rules.shownTime(state), { pattern: this.options?.pattern, round }));
  }

  #setAlarm(): void {
    const state = this.#state;
    const { longList, server } = this.#clock;
    if (state.status === 'running' && !this.isSuspended) {
      const exact = rules.timeUntilWake(state);
      const wait = longList?.adjustWait(exact, this, state, rules.timeUntilFinish(state)) ?? exact;
      this.#alarm.cancelWait();
      this.#alarm.set(wait, state.now);
    } else {
      this.#alarm.turnOff();
      longList?.forget(this);
    }
    server?.track(this, state);
  }

  #callOnFinish(): void {
    callAsObserver(() => this.options?.onFinish?.(), undefined);
  }
}
