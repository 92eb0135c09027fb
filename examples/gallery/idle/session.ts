import { useIdleTimeout } from 'rxjs-countdown-timer/react';
import { storage, useLogin } from './login';

export function useSession(onResponse: (outcome: string) => void) {
  const { login, remember, forget } = useLogin();

  async function post(url: string) {
    const headers = { Authorization: `Bearer ${login?.token}` };
    const response = await fetch(url, { method: 'POST', headers, keepalive: true }).catch(() => {});
    onResponse(`POST ${url}: ${response?.ok ? 'OK' : 'failed'}`);
    return response?.status;
  }

  /** A 401 means that the server has ended this session. Someone else may have signed in since. */
  async function keepAlive(): Promise<void> {
    const status = await post('/api/keep-alive');
    if (status === 401 && idle.getState().session === login?.id) idle.expire();
  }

  /** Call this with the server's answer to a sign-in. It revokes the login that it replaces. */
  function signedIn(user: string, token: string) {
    if (login) post('/api/revoke');
    remember(user, token);
  }

  const idle = useIdleTimeout({
    session: login?.id,
    storage,
    // These are short, so that you can watch. An app might use 15 minutes, and warn for one.
    duration: 45_000,
    warnBefore: 30_000,
    keepAliveInterval: 10_000,
    onRenew: keepAlive,
    onExpire: forget,
    // This is the callback of the render in which the session expired, so it still has the token.
    onExpireOnce: () => post('/api/revoke'),
    onSessionChange: () => location.reload(),
  });
  return { login, signedIn, idle };
}
