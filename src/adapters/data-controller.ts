import { skip } from 'rxjs';
import type { EngineApi } from '../engine/engine-api.js';
import type { Engine } from '../engine/engine.js';
import { warnOfReport, warnOfUnits } from '../input/units.js';
import { toCountdownState, type CountdownState } from '../machine/countdown-state.js';
import { isInFirstWait } from '../machine/server-time.js';
import { isConfigured, NO_SETTINGS, type Settings } from '../machine/settings.js';
import { INITIAL } from '../machine/state.js';
import { Controller } from './controller.js';
import { areSameData, isKnown, NO_DATA, valueOf, type Data } from './data.js';
import { followDataCommand, forgetRun } from './follow-data.js';
import type { CountdownInput, GivenOptions } from './options.js';
import { displayOf, type Display } from './result.js';

const NOTHING_TO_SHOW = /* @__PURE__ */ displayOf(/* @__PURE__ */ toCountdownState(INITIAL));

/** Keeps a timer in line with the app's data, for a hook or a tag. */
export abstract class DataController<Options extends GivenOptions> extends Controller<
  Options,
  Data
> {
  readonly engine: EngineApi;
  /** The timer's latest state, and whether it is fit to show. */
  display: Display = NOTHING_TO_SHOW;
  isDisposed = false;
  protected latestData: Data | undefined;
  /** What the data last set. If the timer has other settings, the app has set or restored it. */
  protected appliedSettings: Settings = NO_SETTINGS;
  readonly #onChange: () => void;
  #lastKnownData: Data | undefined;
  #keepsRestoredRun = true;
  #isGuess = false;

  constructor(engine: Engine, onChange: () => void) {
    super();
    this.#onChange = onChange;
    this.engine = engine;
    engine.isSuspended = true;

    engine.state$.pipe(skip(1)).subscribe({
      next: (state) => this.#show(state),
      complete: () => {
        this.isDisposed = true;
        this.#show(toCountdownState(engine.read()));
      },
    });
    engine.finish$.subscribe(() => this.onFinish());
  }

  /** An inactive timer keeps its time and takes commands, but has no alarm and no listeners. */
  setActive(isActive: boolean): void {
    this.engine.isSuspended = !isActive;
  }

  override apply(input: CountdownInput<Options>): void {
    if (!this.isDisposed) super.apply(input);
  }

  protected onInput(input: CountdownInput<Options>): void {
    const { options, data: now, starts, replacesPlaceholder } = input;
    const latest = this.latestData;
    if (latest && areSameData(latest, now)) return;
    const before = this.#lastKnownData ?? latest ?? NO_DATA;
    this.latestData = now;
    if (isKnown(now)) this.#lastKnownData = now;

    const { settings, status, date } = this.engine.read();
    if (valueOf(now.settings) !== valueOf(before.settings)) warnOfUnits(now.settings, date);
    if (now.report) warnOfReport(options, date, this.engine);
    // Until there has been a value, the timer is left alone, so that it can be restored or persisted.
    if (this.#keepsRestoredRun && !this.#lastKnownData) return;

    const wasLoading = replacesPlaceholder === true || !latest || !isKnown(latest);
    const isRestored = isConfigured(settings) && settings !== this.appliedSettings;
    const hasRestoredRun = this.#keepsRestoredRun && wasLoading && isRestored;
    const wasRunning = status === 'running';
    this.engine.send(followDataCommand({ before, now, hasRestoredRun, wasRunning, starts }));
    if (!hasRestoredRun) this.appliedSettings = this.engine.read().settings;
  }

  protected onFinish(): void {
    this.options?.onFinish?.();
  }

  /** As after a reload: the timer knows nothing, and the next data decides if a stored run goes on. */
  protected forgetData(): void {
    this.latestData = this.#lastKnownData = undefined;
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
