import {
  createElement,
  forwardRef,
  useEffect,
  useMemo,
  useState,
  useSyncExternalStore,
} from 'react';
// eslint-disable-next-line @typescript-eslint/ban-ts-comment
/** @ts-ignore The declarations keep this, so that the hooks' types need no @types/react. */
import type * as React from 'react';
import { checkAdapterOptions, type CountdownInput } from '../adapters/options.js';
import type { Display } from '../adapters/result.js';
import { readTextInput, TextController } from '../adapters/text-controller.js';
import { schedulerFrom, wallTime, type Clock, type SchedulerOptions } from '../engine/clock.js';
import type { Deadline } from '../input/deadline.js';
import type { ZoneOptions } from '../input/settings.js';
import { defaultScheduler } from './default-scheduler.js';
import { InlinePropWarning } from './inline-value-guard.js';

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
const getServerText = () => '';

/**
 * The time left as a `<span role="timer">`, whose ticks render nothing but itself.
 *
 * @throws IllegalArgumentException for a bad `pattern`, `overtime`, `scheduler` or `onFinish`.
 * @example
 * <CountdownText until={lot.endsAt} className="clock" />
 */
export const CountdownText: React.ForwardRefExoticComponent<
  Props & React.RefAttributes<HTMLSpanElement>
> = /* @__PURE__ */ forwardRef(function CountdownText(props: Props, ref) {
  const [store] = useState(() => new TextStore(props));
  // The props are the same object in the renders that ticks cause, so those do none of this work.
  const { span, getText, commit } = useMemo(() => store.prepare(props), [store, props]);
  const text = useSyncExternalStore(store.subscribe, getText, getServerText);
  useEffect(commit, [commit]);
  return createElement('span', { role: 'timer', ...span, ref }, text);
});

/** A text controller as an external store. It reads no clock until a client asks for the text. */
class TextStore {
  readonly #scheduler: Clock;
  readonly #controller: TextController;
  readonly #warning = new InlinePropWarning();
  /** The latest input that was applied. */
  #applied: CountdownInput | undefined;
  #onChange: (() => void) | undefined;

  constructor({ scheduler }: SchedulerOptions) {
    this.#scheduler = schedulerFrom({ scheduler }, defaultScheduler());
    this.#controller = new TextController(this.#scheduler, () => this.#onChange?.());
  }

  readonly subscribe = (onChange: () => void): (() => void) => {
    this.#onChange = onChange;
    this.#controller.setActive(true);
    return () => {
      this.#onChange = undefined;
      this.#controller.setActive(false);
    };
  };

  /** What a render with these props needs. It changes nothing, since React may throw it away. */
  prepare({ until, since, overtime, pattern, timeZone, scheduler, onFinish, ...span }: Props) {
    const controller = this.#controller;
    const options = { until, since, overtime, pattern, timeZone, scheduler, onFinish, onError };
    checkAdapterOptions({ ...options, since: undefined });
    let input: CountdownInput | undefined;
    const getInput = () => (input ??= readTextInput(options, wallTime(this.#scheduler)));
    let shown: { readonly display: Display; readonly text: string } | undefined;

    const getText = () => {
      if (!this.#applied) controller.apply((this.#applied = getInput()));
      if (shown?.display !== controller.display) {
        const isNewPattern = pattern !== this.#applied.options.pattern;
        const text = isNewPattern
          ? controller.getPresentText(pattern)
          : controller.getText(pattern);
        shown = { display: controller.display, text };
      }
      return shown.text;
    };
    const commit = () => {
      this.#warning.check(getInput().data, wallTime(this.#scheduler));
      controller.update((this.#applied = getInput()));
    };
    return { span, getText, commit };
  }
}
