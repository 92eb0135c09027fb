// Only for the demonstration: it sets this browser's idea of the time, in all its tabs.

import { useEffect, useState } from 'react';
import type { CountdownTimer } from 'rxjs-countdown-timer';

const KEY = 'exam-clock-is-wrong';
const isWrong = () => localStorage.getItem(KEY) === 'true';

const trueNow = Date.now;
Date.now = () => trueNow() + (isWrong() ? 10 * 60_000 : 0);

export function WrongClockSwitch({ timer }: { timer: CountdownTimer }) {
  const [checked, setChecked] = useState(isWrong);
  useEffect(() => {
    const onStorage = () => setChecked(isWrong());
    addEventListener('storage', onStorage);
    return () => removeEventListener('storage', onStorage);
  }, []);

  function toggle() {
    localStorage.setItem(KEY, String(!checked));
    setChecked(!checked);
    // What is stored is dated by the device's clock, so it is stored again, as by a device that has
    // always been wrong.
    timer.restore(timer.snapshot());
  }

  return (
    <label>
      <input type="checkbox" checked={checked} onChange={toggle} />
      This device's clock is ten minutes fast
    </label>
  );
}
