import axe from "axe-core";

/**
 * What axe finds serious in the book's own content; the frame round it is mdBook's.
 * @param {import("playwright-core").Page} page
 * @param {string} part a selector
 */
export async function accessibilityProblems(page, part = "main") {
  await page.evaluate(axe.source);
  /** @type {import("axe-core").Result[]} */
  const violations = await page.evaluate(
    // A formula has the colour of its sentence, and dozens of elements to measure.
    `axe.run({ include: ["${part}"], exclude: [".katex-html"] },
             { resultTypes: ["violations"] }).then((result) => result.violations)`,
  );
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
}
