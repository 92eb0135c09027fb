import { HttpClient } from '@angular/common/http';
import { computed, inject, Injectable } from '@angular/core';
import { injectIdleTimeout } from 'rxjs-countdown-timer/angular';
import { Auth } from './auth';

@Injectable({ providedIn: 'root' })
export class Session {
  private readonly auth = inject(Auth);
  private readonly http = inject(HttpClient);

  readonly idle = injectIdleTimeout({
    session: this.auth.loginId,
    duration: 45_000,
    warnBefore: 30_000,
    keepAliveInterval: 10_000,
    onRenew: () => this.http.post('/api/keep-alive', null).subscribe(),
    onExpireOnce: () => this.http.post('/api/revoke', null).subscribe(),
    onExpire: () => this.auth.forget(),
  });
  readonly isSignedIn = computed(() => this.idle.timeLeft() > 0);
}
