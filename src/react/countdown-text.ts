import { createElement, forwardRef, useEffect, useImperativeHandle, useState } from 'react';
// eslint-disable-next-line @typescript-eslint/ban-ts-comment
/** @ts-ignore The declarations keep this, so that the hooks' types need no @types/react. */
import type * as React from 'react';
import { schedulerFrom, wallTime, type Clock, type SchedulerOptions } from '../engine/clock.js';
import type { Deadline } from '../input/deadline.js';
import type { ZoneOptions } from '../input/settings.js';
import { defaultScheduler } from '../schedulers/default-scheduler.js';
import { checkTagOptions, readTagInput, type TagOptions } from '../tag/options.js';
import { TagController } from '../tag/tag-controller.js';
import { writeText } from '../tag/write-text.js';
import { InlinePropWarning } from './inline-prop-warning.js';

interface CommonProps
  extends SchedulerOptions, ZoneOptions, Omit<React.ComponentPropsWithoutRef<'span'>, 'children'> {
  /** As for `formatTime`. The tag wakes only when the text can change. */
  readonly pattern?: string | undefined;
  /** Goes on below zero after the deadline. */
  readonly overtime?: boolean | undefined;
  readonly onFinish?: (() => void) | undefined;
}

/** The props of a `CountdownText` with a deadline: these, and those of a `<span>`. */
export interface CountdownTextProps extends CommonProps {
  /** There is no text while it is not known. A bad one goes to `console.error`, and shows none. */
  readonly until: Deadline | null | undefined;
  readonly since?: undefined;
}

/** The props of a `CountdownText` that counts up. */
export interface CountdownTextSinceProps extends CommonProps {
  /** The instant to count up from. It is treated as `until` is. */
  readonly since: Deadline | null | undefined;
  readonly until?: undefined;
}

type Props = CountdownTextProps | CountdownTextSinceProps;

const onError = (error: Error) => console.error(error);

/**
 * The time left as a `<span role="timer">`, whose ticks write its text and cause no render.
 *
 * @throws IllegalArgumentException for a bad `pattern`, `overtime`, `scheduler` or `onFinish`.
 * @example
 * <CountdownText until={lot.endsAt} className="clock" />
 */
export const CountdownText: React.ForwardRefExoticComponent<
  Props & React.RefAttributes<HTMLSpanElement>
> = /* @__PURE__ */ forwardRef(function CountdownText(props: Props, ref) {
  const { until, since, overtime, pattern, timeZone, scheduler, onFinish, ...span } = props;
  const options = { until, since, overtime, pattern, timeZone, onFinish, onError };
  checkTagOptions(options);
  const [textWithoutDom, renderText] = useState<string>();
  const [tag] = useState(() => new TagBinding(scheduler, renderText));

  // React calls a new ref in each commit, before the browser paints, and never on a server.
  const onCommit = (node: HTMLSpanElement | null) => {
    if (!node) return;
    tag.node = node;
    tag.update(options);
  };
  useEffect(() => {
    if (!tag.node) tag.update(options);
  });
  useEffect(() => tag.mount(), [tag]);
  useImperativeHandle(ref, () => tag.node as HTMLSpanElement, [tag]);
  return createElement('span', { role: 'timer', ...span, ref: onCommit }, textWithoutDom);
});

/**
 * Connects a controller to a span. React renders the span empty and never touches its text, so no commit
 * can put an older text back. A renderer with no DOM, as in some tests, renders each text instead.
 */
class TagBinding {
  /** It is kept while Suspense hides the span, so that the text is right when it is shown again. */
  node: HTMLSpanElement | null = null;
  readonly #scheduler: Clock;
  readonly #controller: TagController;
  readonly #warning = new InlinePropWarning();

  constructor(scheduler: SchedulerOptions['scheduler'], renderText: (text: string) => void) {
    this.#scheduler = schedulerFrom({ scheduler }, defaultScheduler());
    this.#controller = new TagController(this.#scheduler, (text) => {
      if (this.node?.nodeType) writeText(this.node, text);
      else renderText(text);
    });
  }

  update(options: TagOptions): void {
    const date = wallTime(this.#scheduler);
    const input = readTagInput(options, date);
    this.#warning.check(input.data, date);
    this.#controller.update(input);
  }

  /** Returns the function that unmounts it. React may then mount it again. */
  mount(): () => void {
    this.#controller.setMounted(true);
    return () => this.#controller.setMounted(false);
  }
}
