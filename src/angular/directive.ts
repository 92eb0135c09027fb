// This file alone needs Angular's compiler, so it is an entry of its own: see scripts/build-directive.js.

import { Directive, input, output, type OnChanges } from '@angular/core';
import type { Deadline } from '../input/deadline.js';
import { injectHostText } from './inject-host-text.js';

/**
 * Writes the time left as its host's text, so a tick causes no change detection.
 *
 * @example
 * <time [countdownUntil]="lot.endsAt" (countdownFinish)="close(lot)"></time>
 */
@Directive({ selector: '[countdownUntil]' })
export class CountdownText implements OnChanges {
  /** There is no text while it is not known. A bad one goes to the `ErrorHandler`, and shows none. */
  readonly countdownUntil = input<Deadline | null | undefined>();
  /** As for `formatTime`. */
  readonly countdownPattern = input<string | undefined>();
  /** For text that names no zone. */
  readonly countdownTimeZone = input<string | undefined>();
  readonly countdownFinish = output();

  private readonly show = injectHostText(() => this.countdownFinish.emit());

  ngOnChanges(): void {
    this.show({
      until: this.countdownUntil(),
      pattern: this.countdownPattern(),
      timeZone: this.countdownTimeZone(),
    });
  }
}
