// The page defines `deadlines`, `contender`, `resolution` and `pattern`, and reads `passes` and `mountTime`.

import {
  afterEveryRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  input,
  provideZoneChangeDetection,
} from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { bootstrapApplication } from '@angular/platform-browser';
import { CountdownComponent } from 'ngx-countdown';
import { interval, map } from 'rxjs';
import { injectCountdown, provideCountdown } from 'rxjs-countdown-timer/angular';
import { CountdownText } from 'rxjs-countdown-timer/angular/directive';

const page = globalThis as unknown as {
  deadlines: number[];
  contender: string;
  resolution?: number;
  pattern?: string;
  passes: number;
  mountTime: number;
};

@Component({
  selector: 'app-ours',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: '{{ countdown.text() }}',
})
class Ours {
  readonly until = input.required<number>();
  readonly countdown = injectCountdown({ until: this.until });
}

@Component({
  selector: 'app-ngx',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [CountdownComponent],
  template: '<countdown [config]="config()" />',
})
class Ngx {
  readonly until = input.required<number>();
  readonly config = computed(() => ({ stopTime: this.until(), format: 'mm:ss' }));
}

@Component({
  selector: 'app-by-hand',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: '{{ text() }}',
})
class ByHand {
  readonly until = input.required<number>();
  readonly now = toSignal(interval(1000).pipe(map(() => Date.now())), { initialValue: Date.now() });
  readonly text = computed(() => {
    const seconds = Math.ceil((this.until() - this.now()) / 1000);
    return [Math.floor(seconds / 60), seconds % 60].map((n) => `${n}`.padStart(2, '0')).join(':');
  });
}

@Component({
  selector: 'app-root',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Ours, CountdownText, Ngx, ByHand],
  template: `
    @for (until of page.deadlines; track $index) {
      @switch (page.contender) {
        @case ('injectCountdown') {
          <app-ours class="row" [until]="until" />
        }
        @case ('CountdownText') {
          <span class="row" [countdownUntil]="until" [countdownPattern]="page.pattern"></span>
        }
        @case ('floor') {
          <span class="row">10:00</span>
        }
        @case ('ngx-countdown') {
          <app-ngx class="row" [until]="until" />
        }
        @default {
          <app-by-hand class="row" [until]="until" />
        }
      }
    }
  `,
})
class App {
  readonly page = page;
  constructor() {
    afterEveryRender(() => page.passes++);
  }
}

// The least that a browser can do for 20 redraws a second.
if (page.contender === 'floor') {
  let redraws = 0;
  setInterval(() => {
    const text = document.querySelector('.row')?.firstChild;
    if (text) text.nodeValue = `10:${10 + (redraws++ % 50)}`;
  }, 50);
}

const { resolution } = page;
const providers = [
  'Zone' in globalThis ? provideZoneChangeDetection() : [],
  resolution ? provideCountdown({ resolution }) : [],
];
const began = performance.now();
bootstrapApplication(App, { providers }).then(() => {
  document.body.getBoundingClientRect(); // The rows are not there until they have been laid out.
  page.mountTime = performance.now() - began;
}, console.error);
