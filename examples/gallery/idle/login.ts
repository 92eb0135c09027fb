import { useEffect, useState } from 'react';

export type Login = { id: string; user: string; token: string };

const storedLogin = (): Login | null => JSON.parse(localStorage.getItem('login') ?? 'null');

export function useLogin() {
  const [login, setLogin] = useState(storedLogin);
  useEffect(() => {
    // A tab that is signed out follows a sign-in in another tab.
    const follow = () => setLogin((own) => own ?? storedLogin());
    addEventListener('storage', follow);
    return () => removeEventListener('storage', follow);
  }, []);

  /** Call this with the server's answer to a sign-in. The random id names this session. */
  function remember(user: string, token: string) {
    localStorage.setItem('login', JSON.stringify({ id: crypto.randomUUID(), user, token }));
    setLogin(storedLogin());
  }

  function forget() {
    // Someone else may have signed in since, in another tab.
    if (storedLogin()?.id === login?.id) localStorage.removeItem('login');
    setLogin(null);
  }

  return { login, remember, forget };
}
