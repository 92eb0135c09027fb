import { tap } from 'rxjs';
import { checkBoolean } from '../check.js';
import { formatTime } from '../format/format-time.js';
import { IdleWatch } from '../idle/idle-watch.js';
import {
  checkDuration,
  checkKeepAliveInterval,
  checkSession,
  checkWarnBefore,
} from '../idle/options.js';
import type { IdleState } from '../idle/rules.js';
import { known } from '../input/settings.js';
import type { RunId } from '../machine/state.js';
import type { ErrorHandler } from '../report.js';
import { Controller, inputOf, OnceCallback, type Input } from './controller.js';
import { OptionWithDefault, type IdleOptions } from './idle-options.js';

/** What a view shows of an idle timeout. */
export interface IdleResult {
  /** It is `'off'` while `session` or `duration` is not known. That does not pause the session. */
  readonly status: IdleState['status'] | 'off';
  /** It is updated each second of the warning. While active, that takes `alwaysTick`. */
  readonly timeLeft: number;
  readonly text: string;
}

/** The state of an idle timeout's hook, which unlike the core's can be off. */
export type IdleHookState =
  IdleState | { readonly status: 'off'; readonly timeLeft: 0; readonly session: null };

type Result = IdleHookState & IdleResult;

interface IdleData {
  readonly session: RunId;
  readonly duration: number;
}

/** What an idle controller is given. It has no data while either part is unknown or bad. */
export type IdleInput = Input<IdleOptions, IdleData | undefined>;

const OFF: Result = { status: 'off', timeLeft: 0, session: null, text: '' };

/** Owns the idle timeout behind `useIdleTimeout` and `injectIdleTimeout`. */
export class IdleController extends Controller<IdleOptions, IdleData | undefined> {
  readonly #onChange: () => void;
  readonly #onExpireOnce = new OnceCallback();
  readonly #warnBefore = new OptionWithDefault<number>(this.report);
  readonly #keepAliveInterval = new OptionWithDefault<number>(this.report);
  readonly #hold = new OptionWithDefault<boolean>(this.report);
  #watch: IdleWatch | undefined;
  #release: (() => void) | undefined;
  /** The latest `session` of the app's that was watched, and how that stood. */
  #last: { readonly session: RunId; result?: Result; hasExpired?: true } | undefined;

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
  getResult({ data }: IdleInput): Result {
    if (!data) return OFF;
    const watched = this.#last?.session === data.session && this.#last.result;
    return (
      watched || resultOf({ status: 'active', timeLeft: data.duration, session: data.session })
    );
  }

  /** As `getResult`, but with the time left read from the clock. */
  getState(input: IdleInput): IdleHookState {
    if (this.#watch && this.isWatching(input.data?.session)) return this.#watch.getState();
    const { status, timeLeft, session } = this.getResult(input);
    return { status, timeLeft, session } as IdleHookState;
  }

  readonly stay = (): void => this.#watch?.stay();
  readonly expire = (): void => this.#watch?.expire();

  /** Whether `stay` and `expire` would now act on this session of the app's. */
  isWatching(session: RunId | undefined): boolean {
    return this.#watch !== undefined && this.#last?.session === session;
  }

  /** This tab stops watching until the next options. The session is not paused. */
  stop(): void {
    const watch = this.#watch;
    this.#watch = this.#release = undefined;
    watch?.dispose();
  }

  protected onInput({ options, data }: IdleInput, previous: IdleInput | undefined): void {
    this.#onExpireOnce.setCallback(options.onExpireOnce);
    if (data?.session !== this.#last?.session) this.stop();
    if (!data) return;

    const { duration } = data;
    const settings = {
      ...options,
      warnBefore: this.#warnBefore.read(options.warnBefore, (ms) => checkWarnBefore(ms, duration)),
      keepAliveInterval: this.#keepAliveInterval.read(
        options.keepAliveInterval,
        checkKeepAliveInterval,
      ),
    };
    if (!this.#watch) this.#start(data, settings);
    // Another tab may have set a duration since, which only a new one here replaces.
    else if (duration !== previous?.data?.duration) this.#watch.setDuration(duration);
    this.#watch?.setOptions(settings);
    this.#setHeld(this.#hold.read(options.hold, (hold) => checkBoolean('hold', hold)) ?? false);
  }

  #setHeld(isHeld: boolean): void {
    const release = this.#release;
    this.#release = isHeld ? (release ?? this.#watch?.hold()) : undefined;
    if (!isHeld) release?.();
  }

  #start(data: IdleData, options: IdleOptions): void {
    // A session that comes back is no new sign-in, so it must not replace one that has begun since.
    const isBack = this.#last?.session === data.session;
    const last = (this.#last = (isBack && this.#last) || { session: data.session });
    if (last.hasExpired) return;

    const watch = new IdleWatch({ ...options, ...data, onError: this.report }, isBack);
    this.#watch = watch;
    const onExpire = () => {
      if (last.hasExpired) return;
      last.hasExpired = true;
      this.options?.onExpire?.();
    };
    // In a tab that opens on an expired session, either stream can be the first to emit.
    this.#onExpireOnce.setSource(
      watch.expiredOnce$.pipe(tap(() => this.#last === last && onExpire())),
    );
    watch.expired$.subscribe(onExpire);
    watch.renewed$.subscribe(() => this.options?.onRenew?.());
    watch.state$.subscribe((state) => {
      const { status, session } = state;
      const hasJoinedOther = session !== (last.result ?? data).session && session !== data.session;
      if (status === 'expired') this.#onExpireOnce.keepCallback();
      last.result = resultOf(state);
      this.#onChange();
      if (hasJoinedOther) this.options?.onSessionChange?.(session);
    });
  }
}

function resultOf(state: IdleState): Result {
  return { ...state, text: formatTime(state.timeLeft) };
}
