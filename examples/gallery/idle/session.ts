import { useIdleTimeout } from 'rxjs-countdown-timer/react';
import { useLogin } from './login';

export function useSession(onResponse: (outcome: string) => void) {
  const { login, remember, forget } = useLogin();

  async function post(url: string) {
    const headers = { Authorization: `Bearer ${login?.token}` };
    const response = await fetch(url, { method: 'POST', headers, keepalive: true }).catch(() => {});
    onResponse(`POST ${url}: ${response?.ok ? 'OK' : 'failed'}`);
  }

  const idle = useIdleTimeout({
    session: login?.id,
    // These are short, so that you can watch. An app might use 15 minutes, and warn for one.
    duration: 45_000,
    warnBefore: 30_000,
    keepAliveInterval: 10_000,
    onRenew: () => post('/api/keep-alive'),
    onExpire: forget,
    // This is the callback of the render in which the session expired, so it still has the token.
    onExpireOnce: () => post('/api/revoke'),
    onSessionChange: () => location.reload(),
  });
  return { login, remember, idle };
}
