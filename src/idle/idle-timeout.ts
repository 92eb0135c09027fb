import type { Observable } from 'rxjs';
import { backInCurrentZone } from '../engine/zone.js';
import { IdleWatch } from './idle-watch.js';
import {
  checkDuration,
  checkIdleSettings,
  checkSession,
  checkWarnBefore,
  type IdleTimeoutOptions,
} from './options.js';
import type { IdleState } from './rules.js';

/** The streams and commands of an idle timeout. */
export interface IdleTimeout {
  /** The state at once, at each change of `status` or `session`, and at each second of a warning. */
  readonly state$: Observable<IdleState>;
  /** Emits once in every tab, and just after opening in a tab that opens on an expired session. */
  readonly expired$: Observable<void>;
  /** Emits in one of the tabs that subscribe to it, even if a handler of `expired$` navigates. */
  readonly expiredOnce$: Observable<void>;
  /** For a keep-alive request. It emits in the tab that renewed, at most once a `keepAliveInterval`. */
  readonly renewed$: Observable<void>;
  /** Just after a sleep it can be active with no time left, so a route guard tests `timeLeft`. */
  readonly getState: () => IdleState;
  /** Renews the session in every tab. Any further source of activity may call it, however often. */
  readonly stay: () => void;
  /** Ends the session now, in every tab. */
  readonly expire: () => void;
  /** Stops watching in this tab alone, and completes the streams. */
  readonly dispose: () => void;
}

/** What `idleTimeout` returns. */
export interface IdleTimeoutWithHold extends IdleTimeout {
  /**
   * Keeps the session alive in every tab, as for an upload or a call, until the function that it
   * returns is called. Holds nest, and end with their tab.
   */
  readonly hold: () => () => void;
}

/**
 * Ends a session after a time with no activity in any tab. The server's own expiry is still needed.
 *
 * @throws IllegalArgumentException for a bad option.
 * @example
 * const idle = idleTimeout({ session: login.id, duration: 15 * 60_000, warnBefore: 60_000 });
 * idle.expired$.subscribe(showSignIn);
 */
export function idleTimeout(options: IdleTimeoutOptions): IdleTimeoutWithHold {
  checkIdleSettings(options);
  checkSession(options.session);
  checkDuration(options.duration);
  checkWarnBefore(options.warnBefore ?? 0, options.duration);
  const watch = new IdleWatch(options);
  // Activity is heard outside the zone, so that each move of the pointer causes no change detection.
  return {
    state$: backInCurrentZone(watch.state$),
    expired$: backInCurrentZone(watch.expired$),
    expiredOnce$: backInCurrentZone(watch.expiredOnce$),
    renewed$: backInCurrentZone(watch.renewed$),
    getState: () => watch.getState(),
    stay: () => watch.stay(),
    hold: () => watch.hold(),
    expire: () => watch.expire(),
    dispose: () => watch.dispose(),
  };
}
