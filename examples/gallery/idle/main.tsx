import { StrictMode, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { useSession } from './session';
import { Warning } from './warning';

function App() {
  const [requests, setRequests] = useState<string[]>([]);
  const [isBusy, setBusy] = useState(false);
  const log = (outcome: string) => setRequests((earlier) => [...earlier, outcome].slice(-5));
  const { login, signedIn, idle } = useSession(log);

  async function signIn(user: string) {
    setBusy(true);
    try {
      const body = JSON.stringify({ user });
      const { token } = await (await fetch('/api/sign-in', { method: 'POST', body })).json();
      signedIn(user, token);
    } catch {
      log('POST /api/sign-in: failed');
    }
    setBusy(false);
  }

  // The buttons stay focusable when they do nothing, so that the focus is not lost.
  const cannotSignIn = (user: string) => isBusy || user === login?.user;
  return (
    <>
      <header>
        <p role="status">{login ? `Signed in as ${login.user}` : 'Signed out'}</p>
        <button aria-disabled={!login} onClick={() => login && idle.expire()}>
          Sign out
        </button>
      </header>
      <div className="card">
        <div className="controls">
          {['Ada', 'Bo'].map((user) => (
            <button
              key={user}
              aria-disabled={cannotSignIn(user)}
              onClick={() => cannotSignIn(user) || signIn(user)}
            >
              Sign in as {user}
            </button>
          ))}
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
