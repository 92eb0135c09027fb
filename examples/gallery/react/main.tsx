import { StrictMode, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { CountdownText } from 'rxjs-countdown-timer/react';

function Lot({ name, closesAt }: { name: string; closesAt: number }) {
  const [until, setUntil] = useState(closesAt);
  const [isSold, setSold] = useState(false);
  return (
    <section className="card" aria-label={name}>
      <CountdownText until={until} onFinish={() => setSold(true)} aria-label="Time left" />
      <p role="status">{isSold ? `${name}: sold` : name}</p>
      <div className="controls">
        <button className="primary" disabled={isSold} onClick={() => setUntil(until + 15_000)}>
          Bid on the {name.toLowerCase()}
        </button>
      </div>
    </section>
  );
}

createRoot(document.querySelector('#lots')!).render(
  <StrictMode>
    <Lot name="Clock" closesAt={Date.now() + 20_000} />
    <Lot name="Hourglass" closesAt={Date.now() + 90_000} />
  </StrictMode>,
);
