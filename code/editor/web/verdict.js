// Shows a verdict. `src/verdict.rs` has cut the terminal's text into these parts.

import { element } from "../../labs/web/dom.js";
import { histogram } from "./histogram.js";

/**
 * @typedef {{prose: string} | {verbatim: string}
 *   | {histogram: import("./histogram.js").Row[]}} Block
 * @typedef {{word: string, score: string, name: string, reasons: Block[]}} Mark
 * @typedef {object} Verdict
 * @property {number} points
 * @property {boolean} complete whether every check passed
 * @property {Mark[]} marks none, if no check could be run
 * @property {Block[]} remarks on the answer as a whole
 */

/** @param {string} text */
export function verbatim(text) {
  // It may scroll, so a keyboard must be able to reach it.
  return element("pre", { tabindex: 0 }, text);
}

/**
 * Sets what stands between backticks as code.
 * @param {string} text
 */
function withCode(text) {
  const parts = text.split(/`([^`]+)`/);
  return parts.map((part, index) => (index % 2 ? element("code", {}, part) : part));
}

/** @param {Block} block */
function show(block) {
  if ("histogram" in block) return histogram(block.histogram);
  return "prose" in block ? element("p", {}, ...withCode(block.prose)) : verbatim(block.verbatim);
}

/** @param {Mark} mark */
function showMark({ word, score, name, reasons }) {
  const title = element(
    "p",
    { class: "mark-title" },
    element("span", { class: "mark-word" }, `${word} `),
    element("span", {}, `${score} `),
    element("span", {}, ...withCode(name)),
  );
  const details = element("div", { class: "mark-reasons" }, ...reasons.map(show));
  return element("div", { class: `mark mark-${word.toLowerCase()}` }, title, details);
}

/** @param {Verdict} verdict */
export function showVerdict({ marks, remarks }) {
  return [...marks.map(showMark), ...remarks.map(show)];
}
