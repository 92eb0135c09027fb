// Stands in for your own sign-in. The id is new each time, and every tab has the same one.

import { useSyncExternalStore } from 'react';

function subscribe(onChange: () => void) {
  addEventListener('storage', onChange);
  return () => removeEventListener('storage', onChange);
}

export const useLoginId = () =>
  useSyncExternalStore(subscribe, () => localStorage.getItem('login-id'));

export function setLoginId(id: string | null) {
  if (id) localStorage.setItem('login-id', id);
  else localStorage.removeItem('login-id');
  dispatchEvent(new StorageEvent('storage', { key: 'login-id' }));
}
