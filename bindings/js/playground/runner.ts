import type { Job, Reply } from "./messages.js";

/** An outdated job gets this long to end by itself, which is cheaper than a new worker. */
const PATIENCE_MS = 200;

/** Runs the latest job in a worker, and passes on no reply to an earlier one. */
export class Runner {
  readonly #onReply: (reply: Reply) => void;
  #worker: Worker;
  #isBusy = false;
  #waiting: Job | undefined;
  #deadline: ReturnType<typeof setTimeout> | undefined;

  constructor(onReply: (reply: Reply) => void) {
    this.#onReply = onReply;
    this.#worker = this.#newWorker();
  }

  submit(job: Job): void {
    this.#waiting = job;
    if (!this.#isBusy) {
      this.#startWaiting();
      return;
    }
    this.#deadline ??= setTimeout(() => {
      this.#worker.terminate();
      this.#worker = this.#newWorker();
      this.#startWaiting();
    }, PATIENCE_MS);
  }

  #startWaiting(): void {
    clearTimeout(this.#deadline);
    this.#deadline = undefined;
    this.#isBusy = this.#waiting !== undefined;
    if (this.#waiting) this.#worker.postMessage(this.#waiting);
    this.#waiting = undefined;
  }

  #newWorker(): Worker {
    const worker = new Worker(new URL("worker.ts", import.meta.url), { type: "module" });
    const receive = (reply: Reply): void => {
      if (worker !== this.#worker) return;
      if (!this.#waiting) this.#onReply(reply);
      if (reply.type === "end") this.#startWaiting();
    };
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      receive(data);
    };
    worker.onerror = () => {
      this.#onReply({ type: "end", error: "The library did not load. Try reloading the page." });
    };
    return worker;
  }
}
