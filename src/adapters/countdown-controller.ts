import { skip } from 'rxjs';
import { engines } from '../countdown-timer.js';
import type { Clock } from '../engine/clock.js';
import type { EngineApi } from '../engine/engine-api.js';
import { warnOfUnits } from '../input/units.js';
import { toCountdownState, type CountdownState } from '../machine/countdown-state.js';
import { isInFirstWait } from '../machine/server-time.js';
import { dateOf, isConfigured, NO_SETTINGS } from '../machine/settings.js';
import { INITIAL } from '../machine/state.js';
import { Controller } from './controller.js';
import { areSameData, isKnown, NO_DATA, valueOf, type Data } from './data.js';
import { followDataCommand, forgetRun } from './follow-data.js';
import { HookTimer } from './hook-timer.js';
import type { CountdownInput, GivenOptions } from './options.js';
import { displayOf, resultOf, type Display, type Result } from './result.js';

/** Makes a plain or a persisted controller, for a binding that serves both. */
export type ControllerClass<Instance> = new (scheduler: Clock, onChange: () => void) => Instance;

/** Owns the timer behind a countdown hook, and keeps it in line with the app's data. */
export class CountdownController<Options extends GivenOptions = GivenOptions> extends Controller<
  Options,
  Data
> {
  readonly timer: HookTimer;
  readonly engine: EngineApi;
  /** Whether applying options can write to storage, so that a binding must not do it on a guess. */
  readonly writesToStorage: boolean = false;
  /** The timer's latest state, and whether it is fit to show. */
  display: Display = displayOf(toCountdownState(INITIAL));
  isDisposed = false;
  readonly #onChange: () => void;
  #cached: { readonly pattern: string | undefined; readonly result: Result } | undefined;
  #latestData: Data | undefined;
  #lastKnownData: Data | undefined;
  /** What the data last set. If the timer has other settings, the app has set or restored it. */
  #appliedSettings = NO_SETTINGS;
  #keepsRestoredRun = true;
  #isGuess = false;

  /** `onChange` is called when the result has changed. The timer waits for `setActive(true)`. */
  constructor(scheduler: Clock, onChange: () => void) {
    super();
    this.#onChange = onChange;
    this.timer = new HookTimer(scheduler, () => this.#latestData?.paused === true);
    this.engine = engines.of(this.timer);
    this.engine.isSuspended = true;

    this.timer.state$.pipe(skip(1)).subscribe({
      next: (state) => this.#show(state),
      complete: () => {
        this.isDisposed = true;
        this.#show(toCountdownState(this.engine.read()));
      },
    });
    this.timer.finish$.subscribe(() => this.onFinish());
  }

  /** Returns the same object until the state or the pattern changes. */
  getResult(pattern: string | undefined): Result {
    if (this.#cached?.result.state !== this.display.state || this.#cached.pattern !== pattern) {
      this.#cached = { pattern, result: resultOf(this.display, pattern) };
    }
    return this.#cached.result;
  }

  /** An inactive timer keeps its time and takes commands, but has no alarm and no listeners. */
  setActive(isActive: boolean): void {
    this.engine.isSuspended = !isActive;
  }

  /** Begins a running `duration` again, with no finish for the time that has gone by. */
  restartDuration(): void {
    if (this.#latestData?.report) return;
    this.engine.applyDirectly((machine) => {
      const { settings, status } = machine.state;
      const isOwnDuration = settings === this.#appliedSettings && dateOf(settings) === null;
      if (isOwnDuration && status === 'running') machine.apply({ type: 'restart' });
    });
  }

  override apply(input: CountdownInput<Options>): void {
    if (!this.isDisposed) super.apply(input);
  }

  protected onInput({ data: now, starts, replacesPlaceholder }: CountdownInput<Options>): void {
    const latest = this.#latestData;
    if (latest && areSameData(latest, now)) return;
    const before = this.#lastKnownData ?? latest ?? NO_DATA;
    this.#latestData = now;
    if (isKnown(now)) this.#lastKnownData = now;

    const { settings, status, date } = this.engine.read();
    if (valueOf(now.settings) !== valueOf(before.settings)) warnOfUnits(now.settings, date);
    // Until there has been a value, the timer is left alone, so that it can be restored or persisted.
    if (this.#keepsRestoredRun && !this.#lastKnownData) return;

    const wasLoading = replacesPlaceholder === true || !latest || !isKnown(latest);
    const isRestored = isConfigured(settings) && settings !== this.#appliedSettings;
    const hasRestoredRun = this.#keepsRestoredRun && wasLoading && isRestored;
    const wasRunning = status === 'running';
    this.engine.send(followDataCommand({ before, now, hasRestoredRun, wasRunning, starts }));
    if (!hasRestoredRun) this.#appliedSettings = this.engine.read().settings;
  }

  protected onFinish(): void {
    this.options?.onFinish?.();
  }

  /** As after a reload: the timer knows nothing, and the next data decides if a stored run goes on. */
  protected forgetData(): void {
    this.#latestData = this.#lastKnownData = undefined;
    this.#keepsRestoredRun = false;
    this.engine.applyDirectly((machine) => machine.apply({ type: 'applyStep', step: forgetRun }));
  }

  #show(state: CountdownState): void {
    // A paused or finished run that was stored needs no clock. One that paused from a guess is a guess.
    const usesClock = state.status === 'idle' || state.status === 'running' || this.#isGuess;
    const isWaiting = this.engine.clock.server !== undefined && isInFirstWait(this.engine.read());
    this.#isGuess = usesClock && isWaiting && state.status !== 'finished';
    this.display = displayOf(state, this.#isGuess);
    this.#onChange();
  }
}
