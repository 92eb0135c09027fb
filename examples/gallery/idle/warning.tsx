import { useEffect, useRef } from 'react';
import type { UseIdleTimeoutResult } from 'rxjs-countdown-timer/react';

/** A modal `<dialog>` takes the focus, keeps it, and gives it back. Escape counts as staying. */
export function Warning({ status, timeLeft, text, stay, expire }: UseIdleTimeoutResult) {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => {
    if (status !== 'warning') return dialog.current?.close();
    // The focus must not go back to a button, or a second Enter could press "Sign out".
    if (document.activeElement?.matches('button')) document.querySelector('main')?.focus();
    dialog.current?.showModal();
  }, [status]);
  return (
    <dialog
      ref={dialog}
      role="alertdialog"
      aria-labelledby="question"
      aria-describedby="notice"
      onCancel={stay}
    >
      <h2 id="question">Are you still there?</h2>
      <p id="notice">{`You will be signed out in ${text}.`}</p>
      <p className="visually-hidden" aria-live="polite">
        {`Less than ${Math.ceil(timeLeft / 10_000) * 10} seconds left`}
      </p>
      <div className="controls">
        <button className="primary" onClick={stay}>
          Stay signed in
        </button>
        <button onClick={expire}>Sign out now</button>
      </div>
    </dialog>
  );
}
