// This file alone needs Angular's compiler, so it is an entry of its own: see scripts/build-directive.js.

import { booleanAttribute, Directive, input, output, type OnChanges } from '@angular/core';
import type { Deadline } from '../input/deadline.js';
import { injectHostText } from './inject-host-text.js';

/**
 * Writes the time left as its host's text, so a tick causes no change detection.
 *
 * @example
 * <span [countdownUntil]="lot.endsAt" (countdownFinish)="close(lot)"></span>
 */
@Directive({ selector: '[countdownUntil], [countdownSince]' })
export class CountdownText implements OnChanges {
  /** There is no text while it is not known. A bad one goes to the `ErrorHandler`, and shows none. */
  readonly countdownUntil = input<Deadline | null | undefined>();
  /** In place of a deadline, an instant to count up from. */
  readonly countdownSince = input<Deadline | null | undefined>();
  /** Goes on below zero after the deadline. */
  readonly countdownOvertime = input(false, { transform: booleanAttribute });
  /** As for `formatTime`. The directive wakes only when the text can change. */
  readonly countdownPattern = input<string | undefined>();
  /** For text that names no zone. */
  readonly countdownTimeZone = input<string | undefined>();
  readonly countdownFinish = output();

  private readonly show = injectHostText(() => this.countdownFinish.emit());

  ngOnChanges(): void {
    this.show({
      until: this.countdownUntil(),
      since: this.countdownSince(),
      overtime: this.countdownOvertime(),
      pattern: this.countdownPattern(),
      timeZone: this.countdownTimeZone(),
    });
  }
}
