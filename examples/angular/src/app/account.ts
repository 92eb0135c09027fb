import { HttpClient } from '@angular/common/http';
import { Component, DestroyRef, inject, signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { RouterLink } from '@angular/router';
import { finalize } from 'rxjs';
import { Session } from './session';

@Component({
  selector: 'app-account',
  imports: [RouterLink],
  styles: `
    :host {
      display: grid;
      gap: 1rem;
    }
    iframe {
      box-sizing: border-box;
      width: 100%;
      height: 7rem;
      border: 1px solid var(--line);
      border-radius: 0.6rem;
    }
  `,
  template: `
    <iframe
      title="Editor"
      srcdoc="<body contenteditable style='font: 16px system-ui'>This editor is in a frame. Typing here keeps you signed in.</body>"
    ></iframe>
    <div class="controls">
      <button (click)="upload()">Upload a large file</button>
    </div>
    <p id="upload" aria-live="polite">{{ uploadStatus() }}</p>
    <a routerLink="/sign-in">Switch user</a>
  `,
})
export class Account {
  private readonly http = inject(HttpClient);
  private readonly uploads = inject(Session).uploads;
  private readonly destroyRef = inject(DestroyRef);
  protected readonly uploadStatus = signal('An upload takes longer than the timeout.');

  protected upload(): void {
    this.uploads.update((count) => count + 1);
    this.uploadStatus.set('Uploading. You stay signed in meanwhile.');
    this.http
      .post('/api/upload', null)
      .pipe(
        takeUntilDestroyed(this.destroyRef),
        finalize(() => this.uploads.update((count) => count - 1)),
      )
      .subscribe({
        complete: () => this.uploadStatus.set('Uploaded.'),
        error: () => this.uploadStatus.set('The upload failed.'),
      });
  }
}
