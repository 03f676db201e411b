// The page of progress. The build writes its table, and this fills it in.

import { button, element, setText } from "../../labs/web/dom.js";
import { pack } from "./archive.js";
import { loadCourse, standing } from "./course.js";
import { download } from "./download.js";
import { importZip } from "./import.js";
import { StorageProblem, blank, read, watch } from "./storage.js";

/**
 * @typedef {import("./course.js").Course} Course
 * @typedef {import("./course.js").Exercise} Exercise
 * @typedef {Map<Exercise, import("./storage.js").Work>} Works
 */

const ZIP_NAME = "monte-course.zip";

/**
 * The work on every exercise, and a warning if some cannot be read.
 * @param {Course} course
 */
function readAll(course) {
  /** @type {Works} */
  const works = new Map();
  const unread = [];
  let cause = "";
  for (const exercise of course.exercises) {
    try {
      works.set(exercise, read(exercise.name));
    } catch (error) {
      if (!(error instanceof StorageProblem)) throw error;
      works.set(exercise, blank());
      unread.push(exercise.number);
      cause = error.message;
    }
  }
  const which = unread.length === works.size ? "" : ` on ${unread.join(", ")}`;
  return { works, warning: cause && `Your work${which} cannot be shown or exported: ${cause}.` };
}

/**
 * @param {HTMLElement} root
 * @param {Works} works
 */
function fillTable(root, works) {
  for (const [exercise, work] of works) {
    const row = root.querySelector(`tr[data-name="${exercise.name}"]`);
    if (!row) continue;
    const { state, points } = standing(exercise, work);
    const [, stateCell, pointsCell, hintsCell] = row.children;
    row.setAttribute("data-standing", state);
    setText(stateCell, state);
    setText(pointsCell, `${points} of ${exercise.points}`);
    setText(hintsCell, `${Math.min(work.hints, exercise.hints)} of ${exercise.hints}`);
  }
}

/** @param {Works} works */
function summary(works) {
  let done = 0;
  let earned = 0;
  let possible = 0;
  for (const [exercise, work] of works) {
    const { state, points } = standing(exercise, work);
    if (state === "done") done += 1;
    earned += points;
    possible += exercise.points;
  }
  return `${done} of ${works.size} done, ${earned} of ${possible} points.`;
}

/** @param {HTMLElement} root */
export async function start(root) {
  const course = await loadCourse();
  const total = element("p", { class: "editor-total" });
  const alert = element("p", { class: "editor-warning", role: "alert" });
  const status = element("p", { class: "editor-status", role: "status" });
  const picker = element("input", { type: "file", accept: ".zip", hidden: "" });

  function refresh() {
    const { works, warning } = readAll(course);
    fillTable(root, works);
    setText(total, summary(works));
    setText(alert, warning);
  }

  async function exportZip() {
    download(ZIP_NAME, await pack(course, readAll(course).works));
    setText(status, `Exported ${ZIP_NAME}.`);
  }

  async function importPicked() {
    const file = picker.files?.[0];
    if (!file) return;
    setText(status, "");
    setText(status, await importZip(course, file));
    picker.value = "";
    refresh();
  }

  picker.addEventListener("change", importPicked);
  const buttons = element(
    "div",
    { class: "editor-buttons editor-actions" },
    button("Export a zip", exportZip),
    button("Import a zip", () => picker.click()),
    picker,
  );
  root.prepend(element("div", { class: "editor" }, total, buttons, alert, status));
  refresh();
  watch(refresh);
}
