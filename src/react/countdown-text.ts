import { createElement, forwardRef } from 'react';
// eslint-disable-next-line @typescript-eslint/ban-ts-comment
/** @ts-ignore The declarations keep this, so that the hooks' types need no @types/react. */
import type * as React from 'react';
import type { SchedulerOptions } from '../engine/clock.js';
import type { Deadline } from '../input/deadline.js';
import type { ZoneOptions } from '../input/settings.js';
import { useCountdown } from './use-countdown.js';

/** The props of `CountdownText`: these, and those of a `<span>`. */
export interface CountdownTextProps
  extends SchedulerOptions, ZoneOptions, Omit<React.ComponentPropsWithoutRef<'span'>, 'children'> {
  /** There is no text while it is not known. A bad one goes to `console.error`, and shows none. */
  readonly until: Deadline | null | undefined;
  /** As for `formatTime`. */
  readonly pattern?: string | undefined;
  readonly onFinish?: (() => void) | undefined;
}

const onError = (error: Error) => console.error(error);

/**
 * The time left as a `<span role="timer">`, whose ticks render nothing but itself.
 *
 * @throws IllegalArgumentException for a bad `pattern`, `scheduler` or `onFinish`.
 * @example
 * <CountdownText until={lot.endsAt} className="clock" />
 */
export const CountdownText: React.ForwardRefExoticComponent<
  CountdownTextProps & React.RefAttributes<HTMLSpanElement>
> = /* @__PURE__ */ forwardRef(function CountdownText(
  { until, pattern, timeZone, scheduler, onFinish, ...span },
  ref,
) {
  const { text } = useCountdown({ until, pattern, timeZone, scheduler, onFinish, onError });
  return createElement('span', { role: 'timer', ...span, ref }, text);
});
