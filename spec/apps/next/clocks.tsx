'use client';

import { createServerScheduler } from 'rxjs-countdown-timer';
import { useCountdown, useIdleTimeout, usePersistedCountdown } from 'rxjs-countdown-timer/react';

const scheduler = createServerScheduler({ fetchTime: async () => '2098-12-31T23:50:00Z' });

export function Clocks() {
  const sale = useCountdown({ until: '2099-01-01T00:00:00Z' });
  const lot = useCountdown({ until: '2099-01-01T00:00:00Z', scheduler });
  const egg = useCountdown({ duration: 180_000 });
  const resend = usePersistedCountdown('resend-code', { duration: 30_000 });
  const idle = useIdleTimeout({ session: 'first', duration: 900_000 });
  return (
    <>
      <p id="sale">{sale.isKnown ? sale.status : 'unknown'}</p>
      <p id="lot">{lot.text}</p>
      <p id="egg">{egg.text}</p>
      <p id="resend">{resend.text}</p>
      <p id="idle">{idle.status}</p>
      <button onClick={() => resend.timer.restart()}>Send</button>
    </>
  );
}
