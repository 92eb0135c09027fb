import { HttpClient, type HttpErrorResponse } from '@angular/common/http';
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
    onRenew: () => this.keepAlive(),
    onExpire: () => this.auth.forget(),
    onExpireOnce: () => this.revoke(),
    onSessionChange: () => location.reload(),
  });

  /** Call this with the server's answer to a sign-in. It revokes the login that it replaces. */
  signedIn(user: string, token: string): void {
    if (this.auth.login()) this.revoke();
    this.auth.remember(user, token);
  }

  /** A 401 means that the server has ended this session. Someone else may have signed in since. */
  private keepAlive(): void {
    const login = this.auth.login();
    this.http.post('/api/keep-alive', null).subscribe({
      error: ({ status }: HttpErrorResponse) => {
        if (status === 401 && this.idle.getState().session === login?.id) this.idle.expire();
      },
    });
  }

  /** `onExpire` has cleared the login by now, so the interceptor would add no token. */
  private revoke(): void {
    const headers = { Authorization: `Bearer ${this.auth.lastToken}` };
    fetch('/api/revoke', { method: 'POST', headers, keepalive: true }).catch(console.warn);
  }
}

/** `getState()` reads the clock, so this is right just after a sleep too. */
export const isSignedIn: CanActivateFn = () =>
  inject(Session).idle.getState().timeLeft > 0 || inject(Router).parseUrl('/sign-in');
