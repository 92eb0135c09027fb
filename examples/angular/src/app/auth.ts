import { Injectable, signal } from '@angular/core';

/** Stands in for your own sign-in. The id is new each time, and every tab has the same one. */
@Injectable({ providedIn: 'root' })
export class Auth {
  readonly loginId = signal(localStorage.getItem('login-id'));

  constructor() {
    addEventListener('storage', () => this.loginId.set(localStorage.getItem('login-id')));
  }

  signIn(): void {
    const id = crypto.randomUUID();
    localStorage.setItem('login-id', id);
    this.loginId.set(id);
  }

  forget(): void {
    localStorage.removeItem('login-id');
    this.loginId.set(null);
  }
}
