// A device and a server on a hand-driven clock. The server's clock is the true one.

import { Observable } from 'rxjs';
import { onTestFinished, vi } from 'vitest';
import { CountdownTimer, createServerScheduler } from '../../src/index.js';
import { EPOCH, HandScheduler } from './hand-scheduler.js';
import { runSchedulersOn } from './schedulers-on.js';

export class World {
  clock = new HandScheduler();
  page = Object.assign(new EventTarget(), { visibilityState: 'visible' });
  /** The times at which the server was asked. */
  calls = [];
  errors = [];
  /** How the next request fares: its time there and back, and what it gives for the server's time. */
  network = { out: 50, back: 50, answer: (time) => time };
  #slept = 0;

  constructor(deviceIsFastBy = 0, options = { fetchTime: () => this.#request() }) {
    this.clock.shiftClock(deviceIsFastBy);
    runSchedulersOn(this.clock);
    vi.stubGlobal('window', new EventTarget()).stubGlobal('document', this.page);
    onTestFinished(() => vi.unstubAllGlobals());
    const onError = (error) => this.errors.push(error.message);
    this.scheduler = createServerScheduler({ onError, ...options });
  }

  get serverTime() {
    return EPOCH + this.clock.time + this.#slept;
  }

  /** A started timer, with the times of its finish and of its warning at 3 s in `received`. */
  start(settings) {
    const timer = new CountdownTimer({ scheduler: this.scheduler }).set(settings);
    const received = [];
    timer.finish$.subscribe(() => received.push(`${this.clock.time}:finish`));
    timer.whenTimeLeft(3000).subscribe(() => received.push(`${this.clock.time}:warning`));
    onTestFinished(() => timer.dispose());
    return Object.assign(timer.start(), { received, left: () => timer.getState().timeLeft });
  }

  /** The steady clock and native timers stand still, as they do on macOS and Linux. */
  sleep(ms) {
    this.#slept += ms;
    this.clock.shiftClock(ms);
  }

  showPage() {
    this.page.dispatchEvent(new Event('visibilitychange'));
  }

  #request() {
    const { out, back, answer } = this.network;
    this.calls.push(this.clock.time);
    return new Observable((subscriber) => {
      const reply = (time) => {
        try {
          subscriber.next(answer(time));
        } catch (error) {
          subscriber.error(error);
        }
      };
      if (out === Infinity) return;
      this.clock.schedule(() => this.clock.schedule(reply, back, this.serverTime), out);
    });
  }
}
