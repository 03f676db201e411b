// Every model answer passes in the page, and every starter fails.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { Editor } from "../../code/editor/tools/driver.js";
import { exercises, visit } from "./editor-site.js";

/** As for the grader's own tests: `MONTE_EXERCISE=6,7,darts`. */
const chosen = process.env.MONTE_EXERCISE?.split(",");

/** @param {string} name */
function isChosen(name) {
  const chapter = `${parseInt(exercises.get(name) ?? "")}`;
  return !chosen || chosen.includes(name) || chosen.includes(chapter);
}

test("every exercise has an editor", { skip: !!chosen }, () => {
  const folders = readdirSync("exercises").filter((name) => /^\d\d-/.test(name));
  assert.deepEqual([...exercises.keys()].sort(), folders.map((name) => name.slice(3)).sort());
});

const names = [...exercises.keys()].filter(isChosen);

test("the course", { concurrency: 2 }, async (course) => {
  /** @param {string} chapter its page, in which one Python serves every exercise */
  const visitChapter = (chapter) =>
    course.test(chapter, async (t) => {
      const { page } = await visit(t, chapter);
      for (const name of names.filter((each) => exercises.get(each) === chapter)) {
        await t.test(name, async () => passesOnlyWhenSolved(await Editor.open(page, name)));
      }
    });
  await Promise.all([...new Set(names.map((name) => exercises.get(name) ?? ""))].map(visitChapter));
});

/** @param {Editor} editor */
async function passesOnlyWhenSolved(editor) {
  const verdict = async () => `${await editor.check()}\n${await editor.result.innerText()}`;
  assert.match(await verdict(), /^\S+ \S+: 0 of \d+ points[^]*FAIL/);
  await editor.write(await editor.solution());
  const solved = await verdict();
  assert.match(solved, /^\S+ \S+: (\d+) of \1 points/);
  assert.doesNotMatch(solved, /FAIL/);
}
