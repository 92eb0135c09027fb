import type { HttpInterceptorFn } from '@angular/common/http';
import { inject, Injectable, signal } from '@angular/core';

type Login = { id: string; user: string; token: string };

/** Where both the login and the idle timeout are kept. A server has no storage. */
export const storage = typeof window === 'undefined' ? undefined : localStorage;

const storedLogin = (): Login | null => JSON.parse(storage?.getItem('login') ?? 'null');

@Injectable({ providedIn: 'root' })
export class Auth {
  readonly login = signal(storedLogin());
  /** It outlives `forget()`, because the token is revoked after that. */
  lastToken = this.login()?.token;

  constructor() {
    // A tab that is signed out follows a sign-in in another tab.
    if (storage) addEventListener('storage', () => this.login() || this.use(storedLogin()));
  }

  /** The random id names this session. */
  remember(user: string, token: string): void {
    const login = { id: crypto.randomUUID(), user, token };
    storage?.setItem('login', JSON.stringify(login));
    this.use(login);
  }

  forget(): void {
    // Someone else may have signed in since, in another tab.
    if (storedLogin()?.id === this.login()?.id) storage?.removeItem('login');
    this.login.set(null);
  }

  private use(login: Login | null): void {
    this.login.set(login);
    this.lastToken = login?.token ?? this.lastToken;
  }
}

export const addToken: HttpInterceptorFn = (request, next) => {
  const token = inject(Auth).login()?.token;
  const isOwnApi = request.url.startsWith('/api/');
  const setHeaders = { Authorization: `Bearer ${token}` };
  return next(token && isOwnApi ? request.clone({ setHeaders }) : request);
};
