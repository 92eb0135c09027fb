import { afterEveryRender, Component, computed, input, resource, signal } from '@angular/core';
import { createServerScheduler } from 'rxjs-countdown-timer';
import {
  injectCountdown,
  injectIdleTimeout,
  injectPersistedCountdown,
  provideCountdown,
} from 'rxjs-countdown-timer/angular';
import { CountdownText } from 'rxjs-countdown-timer/angular/directive';

const page = Object.assign(globalThis, { passes: 0 });
const scheduler = createServerScheduler({ fetchTime: async () => (await fetch('/now')).json() });

@Component({
  selector: 'app-lot',
  template: `<p id="lot">{{ lot.error() ? 'Failed' : countdown.text() || 'Loading' }}</p>
    <p id="early">{{ early.text() }}</p>
    <button (click)="lot.reload()">Reload</button>`,
})
export class Lot {
  readonly end = computed(() => Date.now() + this.id() * 60_000);
  readonly early = injectCountdown({ until: this.end });
  readonly lot = resource({
    params: () => this.id(),
    loader: async ({ params }): Promise<string> => (await fetch(`/lot?${params}`)).json(),
  });
  readonly countdown = injectCountdown({ until: this.lot.value });
  readonly id = input.required<number>();
}

@Component({
  selector: 'app-auction',
  imports: [CountdownText],
  providers: [provideCountdown({ scheduler, resolution: 50 })],
  template: `<time id="auction" countdownUntil="2099-01-01T00:00:00Z"></time>`,
})
export class Auction {}

@Component({
  selector: 'app-root',
  imports: [CountdownText, Lot, Auction],
  template: `
    <time
      id="sale"
      countdownUntil="2099-01-01 00:00"
      countdownTimeZone="UTC"
      [countdownPattern]="pattern()"
    ></time>
    <app-auction />
    <span id="since" countdownSince="2020-01-01T00:00Z" countdownPattern="D"></span>
    <span
      id="overdue"
      countdownUntil="2020-01-01T00:00Z"
      countdownOvertime
      countdownPattern="D"
    ></span>
    <p id="resend">{{ resend.text() }}</p>
    <p id="idle">{{ idle.status() }}</p>
    <p id="closed">{{ closed }}</p>
    @for (until of rows(); track $index) {
      <time class="row" [countdownUntil]="until" (countdownFinish)="closed = closed + 1"></time>
    }
    @if (showsLot()) {
      <app-lot [id]="7" />
    }
    <button (click)="list()">List</button>
    <button (click)="pattern.set('d')">Days</button>
    <button (click)="showsLot.set(true)">Lot</button>
    <button (click)="resend.timer.restart()">Send</button>
  `,
})
export class App {
  readonly resend = injectPersistedCountdown('resend-code', { duration: 30_000 });
  readonly idle = injectIdleTimeout({ session: 'first', duration: 900_000, warnBefore: 60_000 });
  readonly pattern = signal('d [days] ss');
  readonly rows = signal<(string | number | null)[]>([]);
  readonly showsLot = signal(false);
  closed = 0;

  constructor() {
    afterEveryRender(() => page.passes++);
  }

  list(): void {
    this.rows.set([Date.now() + 2000, '', null, 'TBA', '0000-00-00 00:00:00', '2020-01-01']);
  }
}
