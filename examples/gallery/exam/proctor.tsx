import { useState } from 'react';
import type { Report } from './protocol';

type Props = { url: string; report?: Report; onCommand: () => void };

/** Its buttons stay focusable when they do nothing, so that the focus is not lost at the end. */
export function Proctor({ url, report, onCommand }: Props) {
  const [hasFailed, setFailed] = useState(false);
  const isOver = !report || report.timeLeft === 0;

  async function give(command: string) {
    const response = await fetch(`${url}/${command}`, { method: 'POST' }).catch(() => {});
    setFailed(!response?.ok);
    onCommand();
  }
  const button = (command: string, text: string) => (
    <button aria-disabled={isOver} onClick={() => isOver || give(command)}>
      {text}
    </button>
  );

  const saved = Object.keys(report?.answers ?? {}).length;
  return (
    <section className="card proctor" aria-label="Proctor">
      <h2>Proctor</h2>
      {report?.status === 'running'
        ? button('pause', 'Pause')
        : button('start', report?.status === 'paused' ? 'Resume' : 'Start')}
      {button('extend', 'Five more minutes')}
      {button('end', 'End now')}
      {hasFailed && <p role="alert">That did not reach the server. Try again.</p>}
      <p id="saved">
        {report?.status === 'finished' ? 'Closed. ' : ''}Answers on the server: {saved}
      </p>
      <a href="./">New exam</a>
    </section>
  );
}
