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

export async function compileChecks() {
  // Not the streaming form, which needs a server that knows the media type.
  return WebAssembly.compile(await (await fetchFile("checks.wasm")).arrayBuffer());
}

/** Serves one grading, since a panic leaves its memory untidy. */
export class Checks {
  /** @type {Exports} */
  #wasm;

  /**
   * @param {WebAssembly.Module} module
   * @param {Host} host
   */
  constructor(module, host) {
    const page = {
      restart: host.restart,
      call: (/** @type {number[]} */ ...[name, nameLength, times, packed, packedLength]) => {
        const text = decoder.decode(this.#view(name, nameLength));
        const reply = host.call(text, times, this.#view(packed, packedLength).slice());
        this.#put(reply.contents);
        return reply.kind;
      },
      printed: () => this.#put(encoder.encode(host.printed())),
      attempt: (/** @type {number} */ task) => this.#attempt(task),
    };
    const { exports } = new WebAssembly.Instance(module, { page });
    this.#wasm = /** @type {Exports} */ (/** @type {unknown} */ (exports));
  }

  /**
   * @param {{name: string, seed: string}} request
   * @returns {import("./verdict.js").Verdict}
   */
  grade(request) {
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
      if (error instanceof WebAssembly.RuntimeError) return false;
      throw error;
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
