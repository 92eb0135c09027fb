import { afterRenderEffect, Component, inject, viewChild, type ElementRef } from '@angular/core';
import { Session } from './session';

/** A modal `<dialog>` takes the focus, keeps it, and gives it back. Escape counts as staying. */
@Component({
  selector: 'app-warning',
  template: `
    <dialog
      #dialog
      role="alertdialog"
      aria-labelledby="question"
      aria-describedby="notice"
      (cancel)="idle.stay()"
    >
      <h2 id="question">Are you still there?</h2>
      <p id="notice">You will be signed out in {{ idle.text() }}.</p>
      <p class="visually-hidden" aria-live="polite">
        Less than {{ secondsToAnnounce() }} seconds left
      </p>
      <div class="controls">
        <button class="primary" (click)="idle.stay()">Stay signed in</button>
        <button (click)="idle.expire()">Sign out now</button>
      </div>
    </dialog>
  `,
})
export class Warning {
  protected readonly idle = inject(Session).idle;
  protected readonly secondsToAnnounce = () => Math.ceil(this.idle.timeLeft() / 10_000) * 10;
  private readonly dialog = viewChild.required<ElementRef<HTMLDialogElement>>('dialog');

  constructor() {
    afterRenderEffect(() => {
      const dialog = this.dialog().nativeElement;
      if (this.idle.status() !== 'warning') return dialog.close();
      // The focus must not go back to a button, or a second Enter could press "Sign out".
      if (document.activeElement?.matches('button')) document.querySelector('main')?.focus();
      dialog.showModal();
    });
  }
}
