// The worker is sent only delays, never times. Its clock and the page's drift apart whenever the machine
// sleeps or the system clock is changed, so no reading of one means anything to the other.

/** `[id, delay]` sets a timer, `[id]` clears it, and the answer is the id. */
const WORKER_SOURCE = `
  const timers = new Map();
  onmessage = ({ data: [id, delay] }) => {
    clearTimeout(timers.get(id));
    timers.delete(id);
    if (delay === undefined) return;
    timers.set(id, setTimeout(() => (timers.delete(id), postMessage(id)), delay));
  };`;

interface Wait {
  readonly due: number;
  readonly callback: () => void;
}

/** Timers that run in a Web Worker, where a hidden tab does not throttle them. */
export class TimerWorker {
  readonly #waits = new Map<number, Wait>();
  #nextId = 0;
  /** Set once the worker has answered. Until then it gets no requests, which would only pile up. */
  #worker: Worker | undefined;

  constructor() {
    try {
      const url = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));
      const worker = new Worker(url);
      worker.onmessage = () => {
        URL.revokeObjectURL(url);
        this.#begin(worker);
      };
      worker.postMessage([this.#nextId++, 0]);
      // In Bun a worker would keep the process alive for ever. The ordinary timers do so while they run.
      (worker as { unref?: () => void }).unref?.();
    } catch {
      // There are no workers here, so no wait is ever answered.
    }
  }

  /** Calls back after `delay`, if the worker runs. Returns a function that cancels it. */
  wait(delay: number, callback: () => void): () => void {
    const id = this.#nextId++;
    this.#waits.set(id, { due: performance.now() + delay, callback });
    this.#worker?.postMessage([id, Math.ceil(delay)]);
    return () => {
      if (this.#waits.delete(id)) this.#worker?.postMessage([id]);
    };
  }

  #begin(worker: Worker): void {
    this.#worker = worker;
    worker.onmessage = ({ data: id }: MessageEvent<number>) => {
      const wait = this.#waits.get(id);
      this.#waits.delete(id);
      wait?.callback();
    };
    for (const [id, { due }] of this.#waits) {
      worker.postMessage([id, Math.ceil(due - performance.now())]);
    }
  }
}
