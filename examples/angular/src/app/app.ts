import { Component, effect, inject } from '@angular/core';
import { Router, RouterOutlet } from '@angular/router';
import { Auth } from './auth';
import { Session } from './session';
import { Warning } from './warning';

@Component({
  selector: 'app-root',
  imports: [RouterOutlet, Warning],
  template: `
    <header>
      <p role="status">{{ login() ? 'Signed in as ' + login()?.user : 'Signed out' }}</p>
      @if (login()) {
        <span role="timer" aria-label="Time left in the session">{{ idle.text() }}</span>
        <button (click)="idle.expire()">Sign out</button>
      }
    </header>
    <main #main tabindex="-1">
      <h1>Idle timeout</h1>
      <p>
        Sign in, and open this page in several tabs. Activity in any of them renews the session.
        After 15 idle seconds they all warn.
      </p>
      <div class="card"><router-outlet (activate)="main.focus()" /></div>
    </main>
    <app-warning />
  `,
  styles: 'router-outlet { display: none }',
})
export class App {
  protected readonly login = inject(Auth).login;
  protected readonly idle = inject(Session).idle;

  constructor() {
    const router = inject(Router);
    effect(() => router.navigateByUrl(this.login() ? '/account' : '/sign-in'));
  }
}
