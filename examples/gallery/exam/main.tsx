import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { monotonicScheduler } from 'rxjs-countdown-timer';
import { usePersistedCountdown } from 'rxjs-countdown-timer/react';
import { post, useExam, type Exam } from './api';
import { Ring } from './ring';
import { WrongClockSwitch } from './wrong-clock';

function Student({ exam }: { exam?: Exam }) {
  const { timer, status, timeLeft, text, isKnown } = usePersistedCountdown('exam', {
    runId: exam?.attempt,
    timeLeft: exam?.timeLeft,
    duration: exam?.duration,
    paused: exam?.paused,
    asOf: exam?.now,
    // Setting the device's clock does not move this scheduler's.
    scheduler: monotonicScheduler,
    onFinishOnce: () => post('submit'),
  });
  const isNearEnd = isKnown && timeLeft <= 60_000;
  const notice = {
    idle: 'Waiting for the server',
    running: isNearEnd ? 'Less than a minute left' : 'In progress',
    paused: 'Paused by the proctor',
    finished: 'Time is up',
  }[status];

  return (
    <section className={isNearEnd ? 'card near-end' : 'card'} aria-label="Student">
      <h2>Student</h2>
      <div className="dial">
        <Ring timer={timer} />
        <div role="timer" aria-label="Time left">
          {text}
        </div>
      </div>
      <p role="status">{notice}</p>
      <WrongClockSwitch timer={timer} />
    </section>
  );
}

function Proctor({ exam }: { exam?: Exam }) {
  const isOver = !exam || exam.timeLeft === 0;
  return (
    <section className="card proctor" aria-label="Proctor">
      <h2>Proctor</h2>
      <button disabled={isOver} onClick={() => post(exam?.paused ? 'resume' : 'pause')}>
        {exam?.paused ? 'Resume' : 'Pause'}
      </button>
      <button disabled={isOver} onClick={() => post('extend')}>
        Five more minutes
      </button>
      <button disabled={isOver} onClick={() => post('end')}>
        End now
      </button>
      <button className="primary" onClick={() => post('new')}>
        New exam
      </button>
      <p>
        Submissions received: <strong id="submissions">{exam?.submissions}</strong>
      </p>
    </section>
  );
}

function Page() {
  const exam = useExam();
  return (
    <div className="panels">
      <Student exam={exam} />
      <Proctor exam={exam} />
    </div>
  );
}

createRoot(document.querySelector('#app')!).render(
  <StrictMode>
    <Page />
  </StrictMode>,
);
