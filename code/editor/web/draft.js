// The work in one open editor, kept in step with the storage and so with other tabs.

import { fingerprint, ownCode } from "./course.js";
import { StorageProblem, blank, keep, read, update, watch } from "./storage.js";

/** @typedef {import("./storage.js").Work} Work */

export class Draft {
  /** Everything that the learner has done, whether or not it could be saved. */
  work = blank();
  /** Why the storage cannot be used, if it cannot. */
  problem = "";
  /** Whether saving has displaced code from another tab. */
  hasDisplaced = false;
  /**
   * Changes that the storage has yet to take, each under the name of what it sets.
   * @type {Map<string, (work: Work) => void>}
   */
  #unsaved = new Map();
  /**
   * The code that this tab last saw in the storage.
   * @type {string | null}
   */
  #base = null;

  /**
   * @param {import("./course.js").Exercise} exercise
   * @param {() => void} onChange called after each change, made here or elsewhere
   */
  constructor(exercise, onChange) {
    this.exercise = exercise;
    this.onChange = onChange;
    this.#load();
    watch(() => {
      if (this.#unsaved.size === 0) this.#load();
      onChange();
    });
    addEventListener("beforeunload", (event) => {
      if (this.#unsaved.size > 0) event.preventDefault();
    });
  }

  get code() {
    return this.work.code ?? this.exercise.starter;
  }

  /** @param {string} code */
  write(code) {
    this.#change("code", (work) => (work.code = code));
  }

  /**
   * Puts other code in the editor, and keeps what was there.
   * @param {string} code
   */
  replace(code) {
    const old = ownCode(this.exercise, this.code);
    if (old !== null) this.#change(`kept ${old}`, (work) => keep(work, old));
    this.write(code);
  }

  /** @param {string} code an earlier version */
  forget(code) {
    this.#change(`kept ${code}`, (work) => {
      work.kept = work.kept.filter((other) => other !== code);
    });
  }

  /**
   * @param {string} code what was checked, which may have been edited since
   * @param {number} points
   */
  score(code, points) {
    const checked = fingerprint(code);
    this.#change("points", (work) => Object.assign(work, { checked, points }));
  }

  /** @param {number} count */
  seeHints(count) {
    if (count <= this.work.hints) return;
    this.#change("hints", (work) => (work.hints = Math.max(work.hints, count)));
  }

  #load() {
    this.#attempt(() => {
      const stored = read(this.exercise.name);
      const { code } = this.work;
      if (stored.code === null && code !== null) {
        // The storage was cleared, and this tab has the only copy.
        this.#unsaved.set("code", (work) => (work.code = code));
        throw new StorageProblem("the browser’s storage has been cleared");
      }
      return stored;
    });
  }

  /**
   * @param {string} name
   * @param {(work: Work) => void} change
   */
  #change(name, change) {
    this.#unsaved.set(name, change);
    change(this.work);
    const save = () => update(this.exercise.name, (stored) => this.#merge(stored));
    if (this.#attempt(save)) this.#unsaved.clear();
    this.onChange();
  }

  /**
   * Makes this tab's changes to the stored record. If they overwrite code that this
   * tab has never shown, that code is kept.
   * @param {Work} stored
   */
  #merge(stored) {
    const theirs = stored.code === this.#base ? null : ownCode(this.exercise, stored.code);
    for (const change of this.#unsaved.values()) change(stored);
    if (theirs !== null && theirs !== stored.code) {
      keep(stored, theirs);
      this.hasDisplaced = true;
    }
  }

  /**
   * Takes up the record that `action` returns, and says whether there was one.
   * @param {() => Work} action
   */
  #attempt(action) {
    try {
      this.work = action();
    } catch (error) {
      if (!(error instanceof StorageProblem)) throw error;
      this.problem = error.message;
      return false;
    }
    this.#base = this.work.code;
    this.problem = "";
    return true;
  }
}
