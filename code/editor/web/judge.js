// The page's end of the line to the worker that runs Python, and the clock on it.
//
// Nothing can interrupt a worker, so one that is out of time is ended. A new one then
// grades the answer again, from a journal of the replies so far, in which the call that
// never returned is marked. So the checks word that failure as they do in a terminal.

/**
 * @typedef {{name: string, code: string}} Answer
 * @typedef {import("./journal.js").Event} Event
 * @typedef {import("./worker.js").Request} Request
 * @typedef {import("./worker.js").Message} Message
 * @typedef {(text: string) => void} Listener
 */

import { OUT_OF_TIME } from "./journal.js";

/** The reader has pressed Stop, or has started another job. */
export class Stopped extends Error {}

export class Judge {
  /** @type {Worker | undefined} */
  #worker;
  #isReady = false;
  /**
   * Takes the worker's messages while there is a job.
   * @type {((message: Message) => void) | undefined}
   */
  #job;

  /** @param {number} timeLimit the seconds that an answer may spend on one check */
  constructor(timeLimit) {
    this.timeLimit = timeLimit;
  }

  /** Starts loading Python, unless that has begun. */
  prepare() {
    if (this.#worker) return this.#worker;
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    // One that has been ended may still have messages on their way.
    worker.onmessage = ({ data }) => worker === this.#worker && this.#receive(data);
    worker.onerror = (event) => {
      event.preventDefault();
      this.#receive({ type: "fault", cause: event.message || "worker.js could not be loaded" });
    };
    this.#worker = worker;
    return worker;
  }

  stop() {
    if (this.#job) this.#receive({ type: "stopped" });
  }

  /**
   * @param {Answer & {seed: string}} answer
   * @param {Listener} onProgress
   * @returns {Promise<import("./verdict.js").Verdict>}
   */
  async check(answer, onProgress) {
    /** @type {Event[]} */
    const journal = [];
    for (;;) {
      const request = /** @type {const} */ ({ type: "check", ...answer, journal });
      const known = journal.length;
      const end = await this.#ask(request, onProgress, (event) => journal.push(event));
      if (end.type === "verdict") return end.verdict;
      if (known > 0 && journal.length === known) {
        throw new Error("The checks themselves could not finish in this page.");
      }
      const kind = end.type === "crashed" ? end.kind : OUT_OF_TIME;
      journal.push({ kind, contents: new Uint8Array() });
    }
  }

  /**
   * Runs an answer as a program, and gives the reason if it failed.
   * @param {Answer} answer
   * @param {Listener} onProgress
   * @param {Listener} onPrint
   */
  async run(answer, onProgress, onPrint) {
    const onEvent = (/** @type {Event} */ event) => "printed" in event && onPrint(event.printed);
    const end = await this.#ask({ type: "run", ...answer }, onProgress, onEvent);
    if (end.type === "ran" || end.type === "crashed") return end.failure;
    throw new Error(`Your program was stopped after ${this.timeLimit} s.`);
  }

  /** @param {Message} message */
  #receive(message) {
    if (message.type === "ready") this.#isReady = true;
    if (["fault", "stopped", "late", "crashed"].includes(message.type)) {
      this.#worker?.terminate();
      this.#worker = undefined;
      this.#isReady = false;
    }
    this.#job?.(message);
  }

  /**
   * Gives the message that ends the job.
   * @param {Request} request
   * @param {Listener} onProgress
   * @param {(event: Event) => void} onEvent
   * @returns {Promise<Message>}
   */
  async #ask(request, onProgress, onEvent) {
    this.stop();
    if (!this.#isReady) onProgress("Loading Python…");
    this.prepare().postMessage(request);
    /** @type {ReturnType<typeof setTimeout> | undefined} */
    let timer;
    const late = () => this.#receive({ type: "late" });
    /** @type {Message} */
    const end = await new Promise((resolve) => {
      this.#job = (message) => {
        if (message.type === "ready") return;
        if (message.type === "event") return onEvent(message.event);
        clearTimeout(timer);
        if (message.type === "progress") {
          if (message.isTimed) timer = setTimeout(late, 1000 * this.timeLimit);
          return onProgress(message.text);
        }
        this.#job = undefined;
        resolve(message);
      };
    });
    if (end.type === "stopped") throw new Stopped("Stopped.");
    if (end.type === "fault") throw new Error(`Python could not run in this page: ${end.cause}`);
    return end;
  }
}
