import type { Step } from '../machine/step.js';

/** Whoever a mailbox delivers to. */
export interface Recipient {
  deliver(step: Step): void;
  /** Called when the queue is empty again. */
  afterDelivery(): void;
}

/**
 * A queue of steps, which keeps events in order when handlers give commands: a step that is posted
 * during a delivery waits until the steps before it have reached every subscriber. Each timer has
 * its own, because RxJS's `queueScheduler` is global and would tie timers to each other and to NgRx.
 */
export class Mailbox {
  readonly #recipient: Recipient;
  #queue: Step[] | undefined;
  #isOpen = false;

  constructor(recipient: Recipient) {
    this.#recipient = recipient;
  }

  /**
   * Runs `work`, which may post steps. The outermost call then delivers them all. It does so even
   * after a throw, which would otherwise leave a timer without its alarm.
   */
  open(work: () => void): void {
    if (this.#isOpen) return work();
    this.#isOpen = true;
    try {
      work();
    } finally {
      this.#deliverAndClose();
    }
  }

  post(step: Step): void {
    if (this.#queue) this.#queue.push(step);
    else this.#queue = [step];
  }

  #deliverAndClose(): void {
    try {
      for (const step of this.#queue ?? []) this.#recipient.deliver(step);
    } finally {
      this.#queue = undefined;
      this.#isOpen = false;
      this.#recipient.afterDelivery();
    }
  }
}
