import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Exam, useExam } from './exam';
import { Proctor } from './proctor';
import { Ring } from './ring';
import { WrongClockSwitch } from './wrong-clock';

const QUESTIONS = ['How many seconds are in an hour?', 'How many days are in a leap year?'];

// The attempt is in the address, so a tab that is left open stays on its own.
const attempt =
  new URLSearchParams(location.search).get('attempt') ?? Math.random().toString(36).slice(2);
history.replaceState(null, '', `?attempt=${attempt}`);
const url = `/api/attempts/${attempt}`;

function Page() {
  const exam = useExam(url);
  const { timer, isKnown, timeLeft } = exam.countdown;
  const isNearEnd = isKnown && timeLeft <= 60_000;
  return (
    <div className="panels">
      <section className={`card student ${isNearEnd ? 'near-end' : ''}`} aria-label="Student">
        <h2>Student</h2>
        <div className="dial">
          <Ring timer={timer} />
        </div>
        <Exam exam={exam} questions={QUESTIONS} />
        <WrongClockSwitch />
      </section>
      <Proctor url={url} report={exam.view?.report} onCommand={exam.connection.sendNow} />
    </div>
  );
}

createRoot(document.querySelector('#app')!).render(
  <StrictMode>
    <Page />
  </StrictMode>,
);
