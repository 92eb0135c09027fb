import { StrictMode, useEffect, useState } from 'react';
import { createRoot } from 'react-dom/client';
import type { SchedulerLike } from 'rxjs';
import { createServerScheduler } from 'rxjs-countdown-timer';
import { useCountdown } from 'rxjs-countdown-timer/react';

type Lot = { name: string; endsAt: string | null };

async function get(path: string) {
  const response = await fetch(path, { cache: 'no-store' });
  if (!response.ok) throw new Error(`${path} answered ${response.status}`);
  return response.json();
}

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
              <span>{count}</span> <p>{count === 1 ? unit.slice(0, -1) : unit}</p>
            </div>
          ))}
        </div>
      )}
    </section>
  );
}

const NOTICES = {
  asking: 'Asking the server for its time.',
  known: 'These are the true times.',
  failed: "The server's time could not be fetched, so these use this device's clock for now.",
};

function Lots() {
  const [lots, setLots] = useState<Lot[] | 'failed'>([]);
  const [byServer, setByServer] = useState(true);
  const [serverTime, setServerTime] = useState<keyof typeof NOTICES>('asking');
  const [server] = useState(() =>
    createServerScheduler({
      fetchTime: () => get('/api/now').then((time) => (setServerTime('known'), time)),
      onError: () => setServerTime((was) => (was === 'known' ? was : 'failed')),
    }),
  );
  useEffect(() => void get('/api/lots').then(setLots, () => setLots('failed')), []);

  if (lots === 'failed') {
    return (
      <p className="card" role="status">
        The lots could not be loaded. Reload the page to try again.
      </p>
    );
  }
  return (
    <>
      <div className="card">
        <label>
          <input type="checkbox" checked={byServer} onChange={() => setByServer(!byServer)} />
          Use the server's clock
        </label>
        <p role="status">
          {byServer ? NOTICES[serverTime] : 'Each lot now seems to have ten minutes more.'}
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
