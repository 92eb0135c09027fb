import { checkCallback } from '../check.js';
import { formatTime } from '../format/format-time.js';
import { IdleWatch } from '../idle/idle-watch.js';
import {
  checkDuration,
  checkIdleSettings,
  checkKeepAliveInterval,
  checkSession,
  checkWarnBefore,
  type ChangeableSettings,
  type IdleSettings,
} from '../idle/options.js';
import type { IdleState } from '../idle/rules.js';
import { known } from '../input/settings.js';
import type { RunId } from '../machine/state.js';
import type { ErrorHandler } from '../report.js';
import { Controller, inputOf, OnceCallback, type Input } from './controller.js';

/** The callbacks of the idle timeout's hooks. */
export interface IdleCallbacks {
  /** Called once in every tab. */
  readonly onExpire?: (() => void) | undefined;
  /** Called after `onExpire`, in one of the tabs that have this callback. */
  readonly onExpireOnce?: (() => void) | undefined;
  /** For a keep-alive request, in the tab that renewed. */
  readonly onRenew?: (() => void) | undefined;
}

/** The options as they are at one time, with the app's data in them not yet checked. */
export interface IdleOptions extends IdleSettings, IdleCallbacks {
  readonly session: unknown;
  readonly duration: unknown;
}

/** What a view shows of an idle timeout. */
export interface IdleResult {
  /** It is `'off'` while `session` or `duration` is not known. That does not pause the session. */
  readonly status: IdleState['status'] | 'off';
  /** It is updated each second of the warning, and not while active. */
  readonly timeLeft: number;
  readonly text: string;
}

interface IdleData {
  readonly session: RunId;
  readonly duration: number;
}

/** What an idle controller is given. It has no data while either part is unknown or bad. */
export type IdleInput = Input<IdleOptions, IdleData | undefined>;

type LiveName = 'warnBefore' | 'keepAliveInterval';

const OFF: IdleResult = { status: 'off', timeLeft: 0, text: '' };

/**
 * Checks all but the app's data. A fault here is in the program, so `onError` does not receive it.
 *
 * @throws IllegalArgumentException for a bad option.
 */
export function checkIdleOptions(options: IdleOptions): void {
  checkIdleSettings(options);
  // A value that is still loading has its property all the same, whereas a misspelt option does not.
  if (!('session' in options)) checkSession(undefined);
  if (!('duration' in options)) checkDuration(undefined);
  for (const name of ['onExpire', 'onExpireOnce', 'onRenew'] as const) {
    checkCallback(name, options[name]);
  }
}

/** Owns the idle timeout behind `useIdleTimeout` and `injectIdleTimeout`. */
export class IdleController extends Controller<IdleOptions, IdleData | undefined> {
  readonly #onChange: () => void;
  readonly #onExpireOnce = new OnceCallback();
  /** The value that each option had when it was last checked. */
  readonly #checked = new Map<LiveName, { value: unknown; isValid: boolean }>();
  #watch: IdleWatch | undefined;
  /** The latest `session` of the app's that was watched, and how that stood. */
  #last: { readonly session: RunId; result?: IdleResult; hasExpired?: true } | undefined;
  #resultBeforeOpening: IdleResult | undefined;

  /** `onChange` is called when the result has changed. */
  constructor(onChange: () => void, defaultOnError?: ErrorHandler) {
    super(defaultOnError);
    this.#onChange = onChange;
  }

  /**
   * Checks the app's data, and changes nothing.
   *
   * @throws IllegalArgumentException for a bad `session` or `duration`, unless there is an `onError`.
   */
  readInput(options: IdleOptions): IdleInput {
    const readData = () => {
      const [session, duration] = [known(options.session), known(options.duration)];
      if (session !== null) checkSession(session);
      if (duration !== null) checkDuration(duration);
      // A duration that is shortened later must take effect, even if the warning no longer fits.
      if (duration !== null && !this.#last) checkWarnBefore(options.warnBefore ?? 0, duration);
      return session === null || duration === null ? undefined : { session, duration };
    };
    return inputOf(options, readData, undefined);
  }

  /** Until storage has been read for this input's session, it is active. */
  getResult({ data }: IdleInput): IdleResult {
    if (!data) return OFF;
    if (this.#last?.session === data.session && this.#last.result) return this.#last.result;
    if (this.#resultBeforeOpening?.timeLeft !== data.duration) {
      this.#resultBeforeOpening = resultOf('active', data.duration);
    }
    return this.#resultBeforeOpening;
  }

  readonly stay = (): void => this.#watch?.stay();
  readonly expire = (): void => this.#watch?.expire();

  /** Whether `stay` and `expire` would now act on this session of the app's. */
  isWatching(session: RunId | undefined): boolean {
    return this.#watch !== undefined && this.#last?.session === session;
  }

  /** This tab stops watching until the next options. The session is not paused. */
  stop(): void {
    this.#watch?.dispose();
    this.#watch = undefined;
  }

  protected onInput({ options, data }: IdleInput, previous: IdleInput | undefined): void {
    this.#onExpireOnce.setCallback(options.onExpireOnce);
    if (data?.session !== this.#last?.session) this.stop();
    if (!data) return;
    const settings = this.#checkedSettings(options, data);
    if (!this.#watch) return this.#start(data, { ...options, ...settings });
    // Another tab may have set a duration since, which only a new one here replaces.
    if (data.duration !== previous?.data?.duration) this.#watch.setDuration(data.duration);
    // A new duration can end the session, and `onExpire` can then stop the watch.
    (this.#watch as IdleWatch | undefined)?.setOptions(settings);
  }

  /** An option that changes to a bad value is reported and left out, so that the session still ends. */
  #checkedSettings(options: IdleOptions, { duration }: IdleData): ChangeableSettings {
    const orDefault = (name: LiveName, check: (value: unknown) => void) => {
      const value = options[name] ?? undefined;
      const last = this.#checked.get(name);
      if (last && Object.is(last.value, value)) return last.isValid ? value : undefined;
      try {
        if (value !== undefined) check(value);
        this.#checked.set(name, { value, isValid: true });
        return value;
      } catch (error) {
        this.#checked.set(name, { value, isValid: false });
        this.report(error as Error);
        return undefined;
      }
    };
    return {
      warnBefore: orDefault('warnBefore', (ms) => checkWarnBefore(ms, duration)),
      keepAliveInterval: orDefault('keepAliveInterval', checkKeepAliveInterval),
      activity$: options.activity$,
    };
  }

  #start(data: IdleData, options: IdleOptions): void {
    // A session that comes back is no new sign-in, so it must not replace one that has begun since.
    const isBack = this.#last?.session === data.session;
    const last = (this.#last = (isBack && this.#last) || { session: data.session });
    if (last.hasExpired) return;

    const watch = new IdleWatch({ ...options, ...data, onError: this.report }, isBack);
    this.#watch = watch;
    this.#onExpireOnce.setSource(watch.expiredOnce$);
    watch.renewed$.subscribe(() => this.options?.onRenew?.());
    watch.expired$.subscribe(() => {
      last.hasExpired = true;
      this.options?.onExpire?.();
    });
    watch.state$.subscribe(({ status, timeLeft }) => {
      if (status === 'expired') this.#onExpireOnce.keepCallback();
      last.result = resultOf(status, timeLeft);
      this.#onChange();
    });
  }
}

function resultOf(status: IdleResult['status'], timeLeft: number): IdleResult {
  return { status, timeLeft, text: formatTime(timeLeft) };
}
