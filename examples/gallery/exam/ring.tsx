import { useEffect, useRef } from 'react';
import type { CountdownTimer } from 'rxjs-countdown-timer';

/** It reads the timer in each frame, so it is smooth between ticks and causes no render. */
export function Ring({ timer }: { timer: CountdownTimer }) {
  const ring = useRef<SVGCircleElement>(null);
  useEffect(() => {
    let frame = requestAnimationFrame(function draw() {
      ring.current?.style.setProperty('stroke-dashoffset', `${-timer.getState().progress}`);
      frame = requestAnimationFrame(draw);
    });
    return () => cancelAnimationFrame(frame);
  }, [timer]);

  return (
    <svg viewBox="0 0 100 100" aria-hidden="true">
      <circle cx="50" cy="50" r="46" />
      <circle id="ring" ref={ring} cx="50" cy="50" r="46" pathLength="1" />
    </svg>
  );
}
