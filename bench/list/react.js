// The page defines `deadlines`, `contender`, `resolution` and `pattern`, reads `mountTime`, and calls
// `navigateAway`.

import { createElement, startTransition, useEffect, useLayoutEffect, useState } from 'react';
import Countdown from 'react-countdown';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { useTimer } from 'react-timer-hook';
import { createBatchScheduler } from 'rxjs-countdown-timer';
import { CountdownText, useCountdown } from 'rxjs-countdown-timer/react';

const { deadlines, contender, resolution, pattern } = window;
const scheduler = resolution && createBatchScheduler({ resolution });
const textOf = (minutes, seconds) =>
  [minutes, seconds].map((n) => `${n}`.padStart(2, '0')).join(':');
const row = (text) => createElement('div', { className: 'row' }, text);
const renderer = ({ minutes, seconds }) => row(textOf(minutes, seconds));

const Row = {
  useCountdown: ({ until }) => row(useCountdown({ until, scheduler }).text),
  'react-timer-hook': ({ until }) => renderer(useTimer({ expiryTimestamp: new Date(until) })),
  interval({ until }) {
    const [now, setNow] = useState(Date.now);
    useEffect(() => {
      const id = setInterval(() => setNow(Date.now()), 1000);
      return () => clearInterval(id);
    }, []);
    const seconds = Math.ceil((until - now) / 1000);
    return row(textOf(Math.floor(seconds / 60), seconds % 60));
  },
}[contender];

const rows = deadlines.map((until, key) => {
  if (Row) return createElement(Row, { until, key });
  if (contender === 'react-countdown')
    return createElement(Countdown, { date: until, key, renderer });
  return createElement(CountdownText, { until, key, scheduler, pattern, className: 'row' });
});

const root = createRoot(document.querySelector('app-root'));
const began = performance.now();
flushSync(() => root.render(rows)); // A synchronous render runs its effects too.
document.body.getBoundingClientRect(); // The rows are not there until they have been laid out.
window.mountTime = performance.now() - began;

const NEXT_PAGE_PARTS = 30;

function MillisecondOfWork() {
  for (const end = performance.now() + 1; performance.now() < end;);
  return null;
}

/** Replaces the list with a page that takes 30 ms to render, in a transition, as a router does. */
window.navigateAway = () =>
  new Promise((resolve) => {
    const clickedAt = performance.now();
    let starts = 0;
    function NextPage() {
      starts++;
      useLayoutEffect(() => resolve({ navigation: performance.now() - clickedAt, starts }), []);
      return Array.from({ length: NEXT_PAGE_PARTS }, (_, key) =>
        createElement(MillisecondOfWork, { key }),
      );
    }
    startTransition(() => root.render(createElement(NextPage)));
  });
