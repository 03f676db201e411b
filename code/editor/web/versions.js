// The earlier versions of an answer, which Reset, an import or another tab replaced.

import { button, element } from "../../labs/web/dom.js";
import { verbatim } from "./verdict.js";

export class Versions {
  #summary = element("summary");
  #list = element("div");
  /** @type {string[]} */
  #shown = [];
  root = element("details", { class: "editor-versions", hidden: "" }, this.#summary, this.#list);

  /**
   * @param {import("./draft.js").Draft} draft
   * @param {() => void} onDone takes the focus, whose button may have gone
   */
  constructor(draft, onDone) {
    this.draft = draft;
    this.onDone = onDone;
  }

  refresh() {
    const { kept } = this.draft.work;
    const isShown = (/** @type {string} */ code, /** @type {number} */ index) =>
      code === this.#shown[index];
    if (kept.length === this.#shown.length && kept.every(isShown)) return;
    this.#shown = [...kept];
    this.root.hidden = kept.length === 0;
    this.#summary.textContent = `Earlier versions (${kept.length})`;
    this.#list.replaceChildren(...kept.map((code, index) => this.#entry(code, index + 1)));
  }

  /**
   * @param {string} code
   * @param {number} number
   */
  #entry(code, number) {
    const restore = button(`Restore version ${number}`, () => {
      this.draft.replace(code);
      this.onDone();
    });
    const forget = button(`Delete version ${number}`, () => {
      if (!confirm(`Delete version ${number} for good?`)) return;
      this.draft.forget(code);
      this.onDone();
    });
    const buttons = element("div", { class: "editor-buttons" }, restore, forget);
    return element("div", {}, verbatim(code), buttons);
  }
}
