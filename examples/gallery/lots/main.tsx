import { StrictMode, useState } from 'react';
import { createRoot } from 'react-dom/client';
import type { SchedulerLike } from 'rxjs';
import { createServerScheduler } from 'rxjs-countdown-timer';
import { useCountdown } from 'rxjs-countdown-timer/react';

type Lot = { name: string; endsAt: string | null };

const get = async (path: string) => (await fetch(path)).json();
const server = createServerScheduler({ fetchTime: () => get('/api/now') });
const lots: Lot[] = await get('/api/lots');

function Row({ name, endsAt, scheduler }: Lot & { scheduler?: SchedulerLike }) {
  const { parts, status, isKnown } = useCountdown({ until: endsAt, scheduler });
  return (
    <section className="card" aria-label={name}>
      <h2>{name}</h2>
      {!endsAt && <p>No date yet</p>}
      {status === 'finished' && <p>Closed</p>}
      {isKnown && status === 'running' && (
        <div role="timer" className="columns" aria-label="Time left">
          {Object.entries(parts).map(([unit, count]) => (
            <div key={unit}>
              {count} <p>{unit}</p>
            </div>
          ))}
        </div>
      )}
    </section>
  );
}

function Lots() {
  const [byServer, setByServer] = useState(true);
  return (
    <>
      <div className="card">
        <label>
          <input type="checkbox" checked={byServer} onChange={() => setByServer(!byServer)} />
          Go by the server's clock
        </label>
        <p role="status">
          {byServer ? 'These are the true times.' : 'Each lot now seems to have ten minutes more.'}
        </p>
      </div>
      {lots.map((lot) => (
        <Row key={`${lot.name} ${byServer}`} {...lot} scheduler={byServer ? server : undefined} />
      ))}
    </>
  );
}

createRoot(document.querySelector('#app')!).render(
  <StrictMode>
    <Lots />
  </StrictMode>,
);
