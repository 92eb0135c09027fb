import { useEffect, useMemo, useState } from 'react';
import { monotonicScheduler } from 'rxjs-countdown-timer';
import { useCountdown } from 'rxjs-countdown-timer/react';
import { answerTo, connect, noticeFor, type View } from './connection';

export function useExam(url: string) {
  const connection = useMemo(() => connect(url), [url]);
  const [view, setView] = useState<View>();
  useEffect(() => {
    const subscription = connection.view$.subscribe(setView);
    return () => subscription.unsubscribe();
  }, [connection]);

  const report = view?.report;
  const countdown = useCountdown({
    runId: report?.attempt,
    timeLeft: report?.timeLeft,
    duration: report?.duration,
    paused: report?.status !== 'running',
    asOf: report?.now,
    scheduler: monotonicScheduler,
    onFinish: connection.sendNow,
  });
  return { connection, view, countdown };
}

type Props = { exam: ReturnType<typeof useExam>; questions: string[] };

export function Exam({ exam: { connection, view, countdown }, questions }: Props) {
  return (
    <>
      <p role="timer" aria-label="Time left">
        {countdown.text}
      </p>
      <p role="status">{noticeFor(view, countdown.status === 'finished')}</p>
      <fieldset disabled={countdown.status !== 'running'}>
        {questions.map((question) => (
          <label key={question}>
            {question}
            <input
              value={answerTo(question, view)?.value ?? ''}
              onChange={({ target }) => connection.answer(question, target.value)}
            />
          </label>
        ))}
      </fieldset>
    </>
  );
}
