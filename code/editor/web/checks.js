// Talks to the checks, which are wasm. `src/wasm.rs` is the other end.

import { fetchFile } from "./course.js";

/**
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {(length: number) => number} editor_buffer
 * @property {() => number} editor_grade
 * @property {() => number} editor_words
 * @property {(task: number) => void} editor_perform
 *
 * What the checks ask of the page.
 * @typedef {object} Host
 * @property {() => void} restart a run begins: the answer is to forget every earlier call
 * @property {(name: string, times: number, packed: Uint8Array) =>
 *   import("./journal.js").Reply} call
 * @property {() => string} printed the start of what this run has printed
 */

const encoder = new TextEncoder();
const decoder = new TextDecoder();

export class Checks {
  /** @type {Exports} */
  #wasm;
  /** @type {Host | undefined} */
  #host;
  #hasPanicked = false;

  /** @param {WebAssembly.Module} module */
  constructor(module) {
    this.module = module;
    this.#wasm = this.#instantiate();
  }

  static async load() {
    // Not the streaming form, which needs a server that knows the media type.
    const bytes = await (await fetchFile("checks.wasm")).arrayBuffer();
    return new Checks(await WebAssembly.compile(bytes));
  }

  #instantiate() {
    const page = {
      restart: () => this.#host?.restart(),
      call: (/** @type {number[]} */ ...[name, nameLength, times, packed, packedLength]) => {
        const text = decoder.decode(this.#view(name, nameLength));
        const reply = this.#host?.call(text, times, this.#view(packed, packedLength).slice());
        if (reply) this.#put(reply.contents);
        return reply?.kind;
      },
      printed: () => this.#put(encoder.encode(this.#host?.printed())),
      attempt: (/** @type {number} */ task) => this.#attempt(task),
    };
    const { exports } = new WebAssembly.Instance(this.module, { page });
    return /** @type {Exports} */ (/** @type {unknown} */ (exports));
  }

  /**
   * @param {{name: string, seed: string}} request
   * @param {Host} host
   * @returns {import("./verdict.js").Verdict}
   */
  grade(request, host) {
    // A panic leaves the memory untidy.
    if (this.#hasPanicked) this.#wasm = this.#instantiate();
    this.#hasPanicked = false;
    this.#host = host;
    this.#put(encoder.encode(JSON.stringify(request)));
    const verdict = JSON.parse(decoder.decode(this.#take(this.#wasm.editor_grade())));
    if ("error" in verdict) throw new Error(verdict.error);
    return verdict;
  }

  /**
   * Random words for Python, which asks for them in the middle of a call.
   * @param {Uint8Array} request
   */
  words(request) {
    this.#put(request);
    return this.#take(this.#wasm.editor_words());
  }

  /**
   * Wasm cannot catch its own panic, which is a trap. JavaScript can.
   * @param {number} task
   */
  #attempt(task) {
    try {
      this.#wasm.editor_perform(task);
      return true;
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError)) throw error;
      this.#hasPanicked = true;
      return false;
    }
  }

  /**
   * @param {number} address
   * @param {number} length
   */
  #view(address, length) {
    return new Uint8Array(this.#wasm.memory.buffer, address >>> 0, length >>> 0);
  }

  /** @param {Uint8Array} bytes */
  #put(bytes) {
    this.#view(this.#wasm.editor_buffer(bytes.length), bytes.length).set(bytes);
  }

  /** @param {number} length */
  #take(length) {
    return this.#view(this.#wasm.editor_buffer(length), length).slice();
  }
}
