import { NEVER, tap } from 'rxjs';
import { formatTime } from '../format/format-time.js';
import { IdleWatch } from '../idle/idle-watch.js';
import {
  checkDuration,
  checkKeepAliveInterval,
  checkSession,
  checkWarnBefore,
  type IdleTimeoutOptions,
} from '../idle/options.js';
import type { IdleState } from '../idle/rules.js';
import { storedSession } from '../idle/shared-session.js';
import { known } from '../input/settings.js';
import type { RunId } from '../machine/state.js';
import { checkBoolean } from '../util/check.js';
import type { ErrorHandler } from '../util/handlers.js';
import { Controller, inputOf, type Input } from './controller.js';
import { OptionWithDefault, type IdleCallbacks, type IdleOptions } from './idle-options.js';
import { OnceCallback } from './once-callback.js';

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

/** The latest `session` that the app gave, and how it stood. */
interface GivenSession {
  readonly session: RunId;
  /** The latest that came with this session. Their callbacks still have its token. */
  options: IdleTimeoutOptions & IdleCallbacks;
  result?: Result;
  hasExpired?: true;
}

const OFF: Result = { status: 'off', timeLeft: 0, session: null, text: '' };

/** Owns the idle timeout behind `useIdleTimeout` and `injectIdleTimeout`. */
export class IdleController extends Controller<IdleOptions, IdleData | undefined> {
  readonly #onChange: () => void;
  readonly #onExpireOnce = new OnceCallback();
  readonly #warnBefore = new OptionWithDefault<number>(this.onError);
  readonly #keepAliveInterval = new OptionWithDefault<number>(this.onError);
  readonly #hold = new OptionWithDefault<boolean>(this.onError);
  #watch: IdleWatch | undefined;
  #release: (() => void) | undefined;
  #last: GivenSession | undefined;
  #isMounted = false;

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
  readonly expire = (): void => (this.#watch ? this.#watch.expire() : this.#expireWhileOff());

  /** Whether `stay` and `expire` would now act on this session of the app's. */
  isWatching(session: RunId | undefined): boolean {
    return this.#watch !== undefined && this.#last?.session === session;
  }

  /** This tab stops watching, and ignores commands, until the next options. The session is not paused. */
  stop(): void {
    this.#isMounted = false;
    this.#stopWatching();
  }

  protected onInput({ options, data }: IdleInput, previous: IdleInput | undefined): void {
    this.#isMounted = true;
    if (data?.session !== this.#last?.session) this.#stopWatching();
    if (!data) return;

    const { session, duration } = data;
    const settings = {
      ...options,
      ...data,
      warnBefore: this.#warnBefore.read(options.warnBefore, (ms) => checkWarnBefore(ms, duration)),
      keepAliveInterval: this.#keepAliveInterval.read(
        options.keepAliveInterval,
        checkKeepAliveInterval,
      ),
      onError: this.onError,
    };
    const same = this.#last?.session === session ? this.#last : undefined;
    const given = (this.#last = same ?? { session, options: settings });
    given.options = settings;
    this.#onExpireOnce.setCallback(options.onExpireOnce);

    if (this.#watch) {
      // Another tab may have set a duration since, which only a new one here replaces.
      if (duration !== previous?.data?.duration) this.#watch.setDuration(duration);
    } else if (!given.hasExpired) {
      // A session that comes back is no new sign-in, so it must not replace one that has begun since.
      this.#watch = new IdleWatch(settings, same !== undefined);
      this.#follow(this.#watch, given);
    }
    this.#watch?.setOptions(settings);
    this.#setHeld(this.#hold.read(options.hold, (hold) => checkBoolean('hold', hold)) ?? false);
  }

  #stopWatching(): void {
    const watch = this.#watch;
    this.#watch = this.#release = undefined;
    watch?.dispose();
  }

  /** An app may clear its login before it calls `expire`. */
  #expireWhileOff(): void {
    const given = this.#last;
    if (!this.#isMounted || !given || given.hasExpired) return;
    const others = [known(this.options?.session), storedSession(given.options)];
    if (others.some((other) => (other ?? given.session) !== given.session)) return;
    const watch = new IdleWatch({ ...given.options, activity$: NEVER });
    this.#follow(watch, given);
    watch.expire();
  }

  #setHeld(isHeld: boolean): void {
    const release = this.#release;
    this.#release = isHeld ? (release ?? this.#watch?.holdAlways()) : undefined;
    if (!isHeld) release?.();
  }

  /** Connects a watch to the result and to the callbacks. */
  #follow(watch: IdleWatch, given: GivenSession): void {
    const onExpire = () => {
      if (given.hasExpired) return;
      given.hasExpired = true;
      given.options.onExpire?.();
    };
    // In a tab that opens on an expired session, either stream can be the first to emit.
    this.#onExpireOnce.setSource(
      watch.expiredOnce$.pipe(tap(() => this.#last === given && onExpire())),
    );
    watch.expired$.subscribe(onExpire);
    watch.renewed$.subscribe(() => given.options.onRenew?.());
    watch.state$.subscribe((state) => {
      const { status, session } = state;
      const hasJoinedOther =
        session !== (given.result ?? given).session && session !== given.session;
      if (status === 'expired') this.#onExpireOnce.keepCallback();
      given.result = resultOf(state);
      this.#onChange();
      if (hasJoinedOther) given.options.onSessionChange?.(session);
    });
  }
}

function resultOf(state: IdleState): Result {
  return { ...state, text: formatTime(state.timeLeft) };
}
