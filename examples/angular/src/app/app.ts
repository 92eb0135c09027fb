import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Session } from './session';

@Component({
  selector: 'app-root',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <main>
      <h1>Session timeout</h1>
      <p>It warns with 15 seconds left. Reload the page and it goes on as if you had not.</p>
      <div class="card" [class.alarmed]="session.endsSoon()">
        <div role="timer" class="large" aria-label="Time left">{{ session.text() }}</div>
        <progress aria-label="Session used" [value]="session.progress()"></progress>
        <p role="status">{{ message() }}</p>
        <div class="controls">
          <button class="primary" (click)="toggle()">{{ action() }}</button>
          <button [disabled]="session.status() === 'finished'" (click)="session.extend()">
            Add 30 s
          </button>
        </div>
      </div>
    </main>
  `,
  styles: `
    .alarmed {
      border-color: var(--accent);
      color: var(--accent);
      background: #fff5f8;
    }
  `,
})
export class App {
  protected readonly session = inject(Session);

  protected readonly action = computed(() => {
    const labels = { idle: 'Start', running: 'Pause', paused: 'Resume', finished: 'New session' };
    return labels[this.session.status()];
  });

  protected readonly message = computed(() => {
    if (this.session.status() === 'finished') return 'Your session has ended.';
    if (this.session.status() === 'paused') return 'Your session is paused.';
    return this.session.endsSoon() ? 'Your session ends soon.' : 'You are signed in.';
  });

  protected toggle(): void {
    if (this.session.status() === 'running') this.session.pause();
    else this.session.start();
  }
}
