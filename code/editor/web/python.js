// Pyodide, with the grader's harness and `python/page.py` on its path.

import { fetchFile } from "./course.js";
import { CRASH, STACK_OVERFLOW } from "./journal.js";

/**
 * @typedef {import("./judge.js").Answer} Answer
 * @typedef {import("pyodide/ffi").PyProxy} PyProxy
 * @typedef {(text: string) => void} Printer
 *
 * `harness.json`, which the build writes.
 * @typedef {object} Harness
 * @property {Record<string, string>} modules by file name
 * @property {Record<string, string>} descriptions by exercise
 */

const FOLDER = "/harness";
/** In bytes, as in `pipe.py`. */
const MOST_MEMORY = 1024 << 20;

/** Python has died, and this worker is of no more use. */
export class Crash extends Error {
  /** @param {unknown} cause */
  constructor(cause) {
    const isTooDeep = /call stack|recursion/i.test(`${cause}`);
    super(isTooDeep ? "Your program overflowed its stack." : "Your program crashed.");
    this.kind = isTooDeep ? STACK_OVERFLOW : CRASH;
  }
}

/**
 * @template T
 * @param {() => T} action runs the learner's code, whose exceptions the harness catches
 */
function perilously(action) {
  try {
    return action();
  } catch (error) {
    throw new Crash(error);
  }
}

/** Pyodide has no setting for this. It turns a refusal to grow into a MemoryError. */
function limitMemory() {
  const { grow } = WebAssembly.Memory.prototype;
  WebAssembly.Memory.prototype.grow = function (/** @type {number} */ pages) {
    if (this.buffer.byteLength + 65536 * pages > MOST_MEMORY) throw new RangeError("out of memory");
    return grow.call(this, pages);
  };
}

/**
 * Pyodide waits for ever if its wasm does not come, or comes without its media type.
 * This mends the second, and gives a promise that fails on the first.
 * @returns {Promise<never>}
 */
function watchWasm() {
  return new Promise((_, reject) => {
    WebAssembly.instantiateStreaming = async (source, imports) => {
      try {
        const response = await source;
        if (!response.ok) throw new Error(`${response.url} gave status ${response.status}`);
        return await WebAssembly.instantiate(await response.arrayBuffer(), imports);
      } catch (error) {
        reject(error);
        throw error;
      }
    };
  });
}

/** @returns {Promise<import("pyodide").PyodideAPI>} */
async function loadPyodide() {
  const indexURL = new URL("pyodide/", import.meta.url).href;
  const [loader, core] = await Promise.all([
    import(`${indexURL}pyodide.js`),
    import(`${indexURL}pyodide.asm.js`),
  ]);
  // The harness takes what Python prints. Anything that goes round it is dropped.
  const ignore = () => {};
  const failure = watchWasm();
  const loaded = loader.loadPyodide({
    indexURL,
    packageBaseUrl: indexURL,
    createPyodideModule: core.default,
    env: { PYTHONHASHSEED: "0" },
    stdout: ignore,
    stderr: ignore,
  });
  return Promise.race([loaded, failure]);
}

export class Python {
  #hasNumpy = false;
  /** @type {PyProxy | undefined} */
  #check;

  /**
   * @param {import("pyodide").PyodideAPI} pyodide
   * @param {Harness} harness
   */
  constructor(pyodide, { modules, descriptions }) {
    limitMemory();
    pyodide.FS.mkdirTree(FOLDER);
    for (const [name, text] of Object.entries(modules)) {
      pyodide.FS.writeFile(`${FOLDER}/${name}`, text);
    }
    pyodide.runPython(`import sys; sys.path.insert(0, "${FOLDER}")`);
    this.pyodide = pyodide;
    this.descriptions = descriptions;
    this.page = pyodide.pyimport("page");
  }

  static async load() {
    const harness = fetchFile("harness.json").then((response) => response.json());
    return new Python(...(await Promise.all([loadPyodide(), harness])));
  }

  /** @param {Answer} answer */
  lacksNumpy({ name, code }) {
    return !this.#hasNumpy && this.page.needs_numpy(this.descriptions[name], code);
  }

  async loadNumpy() {
    const wheel = await (await fetchFile("numpy.whl")).arrayBuffer();
    const extractDir = this.pyodide.runPython("__import__('site').getsitepackages()[0]");
    this.pyodide.unpackArchive(wheel, "zip", { extractDir });
    this.pyodide.runPython("__import__('importlib').invalidate_caches(); import numpy");
    this.#hasNumpy = true;
  }

  /**
   * Gives the answer a fresh namespace for the calls that follow.
   * @param {Answer} answer
   * @param {(request: Uint8Array) => Uint8Array} words
   * @param {Printer} print
   */
  restart({ name, code }, words, print) {
    this.#check?.destroy();
    const supply = (/** @type {PyProxy} */ request) => words(request.toJs());
    this.#check = perilously(() => this.page.Check(this.descriptions[name], code, supply, print));
  }

  /**
   * @param {string} name
   * @param {number} times
   * @param {Uint8Array} packed
   * @returns {import("./journal.js").Reply}
   */
  call(name, times, packed) {
    const reply = perilously(() => this.#check?.call(name, times, packed));
    const [kind, contents] = reply.toJs();
    reply.destroy();
    return { kind, contents };
  }

  /**
   * Runs an answer as a program, and gives the reason if it failed.
   * @param {Answer} answer
   * @param {Printer} print
   * @returns {string}
   */
  run({ name, code }, print) {
    this.#check?.destroy();
    this.#check = undefined;
    return perilously(() => this.page.run(this.descriptions[name], code, print));
  }
}
