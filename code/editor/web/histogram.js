// The histogram of a verdict. It is a table with a bar in each row, so that a screen
// reader finds the numbers where the eye finds the picture.

import { element } from "../../labs/web/dom.js";

/** @typedef {{label: string, expected: number, observed: number}} Row */

/**
 * The count that fills the width. One outsize bar is cut short, to let the rest show.
 * @param {Row[]} rows
 */
function fullScale(rows) {
  const heights = rows.map((row) => Math.max(row.expected, row.observed, 1));
  const [tallest, second] = heights.sort((a, b) => b - a);
  return rows.length < 4 ? tallest : Math.min(tallest, 1.5 * second);
}

/**
 * @param {Row} row
 * @param {number} scale
 */
function line({ label, expected, observed }, scale) {
  const bar = element("i", { class: "histogram-observed" });
  bar.style.width = `${100 * Math.min(observed / scale, 1)}%`;
  bar.classList.toggle("histogram-cut", observed > scale);
  const tick = element("i", { class: "histogram-expected" });
  tick.style.left = `${100 * Math.min(expected / scale, 1)}%`;
  tick.classList.toggle("histogram-cut", expected > scale);
  return element(
    "tr",
    {},
    element("th", { scope: "row" }, label),
    element("td", {}, expected.toFixed()),
    element("td", {}, observed.toFixed()),
    element("td", { "aria-hidden": "true" }, element("div", {}, bar, tick)),
  );
}

/** @param {Row[]} rows */
export function histogram(rows) {
  const scale = fullScale(rows);
  const heading = (/** @type {string} */ kind) =>
    element("th", { scope: "col" }, element("i", { class: `histogram-${kind}` }), kind);
  const headings = [element("td"), heading("expected"), heading("observed")];
  return element(
    "table",
    { class: "histogram", "aria-label": "Histogram of expected and observed counts" },
    element("thead", {}, element("tr", {}, ...headings, element("td", { "aria-hidden": "true" }))),
    element("tbody", {}, ...rows.map((row) => line(row, scale))),
  );
}
