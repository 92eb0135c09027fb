import { useEffect, useState } from 'react';

export interface Exam {
  attempt: string;
  submissions: number;
  timeLeft: number;
  duration: number;
  paused: boolean;
  now: number;
}

export const post = (command: string) => fetch(`/api/exam/${command}`, { method: 'POST' });

/** The server's latest report. An `EventSource` reconnects by itself. */
export function useExam() {
  const [exam, setExam] = useState<Exam>();
  useEffect(() => {
    const events = new EventSource('/api/exam/events');
    events.onmessage = ({ data }) => setExam(JSON.parse(data));
    return () => events.close();
  }, []);
  return exam;
}
