// The page defines `deadlines`, `contender` and `resolution`.

import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { useTimer } from 'react-timer-hook';
import { createBatchScheduler } from 'rxjs-countdown-timer';
import { CountdownText, useCountdown } from 'rxjs-countdown-timer/react';

const { deadlines, contender, resolution } = window;
const scheduler = resolution && createBatchScheduler({ resolution });

const useText = {
  useCountdown: (until) => useCountdown({ until, scheduler }).text,
  'react-timer-hook'(until) {
    const { minutes, seconds } = useTimer({ expiryTimestamp: new Date(until) });
    return [minutes, seconds].map((n) => `${n}`.padStart(2, '0')).join(':');
  },
}[contender];

const Row = ({ until }) => createElement('div', { className: 'row' }, useText(until));
const rows = deadlines.map((until, key) =>
  contender === 'CountdownText'
    ? createElement(CountdownText, { until, key, scheduler, className: 'row' })
    : createElement(Row, { until, key }),
);
createRoot(document.querySelector('app-root')).render(rows);
