// Owns the watch behind `useIdleTimeout` and `injectIdleTimeout`: it takes their options, and gives
// their result. It knows no framework.

import { checkCallback } from '../check.js';
import { formatTime } from '../format/format-time.js';
import { known } from '../input/settings.js';
import type { RunId } from '../machine/origin.js';
import { BadValueReports } from '../report.js';
import { IdleWatch } from './idle-watch.js';
import { checkDuration, checkIdleSettings, checkSession, type IdleSettings } from './options.js';
import type { IdleState } from './rules.js';

export interface IdleCallbacks {
  /** Called once in every tab. */
  readonly onExpire?: (() => void) | undefined;
  /** Called in one of the tabs that give it. */
  readonly onExpireOnce?: (() => void) | undefined;
  /** For a keep-alive request, in the tab that renewed. */
  readonly onRenew?: (() => void) | undefined;
}

interface IdleOptions extends IdleSettings, IdleCallbacks {
  readonly session: unknown;
  readonly duration: unknown;
}

export interface IdleResult {
  /** It is `'off'` while `session` or `duration` is not known. */
  readonly status: IdleState['status'] | 'off';
  /** Kept up during the warning, and not while active. */
  readonly timeLeft: number;
  readonly text: string;
}

export interface IdleInput {
  readonly options: IdleOptions;
  /** Missing while either part is unknown or bad. */
  readonly data?: { readonly session: RunId; readonly duration: number };
  readonly error?: Error;
}

const OFF: IdleResult = { status: 'off', timeLeft: 0, text: '' };

export function checkIdleOptions(options: IdleOptions): void {
  checkIdleSettings(options);
  // A value that is not known yet still has its key, which a misspelt option has not.
  if (!('session' in options)) checkSession(undefined);
  if (!('duration' in options)) checkDuration(undefined);
  for (const name of ['onExpire', 'onExpireOnce', 'onRenew'] as const)
    checkCallback(name, options[name]);
}

export class IdleController {
  readonly #onChange: () => void;
  readonly #reports = new BadValueReports();
  #input: IdleInput | undefined;
  #watch: IdleWatch | undefined;
  /** The latest `session` of the app's that was watched, and how that stood. */
  #last: { readonly session: RunId; result?: IdleResult; hasExpired?: true } | undefined;
  #opening: IdleResult | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** Checks the data in the options, and changes nothing. */
  read(options: IdleOptions): IdleInput {
    const [session, duration] = [known(options.session), known(options.duration)];
    try {
      if (session !== null) checkSession(session);
      // A duration that is shortened later must arrive, so the warning then gives way to it.
      if (duration !== null) checkDuration(duration, this.#last ? 0 : options.warnBefore);
      return session === null || duration === null
        ? { options }
        : { options, data: { session, duration } };
    } catch (error) {
      if (!options.onError) throw error;
      return { options, error: error as Error };
    }
  }

  /** Until storage has been read for this session, it is active. */
  resultFor({ data }: IdleInput): IdleResult {
    if (!data) return OFF;
    if (this.#last?.session === data.session && this.#last.result) return this.#last.result;
    if (this.#opening?.timeLeft !== data.duration)
      this.#opening = resultOf('active', data.duration);
    return this.#opening;
  }

  update(input: IdleInput): void {
    const before = this.#input?.data;
    const { data, options, error } = (this.#input = input);
    if (data?.session !== this.#last?.session) this.stop();
    if (data && !this.#watch) this.#start(data, options);
    else if (data && data.duration !== before?.duration) this.#watch?.session.resize(data.duration);
    this.#reports.update(error, options.onError);
  }

  readonly stay = (): void => this.#watch?.stay();
  readonly expire = (): void => this.#watch?.expire();

  /** This tab stops watching, and the session's clock runs on. */
  stop(): void {
    this.#watch?.dispose();
    this.#watch = undefined;
  }

  #start(data: NonNullable<IdleInput['data']>, options: IdleOptions): void {
    // A session that comes back is no new sign-in, so it must not replace one that has begun since.
    const isBack = this.#last?.session === data.session;
    const last = (this.#last = (isBack && this.#last) || { session: data.session });
    if (last.hasExpired) return;

    const latest = () => this.#input?.options ?? options;
    const onError = (error: Error) => (latest().onError ?? console.warn)(error);
    const watch = (this.#watch = new IdleWatch({ ...options, ...data, onError }, isBack));
    // As of the expiry, since `onExpire` may have the app forget the session that this is to revoke.
    let { onExpireOnce } = options;
    if (onExpireOnce) watch.expiredOnce$.subscribe(() => onExpireOnce?.());
    watch.renewed$.subscribe(() => latest().onRenew?.());
    watch.expired$.subscribe(() => {
      last.hasExpired = true;
      latest().onExpire?.();
    });
    watch.state$.subscribe(({ status, timeLeft }) => {
      ({ onExpireOnce } = latest());
      last.result = resultOf(status, timeLeft);
      this.#onChange();
    });
  }
}

function resultOf(status: IdleResult['status'], timeLeft: number): IdleResult {
  return { status, timeLeft, text: formatTime(timeLeft) };
}
