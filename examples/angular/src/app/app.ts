import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  type ElementRef,
  inject,
  signal,
  viewChild,
} from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { Session } from './session';

@Component({
  selector: 'app-root',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <main>
      <h1>Idle timeout</h1>
      <p>
        Open this page in several tabs. Activity in any of them renews the session, and after 30
        idle seconds they all warn.
      </p>
      <div class="card">
        <div role="timer" class="large" aria-label="Time left">{{ session.text() }}</div>
        <progress aria-label="Time idle" [value]="session.progress()"></progress>
        <p role="status">
          {{ session.isSignedIn() ? 'You are signed in.' : 'You are signed out.' }}
        </p>
        <p id="revoked">Tokens revoked by this tab: {{ revoked() }}</p>
        <div class="controls">
          <button
            class="primary"
            (click)="session.isSignedIn() ? session.signOut() : session.signIn()"
          >
            {{ session.isSignedIn() ? 'Sign out' : 'Sign in' }}
          </button>
        </div>
      </div>
    </main>

    <dialog
      #warning
      role="alertdialog"
      aria-labelledby="question"
      aria-describedby="notice"
      (cancel)="session.renew()"
    >
      <h2 id="question">Are you still there?</h2>
      <p id="notice">You will be signed out in {{ session.text() }}.</p>
      <div class="controls">
        <button class="primary" (click)="session.renew()">Stay signed in</button>
        <button (click)="session.signOut()">Sign out now</button>
      </div>
    </dialog>
  `,
  styles: `
    dialog {
      max-width: calc(100% - 5rem);
      padding: 1.5rem;
      border: 0;
      border-radius: 1rem;
      color: inherit;
      text-align: center;
      font-variant-numeric: tabular-nums;
    }
    dialog::backdrop {
      background: #1c233399;
    }
    h2 {
      margin: 0;
    }
    #notice {
      margin: 0.5rem 0 1.25rem;
    }
  `,
})
export class App {
  protected readonly session = inject(Session);
  protected readonly revoked = signal(0);
  private readonly warning = viewChild.required<ElementRef<HTMLDialogElement>>('warning');

  constructor() {
    // A real application would call its server here.
    this.session.mustRevoke$
      .pipe(takeUntilDestroyed())
      .subscribe(() => this.revoked.update((count) => count + 1));

    afterRenderEffect(() => {
      const dialog = this.warning().nativeElement;
      if (this.session.endsSoon()) dialog.showModal();
      else dialog.close();
    });
  }
}
