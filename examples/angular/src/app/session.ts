import { computed, Injectable } from '@angular/core';
import { StopBehavior } from 'rxjs-countdown-timer';
import { injectCountdown } from 'rxjs-countdown-timer/angular';

const LENGTH = 45_000;
const WARNING = 15_000;
const EXTENSION = 30_000;
const STORAGE_KEY = 'session-timer';

/** A session that warns before it times out, and that a reload neither ends nor renews. */
@Injectable({ providedIn: 'root' })
export class Session {
  private readonly countdown = injectCountdown({ duration: LENGTH, autoStart: true });
  private readonly timer = this.countdown.timer;

  readonly text = this.countdown.text;
  readonly status = this.countdown.status;
  readonly progress = this.countdown.progress;

  // The view goes by state, which is right after a reload too. The streams are for side effects.
  readonly endsSoon = computed(() => this.countdown.timeLeft() <= WARNING);
  readonly warning$ = this.timer.whenTimeLeft(WARNING);
  readonly expired$ = this.timer.finish$;

  constructor() {
    this.load();
  }

  pause(): void {
    this.timer.stop(StopBehavior.STOP_IMMEDIATELY);
    this.save();
  }

  /** Resumes a paused session, or begins a new one after a timeout. */
  start(): void {
    this.timer.start();
    this.save();
  }

  extend(): void {
    this.timer.addTime(EXTENSION);
    this.save();
  }

  private load(): void {
    const stored = sessionStorage.getItem(STORAGE_KEY);
    try {
      if (stored) this.timer.restore(JSON.parse(stored));
    } catch (error) {
      console.warn('The stored session is damaged, so a new one begins.', error);
    }
    this.save();
  }

  /** A snapshot is dated, so it needs saving after a command but not on each tick. */
  private save(): void {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify(this.timer.snapshot()));
  }
}
