import { engines } from '../countdown-timer.js';
import type { Clock } from '../engine/clock.js';
import type { Engine } from '../engine/engine.js';
import { warnOfReport, warnOfUnits } from '../input/units.js';
import { toCountdownState, type CountdownState } from '../machine/countdown-state.js';
import { isInFirstWait } from '../machine/server-time.js';
import { dateOf, isConfigured, NO_SETTINGS, type Settings } from '../machine/settings.js';
import { INITIAL, type State } from '../machine/state.js';
import { applyCommand } from '../machine/transition.js';
import { Controller } from './controller.js';
import { areSameData, isKnown, NO_DATA, valueOf, type Data } from './data.js';
import type { DataChange } from './data-change.js';
import { followDataCommand } from './follow-data.js';
import { HookTimer } from './hook-timer.js';
import type { CountdownInput, GivenOptions } from './options.js';
import { resultOf, type Result } from './result.js';

/** Makes a plain or a persisted controller, for a binding that serves both. */
export type ControllerClass<Instance> = new (scheduler: Clock, onChange: () => void) => Instance;

/** Keeps a timer in line with the app's data, and gives the result that a countdown hook shows. */
export class CountdownController<Options extends GivenOptions = GivenOptions> extends Controller<
  Options,
  Data
> {
  readonly timer: HookTimer;
  readonly engine: Engine;
  /** Whether applying options can write to storage, so that a binding must apply only those that are final. */
  readonly writesToStorage: boolean = false;
  isDisposed = false;
  readonly #onChange: (() => void) | undefined;
  #latestData: Data | undefined;
  #lastKnownData: Data | undefined;
  /** What the data last set. If the timer has other settings, the app has set or restored it. */
  #appliedSettings: Settings = NO_SETTINGS;
  #keepsRestoredRun = true;
  #shown = toCountdownState(INITIAL);
  /** Whether that state rests on a device's clock which the server has yet to correct. */
  #isUnconfirmed = false;
  #cached: { readonly pattern: string | undefined; readonly result: Result } | undefined;

  /** `onChange` is called when the result has changed. The timer waits for `setMounted(true)`. */
  constructor(scheduler: Clock, onChange: () => void) {
    super();
    this.timer = new HookTimer(scheduler, () => this.#latestData?.paused === true);
    const engine = (this.engine = engines.of(this.timer));
    engine.isSuspended = true;

    engine.state$.subscribe({
      next: (state) => this.#show(state),
      complete: () => {
        this.isDisposed = true;
        this.#show(toCountdownState(engine.read()));
      },
    });
    engine.finish$.subscribe(() => this.onFinish());
    // Set last, so that `#show` skips the state that `state$` emits on subscription.
    this.#onChange = onChange;
  }

  /** A timer that is not mounted keeps its time and takes commands, but has no alarm and no listeners. */
  setMounted(isMounted: boolean): void {
    this.engine.isSuspended = !isMounted;
  }

  /** Returns the same object until the state or the pattern changes. */
  getResult(pattern: string | undefined): Result {
    if (this.#cached?.result.state !== this.#shown || this.#cached.pattern !== pattern) {
      this.#cached = { pattern, result: resultOf(this.#shown, pattern, this.#isUnconfirmed) };
    }
    return this.#cached.result;
  }

  /** The result that this input would lead to, if it would change the present one. It applies nothing. */
  previewResult(input: CountdownInput<Options>): Result | undefined {
    if (this.isDisposed || !this.#isNew(input.data)) return undefined;
    const present = this.engine.read();
    const change = this.#changeFor(input, present);
    if (!change) return undefined;
    const command = followDataCommand(change);
    const caughtUp = applyCommand(present, { type: 'catchUp', before: command });
    const { state, events } = applyCommand(caughtUp.state, command);
    const shown = [...caughtUp.events, ...events].filter((event) => event.type === 'state').pop();
    if (!shown) return undefined;
    return resultOf(shown.state, input.options.pattern, this.#needsAnswer(shown.state, state));
  }

  /** Begins a running `duration` again, with no finish for the time that has gone by. */
  restartWithoutFinishing(): void {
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

  protected onInput(input: CountdownInput<Options>): void {
    const { options, data } = input;
    if (!this.#isNew(data)) return;
    const state = this.engine.read();
    const change = this.#changeFor(input, state);
    const isNewValue = valueOf(data.settings) !== valueOf(this.#dataBefore.settings);
    this.#latestData = data;
    if (isKnown(data)) this.#lastKnownData = data;

    if (isNewValue) warnOfUnits(data.settings, state.date);
    if (data.report) warnOfReport(options, state.date, this.engine);
    if (!change) return;
    this.engine.send(followDataCommand(change));
    if (!change.hasRestoredRun) this.#appliedSettings = this.engine.read().settings;
  }

  protected onFinish(): void {
    this.options?.onFinish?.();
  }

  /** As after a reload, the next data counts as the first, and decides if a stored run goes on. */
  protected forgetData(): void {
    this.#latestData = this.#lastKnownData = undefined;
    this.#keepsRestoredRun = false;
  }

  get #dataBefore(): Data {
    return this.#lastKnownData ?? this.#latestData ?? NO_DATA;
  }

  #isNew(data: Data): boolean {
    return !this.#latestData || !areSameData(this.#latestData, data);
  }

  #changeFor(input: CountdownInput<Options>, { settings, status }: State): DataChange | undefined {
    const { data: now, starts, countsAsFirstValue } = input;
    // Until there has been a value, the timer is left alone, so that it can be restored or persisted.
    if (this.#keepsRestoredRun && !this.#lastKnownData && !isKnown(now)) return undefined;

    const wasLoading = countsAsFirstValue === true || !isKnown(this.#latestData ?? NO_DATA);
    const isRestored = isConfigured(settings) && settings !== this.#appliedSettings;
    const hasRestoredRun = this.#keepsRestoredRun && wasLoading && isRestored;
    const wasRunning = status === 'running';
    return { before: this.#dataBefore, now, hasRestoredRun, wasRunning, starts };
  }

  #show(shown: CountdownState): void {
    // The state on subscription is no change, and a server render must not read the clock for it.
    if (!this.#onChange) return;
    const hasServer = this.engine.clock.server !== undefined;
    this.#isUnconfirmed = hasServer && this.#needsAnswer(shown, this.engine.read());
    this.#shown = shown;
    this.#onChange();
  }

  /** A stored run that is paused or finished needs no clock. One that paused during the wait does. */
  #needsAnswer({ status }: CountdownState, state: State): boolean {
    const usesClock = status === 'idle' || status === 'running' || this.#isUnconfirmed;
    return usesClock && status !== 'finished' && isInFirstWait(state);
  }
}
