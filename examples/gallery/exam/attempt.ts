import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { CountdownTimer } from 'rxjs-countdown-timer';
import { newerThan, type Answers, type Report } from './protocol.ts';

/** The server's timer is this much longer than the student's, for answers that are on their way. */
const ALLOWANCE = 10_000;

interface Options {
  id: string;
  file: string;
  duration: number;
  onClose: (answers: Answers) => void;
}

export function openAttempt({ id, file, duration, onClose }: Options) {
  const timer = new CountdownTimer().set({ duration: duration + ALLOWANCE, tickInterval: 5000 });
  const saved = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
  let answers: Answers = saved?.answers ?? {};
  // A saved state has no date, so the time for which the server was down is not charged.
  if (saved) timer.sync(saved.state);

  const isOpen = () => timer.getState().timeLeft > 0;
  const timeLeft = () => Math.max(0, timer.getState().timeLeft - ALLOWANCE);
  if (isOpen()) timer.finish$.subscribe(() => onClose(answers));

  function write(next: Answers) {
    writeFileSync(`${file}.new`, JSON.stringify({ state: timer.getState(), answers: next }));
    renameSync(`${file}.new`, file);
    answers = next;
  }
  timer.state$.subscribe(() => {
    try {
      write(answers);
    } catch (error) {
      console.error(error); // What a subscriber throws would end the process.
    }
  });

  return {
    /** The student's one route. If the write fails, this throws, and the page sends again. */
    save(sent: Answers): Report {
      const { status, duration: length } = timer.getState();
      const newer = status !== 'idle' && isOpen() ? newerThan(answers, sent) : {};
      if (Object.keys(newer).length > 0) write({ ...answers, ...newer });
      const times = { timeLeft: timeLeft(), duration: length - ALLOWANCE, now: Date.now() };
      return { attempt: id, status, ...times, answers };
    },
    /** The proctor's routes. After the end they do nothing, or `start` would begin a fresh exam. */
    command(name: 'start' | 'pause' | 'extend' | 'end') {
      if (timeLeft() === 0) return;
      if (name === 'start') timer.start();
      if (name === 'pause') timer.pause();
      if (name === 'extend') timer.addTime(5 * 60_000);
      if (name === 'end') timer.start().addTime(-timeLeft());
    },
    dispose: () => timer.dispose(),
  };
}
