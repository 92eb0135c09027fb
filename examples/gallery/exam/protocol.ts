import type { CountdownState } from 'rxjs-countdown-timer';

/** Each change to a question's answer has the next revision. */
export type Answers = Record<string, { value: string; revision: number }>;

/** What the server replies to every request. Once the status is `'finished'`, the attempt is closed. */
export interface Report {
  attempt: string;
  status: CountdownState['status'];
  timeLeft: number;
  duration: number;
  now: number;
  answers: Answers;
}

/** Those of `answers` that are newer than the saved ones. An answer that is sent twice is not. */
export function newerThan(saved: Answers, answers: Answers): Answers {
  const newer = Object.entries(answers).filter(
    ([question, { revision }]) => revision > (saved[question]?.revision ?? 0),
  );
  return Object.fromEntries(newer);
}
