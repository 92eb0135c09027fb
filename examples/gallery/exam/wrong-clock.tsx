// Only for the demonstration: it sets this browser's idea of the time, in all its tabs.

import { useEffect, useState } from 'react';

const KEY = 'exam-clock-is-wrong';
const isWrong = () => localStorage.getItem(KEY) === 'true';

const trueNow = Date.now;
Date.now = () => trueNow() + (isWrong() ? 3_600_000 : 0);

export function WrongClockSwitch() {
  const [checked, setChecked] = useState(isWrong);
  useEffect(() => {
    const onStorage = () => setChecked(isWrong());
    addEventListener('storage', onStorage);
    return () => removeEventListener('storage', onStorage);
  }, []);

  function toggle() {
    localStorage.setItem(KEY, String(!checked));
    setChecked(!checked);
  }

  return (
    <label>
      <input type="checkbox" checked={checked} onChange={toggle} />
      This device's clock is an hour fast
    </label>
  );
}
