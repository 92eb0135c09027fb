/** A past deadline this soon after the one that finished is the same end, and not the next one. */
const SAME_END = 5000;

/** Whether a new deadline only repeats one that has finished, as when a closed lot is polled again. */
export function isSameEnd(until: number | null, finished: number | null, date: number): boolean {
  return until !== null && finished !== null && until <= date && until < finished + SAME_END;
}
