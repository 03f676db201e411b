// Brings the work in a zip into the storage, asking wherever the two disagree.

import { button, element } from "../../labs/web/dom.js";
import { unpack } from "./archive.js";
import { fingerprint, ownCode, standing } from "./course.js";
import { StorageProblem, keep, read, update } from "./storage.js";

/**
 * @typedef {import("./course.js").Exercise} Exercise
 * @typedef {import("./storage.js").Work} Work
 */

/**
 * Returns what to tell the learner.
 * @param {import("./course.js").Course} course
 * @param {File} file
 */
export async function importZip(course, file) {
  let works;
  let rivals;
  try {
    works = await unpack(course, file);
    rivals = [...works].filter(([exercise, theirs]) => differs(exercise, theirs));
  } catch (error) {
    const cause = error instanceof Error ? error.message : error;
    return `Nothing was imported from ${file.name}: ${cause}.`;
  }
  const preferred = rivals.length > 0 ? await ask(file.name, rivals) : [];
  if (preferred === null) return "Nothing was imported.";

  let count = 0;
  for (const [exercise, theirs] of works) {
    try {
      update(exercise.name, (ours) => merge(exercise, ours, theirs, preferred.includes(exercise)));
    } catch (error) {
      if (!(error instanceof StorageProblem)) throw error;
      return (
        `The import stopped at exercise ${exercise.number}, after ${count} of ` +
        `${works.size}: ${error.message}. Keep ${file.name}, which still has them all.`
      );
    }
    count += 1;
  }
  return `Imported the work on ${count} exercise${count === 1 ? "" : "s"} from ${file.name}.`;
}

/**
 * Whether the zip and the storage each have an answer, and not the same one.
 * @param {Exercise} exercise
 * @param {Work} theirs
 */
function differs(exercise, theirs) {
  const ours = ownCode(exercise, read(exercise.name).code);
  return ours !== null && theirs.code !== null && ours !== theirs.code;
}

/**
 * Of two answers, the one that is not chosen is kept as an earlier version.
 * @param {Exercise} exercise
 * @param {Work} ours is changed
 * @param {Work} theirs
 * @param {boolean} preferTheirs
 */
function merge(exercise, ours, theirs, preferTheirs) {
  ours.hints = Math.max(ours.hints, theirs.hints);
  for (const code of theirs.kept) keep(ours, code);
  const { code, checked, points } = theirs;
  if (code === null) return;
  const own = ownCode(exercise, ours.code);
  if (own === code) {
    if (checked === fingerprint(code) && ours.checked !== checked) {
      Object.assign(ours, { checked, points });
    }
  } else if (own === null || preferTheirs) {
    keep(ours, own);
    Object.assign(ours, { code, checked, points });
  } else {
    keep(ours, code);
  }
}

/**
 * @param {Exercise} exercise
 * @param {Work} theirs
 */
function choice(exercise, theirs) {
  const describe = (/** @type {Work} */ work) => {
    const { state, points } = standing(exercise, work);
    return `${state}, ${points} points`;
  };
  const box = element("input", { type: "checkbox" });
  const states = `Here: ${describe(read(exercise.name))}. In the zip: ${describe(theirs)}.`;
  const words = [`${exercise.number} ${exercise.title} `, element("small", {}, states)];
  return { exercise, box, label: element("label", {}, box, element("span", {}, ...words)) };
}

/**
 * Gives the exercises whose answer should be the zip's, or null to import nothing.
 * @param {string} fileName
 * @param {[Exercise, Work][]} rivals
 * @returns {Promise<Exercise[] | null>}
 */
function ask(fileName, rivals) {
  const choices = rivals.map(([exercise, theirs]) => choice(exercise, theirs));
  const question =
    `${fileName} has other answers to these exercises than this browser has. Tick those ` +
    "that it should replace. The answer that you do not choose is kept under “Earlier " +
    "versions”.";
  const dialog = element("dialog", { class: "editor", "aria-labelledby": "import-question" });
  const tickAll = () => choices.forEach(({ box }) => (box.checked = true));
  const buttons = [
    button("Import", () => dialog.close("import")),
    button("Tick all", tickAll),
    button("Cancel", () => dialog.close()),
  ];
  dialog.append(
    element("p", { id: "import-question" }, question),
    ...choices.map(({ label }) => label),
    element("div", { class: "editor-buttons editor-actions" }, ...buttons),
  );
  // mdBook would take an arrow key for a turn of the page.
  dialog.addEventListener("keydown", (event) => event.stopPropagation());
  document.querySelector("main")?.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      const ticked = choices.filter(({ box }) => box.checked).map(({ exercise }) => exercise);
      resolve(dialog.returnValue === "import" ? ticked : null);
    });
  });
}
