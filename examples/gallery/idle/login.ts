import { useEffect, useState } from 'react';

export type Login = { id: string; user: string; token: string };

/** Where both the login and the idle timeout are kept. A server has no storage. */
export const storage = typeof window === 'undefined' ? undefined : localStorage;

const storedLogin = (): Login | null => JSON.parse(storage?.getItem('login') ?? 'null');

export function useLogin() {
  // It is `undefined` until storage has been read, so that hydration matches the server's page.
  const [login, setLogin] = useState<Login | null>();
  useEffect(() => {
    // A tab that is signed out follows a sign-in in another tab.
    const follow = () => setLogin((own) => own ?? storedLogin());
    follow();
    addEventListener('storage', follow);
    return () => removeEventListener('storage', follow);
  }, []);

  /** The random id names this session. */
  function remember(user: string, token: string) {
    storage?.setItem('login', JSON.stringify({ id: crypto.randomUUID(), user, token }));
    setLogin(storedLogin());
  }

  function forget() {
    // Someone else may have signed in since, in another tab.
    if (storedLogin()?.id === login?.id) storage?.removeItem('login');
    setLogin(null);
  }

  return { login, remember, forget };
}
