import { HttpClient } from '@angular/common/http';
import { inject, Injectable, signal } from '@angular/core';
import { Router, type CanActivateFn } from '@angular/router';
import { injectIdleTimeout } from 'rxjs-countdown-timer/angular';
import { Auth, storage } from './auth';

@Injectable({ providedIn: 'root' })
export class Session {
  private readonly auth = inject(Auth);
  private readonly http = inject(HttpClient);
  /** How many uploads are under way. */
  readonly uploads = signal(0);

  readonly idle = injectIdleTimeout({
    session: () => this.auth.login()?.id,
    storage,
    // These are short, so that you can watch. An app might use 15 minutes, and warn for one.
    duration: 45_000,
    warnBefore: 30_000,
    keepAliveInterval: 10_000,
    alwaysTick: true,
    hold: () => this.uploads() > 0,
    onRenew: () => this.http.post('/api/keep-alive', null).subscribe({ error: console.warn }),
    onExpire: () => this.auth.forget(),
    onExpireOnce: () => this.revoke(),
    onSessionChange: () => location.reload(),
  });

  /** `onExpire` has cleared the login by now, so the interceptor would add no token. */
  private revoke(): void {
    const headers = { Authorization: `Bearer ${this.auth.lastToken}` };
    fetch('/api/revoke', { method: 'POST', headers, keepalive: true }).catch(console.warn);
  }
}

/** `getState()` reads the clock, so this is right just after a sleep too. */
export const isSignedIn: CanActivateFn = () =>
  inject(Session).idle.getState().timeLeft > 0 || inject(Router).parseUrl('/sign-in');
