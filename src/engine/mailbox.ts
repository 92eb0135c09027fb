export interface Recipient<Letter> {
  deliver(letter: Letter): void;
  /** Called when there is nothing more to deliver. */
  settle(): void;
}

/**
 * Keeps one order when handlers give commands: a letter that is posted during a delivery waits
 * until the letters before it have reached everybody. Each timer has its own, because RxJS's
 * `queueScheduler` is global and would tie timers to each other and to NgRx.
 */
export class Mailbox<Letter> {
  readonly #recipient: Recipient<Letter>;
  #letters: Letter[] | undefined;
  #isOpen = false;

  constructor(recipient: Recipient<Letter>) {
    this.#recipient = recipient;
  }

  /**
   * Runs `work`, which may post. The outermost call then delivers all that was posted, and settles.
   * It does both even after a throw, which would otherwise leave a timer without its alarm.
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

  post(letter: Letter): void {
    if (this.#letters) this.#letters.push(letter);
    else this.#letters = [letter];
  }

  #deliverAndClose(): void {
    try {
      for (const letter of this.#letters ?? []) this.#recipient.deliver(letter);
    } finally {
      this.#letters = undefined;
      this.#isOpen = false;
      this.#recipient.settle();
    }
  }
}
