import { computed, DOCUMENT, inject, Injectable } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { filter, fromEvent, merge, throttleTime } from 'rxjs';
import { persist } from 'rxjs-countdown-timer';
import { injectCountdown, injectScheduler } from 'rxjs-countdown-timer/angular';

const LENGTH = 45_000;
const WARNING = 15_000;
const RENEW_AT_MOST_EVERY = 2000;
const ACTIVITY = ['pointerdown', 'pointermove', 'keydown', 'wheel'];

/** One idle timeout for all the application's tabs, which a reload neither ends nor renews. */
@Injectable({ providedIn: 'root' })
export class Session {
  private readonly countdown = injectCountdown({ duration: LENGTH, autoStart: true });
  private readonly timer = this.countdown.timer;
  private readonly stored = persist(this.timer, 'session');

  readonly text = this.countdown.text;
  readonly progress = this.countdown.progress;

  // The view goes by state, which is right in a tab that opens late too.
  readonly isSignedIn = computed(() => this.countdown.status() === 'running');
  readonly endsSoon = computed(() => this.isSignedIn() && this.countdown.timeLeft() <= WARNING);

  /** These two emit in every tab. */
  readonly warning$ = this.timer.whenTimeLeft(WARNING);
  readonly expired$ = this.timer.finish$;
  /** This emits in one tab alone. */
  readonly mustRevoke$ = this.stored.finishOnce$;

  constructor() {
    // A level that is watched is one that a tab checks with the others before showing it.
    this.warning$.subscribe();

    const document = inject(DOCUMENT);
    merge(...ACTIVITY.map((type) => fromEvent(document, type, { passive: true })))
      .pipe(
        // Once the warning is up, staying takes an answer.
        filter(() => this.timer.getTimeLeftUntilFinish() > WARNING),
        throttleTime(RENEW_AT_MOST_EVERY, injectScheduler()),
        takeUntilDestroyed(),
      )
      .subscribe(() => this.renew());
  }

  signIn(): void {
    this.timer.restart();
  }

  /** It asks the clock, since just after a sleep the signals do not know that time is up. */
  renew(): void {
    if (this.timer.getTimeLeftUntilFinish() > 0) this.timer.restart();
  }

  /** Ends the session as a timeout would, so that every tab hears of it and one revokes. */
  signOut(): void {
    this.timer.addTime(-LENGTH);
  }
}
