import { StrictMode, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { useIdleTimeout } from 'rxjs-countdown-timer/react';
import { setLoginId, useLoginId } from './login';
import { Warning } from './warning';

function App() {
  const [requests, setRequests] = useState<string[]>([]);
  async function post(url: string) {
    await fetch(url, { method: 'POST', keepalive: true });
    setRequests((earlier) => [...earlier, `POST ${url}`].slice(-5));
  }

  const idle = useIdleTimeout({
    session: useLoginId(),
    duration: 45_000,
    warnBefore: 30_000,
    keepAliveInterval: 10_000,
    onRenew: () => post('/api/keep-alive'),
    onExpireOnce: () => post('/api/revoke'),
    onExpire: () => setLoginId(null),
  });
  const isSignedIn = idle.timeLeft > 0;

  return (
    <>
      <div className="card">
        <p role="status">You are signed {isSignedIn ? 'in' : 'out'}.</p>
        <div className="controls">
          {isSignedIn ? (
            <button onClick={idle.expire}>Sign out</button>
          ) : (
            <button className="primary" onClick={() => setLoginId(crypto.randomUUID())}>
              Sign in
            </button>
          )}
        </div>
      </div>
      <div className="card">
        <strong>This tab's latest requests</strong>
        {requests.map((request, index) => (
          <code key={index}>{request}</code>
        ))}
        {requests.length === 0 && <p>None yet</p>}
      </div>
      <Warning {...idle} />
    </>
  );
}

createRoot(document.querySelector('#app')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
