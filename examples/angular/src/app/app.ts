import { Component, effect, inject } from '@angular/core';
import { Router, RouterOutlet } from '@angular/router';
import { requests } from './fake-server';
import { Session } from './session';
import { Warning } from './warning';

@Component({
  selector: 'app-root',
  imports: [RouterOutlet, Warning],
  template: `
    <main>
      <h1>Idle timeout</h1>
      <p>
        Sign in, and open this page in several tabs. Activity in any of them renews the session.
        After 15 idle seconds they all warn.
      </p>
      <div class="card">
        <p role="status">You are signed {{ session.isSignedIn() ? 'in' : 'out' }}.</p>
        <div><router-outlet /></div>
      </div>
      <div class="card">
        <strong>This tab's latest requests</strong>
        @for (request of requests(); track $index) {
          <code>{{ request }}</code>
        } @empty {
          <p>None yet</p>
        }
      </div>
    </main>
    <app-warning />
  `,
})
export class App {
  protected readonly session = inject(Session);
  protected readonly requests = requests;

  constructor() {
    const router = inject(Router);
    effect(() => router.navigateByUrl(this.session.isSignedIn() ? '/account' : '/sign-in'));
  }
}
