import { exhaustMap, interval, map, startWith, Subject, switchMap, takeWhile, tap } from 'rxjs';
import { newerThan, type Answers, type Report } from './protocol';

export interface View {
  report?: Report;
  unsaved: Answers;
  isServerAway: boolean;
}

/** Sends whatever is unsaved: at once, and again every two seconds. Each reply is a report. */
export function connect(url: string) {
  let view: View = { unsaved: {}, isServerAway: false };
  const sendNow = new Subject<void>();

  async function send(): Promise<Report | undefined> {
    const body = JSON.stringify(view.unsaved);
    const headers = { 'content-type': 'application/json' };
    try {
      // With `keepalive`, a request that is on its way survives a reload.
      const signal = AbortSignal.timeout(10_000);
      const response = await fetch(url, { method: 'POST', headers, body, signal, keepalive: true });
      return response.ok ? await response.json() : undefined;
    } catch {
      return undefined;
    }
  }

  function receive(report: Report | undefined) {
    view = report
      ? { report, unsaved: newerThan(report.answers, view.unsaved), isServerAway: false }
      : { ...view, isServerAway: true };
  }

  const replies$ = interval(2000).pipe(startWith(0), exhaustMap(send), tap(receive));
  const view$ = sendNow.pipe(
    startWith(undefined),
    // The view is also emitted before the reply, so that a new answer shows at once.
    switchMap(() => replies$.pipe(startWith(undefined))),
    map(() => view),
    takeWhile(({ report }) => report?.status !== 'finished', true),
  );

  function answer(question: string, value: string) {
    const revision = (answerTo(question, view)?.revision ?? 0) + 1;
    view = { ...view, unsaved: { ...view.unsaved, [question]: { value, revision } } };
    sendNow.next();
  }

  return { view$, answer, sendNow: () => sendNow.next() };
}

export const answerTo = (question: string, view?: View) =>
  view?.unsaved[question] ?? view?.report?.answers[question];

export function noticeFor(view: View | undefined, isTimeUp: boolean): string {
  if (view?.isServerAway) return 'The server cannot be reached. Keep this page open.';
  if (!view?.report) return 'Connecting';
  const { status } = view.report;
  const unsaved = Object.keys(view.unsaved).length;
  if (status === 'finished' && unsaved > 0) return `${unsaved} of your answers came too late`;
  if (isTimeUp)
    return unsaved > 0 ? 'Sending your last answers' : 'Time is up. Your answers are saved.';
  if (status === 'idle') return 'The exam has not started';
  return status === 'paused' ? 'Paused by the proctor' : 'In progress';
}
