import { HttpClient } from '@angular/common/http';
import { Component, inject, signal } from '@angular/core';
import { finalize } from 'rxjs';
import { Session } from './session';

@Component({
  selector: 'app-sign-in',
  template: `
    <div class="controls">
      <button class="primary" (click)="signIn('Ada')">Sign in as Ada</button>
      <button (click)="signIn('Bo')">Sign in as Bo</button>
    </div>
    <p role="alert">{{ problem() }}</p>
  `,
})
export class SignIn {
  private readonly session = inject(Session);
  private readonly http = inject(HttpClient);
  private isBusy = false;
  protected readonly problem = signal('');

  protected signIn(user: string): void {
    if (this.isBusy) return;
    this.isBusy = true;
    this.http
      .post<{ token: string }>('/api/sign-in', { user })
      .pipe(finalize(() => (this.isBusy = false)))
      .subscribe({
        next: ({ token }) => this.session.signedIn(user, token),
        error: () => this.problem.set('The server could not sign you in.'),
      });
  }
}
