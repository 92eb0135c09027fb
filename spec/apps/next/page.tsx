import { CountdownText } from 'rxjs-countdown-timer/react';
import { Clocks } from './clocks';

export default function Page() {
  return (
    <main>
      <CountdownText id="tag" until="2099-01-01 00:00" timeZone="UTC" pattern="d [days] ss" />
      <CountdownText id="undated" until={null} />
      <Clocks />
    </main>
  );
}
