// The editor under one exercise: its box of code, its buttons and what they report.

import { button, element, setText } from "../../labs/web/dom.js";
import { CodeBox } from "./code.js";
import { LARGEST_ANSWER, loadCourse, standing } from "./course.js";
import { download } from "./download.js";
import { Draft } from "./draft.js";
import { Hints } from "./hints.js";
import { Judge, Stopped } from "./judge.js";
import { showVerdict, verbatim } from "./verdict.js";
import { Versions } from "./versions.js";

/** @typedef {import("./course.js").Exercise} Exercise */

const KEYS = "Ctrl+Enter checks. Tab indents; press Escape and then Tab to move on.";

/**
 * One Python serves every editor of the page.
 * @type {Judge | undefined}
 */
let sharedJudge;

/**
 * Opens the editor of an exercise.
 * @param {HTMLElement} root the exercise
 * @param {HTMLElement} place what the editor replaces
 * @param {boolean} wasAsked false if it opens only to show saved work
 */
export async function start(root, place, wasAsked) {
  const course = await loadCourse();
  const exercise = course.exercises.find(({ name }) => name === root.dataset.exercise);
  if (!exercise) throw new Error("the list of exercises is from another build");
  sharedJudge ??= new Judge(course.timeLimit);
  const workbench = new Workbench(root, exercise, sharedJudge);
  place.replaceWith(workbench.root);
  if (wasAsked) workbench.box.view.focus();
}

/**
 * The seed that was typed, or a fresh one of nine digits at most; null for a bad one.
 * @param {string} typed
 */
function chooseSeed(typed) {
  if (typed === "") return `${crypto.getRandomValues(new Uint32Array(1))[0] % 1e9}`;
  return /^\d{1,20}$/.test(typed) && BigInt(typed) < 2n ** 64n ? `${BigInt(typed)}` : null;
}

class Workbench {
  #standing = element("small", { class: "editor-standing" });
  #warning = element("p", { class: "editor-warning", role: "alert" });
  #status = element("p", { class: "editor-status", role: "status" });
  #result = element("div", { class: "editor-result" });
  #seed = element("input", { inputmode: "numeric", placeholder: "fresh", autocomplete: "off" });
  #whileIdle = [button("Check", () => this.#check()), button("Run", () => this.#run())];
  #stop = button("Stop", () => this.#isBusy && this.judge.stop());
  #isBusy = false;

  /**
   * @param {HTMLElement} exerciseRoot
   * @param {Exercise} exercise
   * @param {Judge} judge
   */
  constructor(exerciseRoot, exercise, judge) {
    this.exercise = exercise;
    this.judge = judge;
    this.draft = new Draft(exercise, () => this.#refresh());
    this.hints = new Hints(exerciseRoot, this.draft);
    this.versions = new Versions(this.draft, () => this.box.view.focus());
    const keys = `editor-keys-${exercise.name}`;
    /** @type {CodeBox} */
    this.box = new CodeBox({
      code: this.draft.code,
      attributes: {
        "aria-label": `Your answer to exercise ${exercise.number}, in Python`,
        "aria-describedby": keys,
      },
      onEdit: (code) => this.draft.write(code),
      onTooLarge: () => this.#say(`An answer may not exceed ${LARGEST_ANSWER >> 20} MiB.`, "bad"),
      onSubmit: () => this.#check(),
    });
    this.root = element(
      "div",
      { class: "editor", role: "group", "aria-label": `Editor of exercise ${exercise.number}` },
      this.box.view.dom,
      element("p", {}, this.#standing, " ", element("small", { id: keys }, KEYS)),
      this.#buttons(),
      this.#warning,
      this.#status,
      this.#result,
      this.versions.root,
    );
    // mdBook would take these keys for a search, or for a turn of the page.
    this.root.addEventListener("keydown", (event) => event.stopPropagation());
    // Python can load while the learner types.
    this.root.addEventListener("focusin", () => judge.prepare(), { once: true });
    this.#setBusy(false);
    this.hints.countOpen();
    this.#refresh();
  }

  #buttons() {
    return element(
      "div",
      { class: "editor-buttons editor-actions" },
      ...this.#whileIdle,
      this.#stop,
      button("Hint", () => this.#hint()),
      button("Reset", () => this.#reset()),
      button("Download", () => this.#download()),
      element("label", {}, "Seed", this.#seed),
    );
  }

  #refresh() {
    const { draft, exercise } = this;
    this.box.show(draft.code);
    this.versions.refresh();
    const { state, points } = standing(exercise, draft.work);
    const word = state[0].toUpperCase() + state.slice(1);
    setText(this.#standing, `${word}, ${points} of ${exercise.points} points.`);
    let warning = "";
    if (draft.problem) {
      warning = `Your work is not being saved: ${draft.problem}. Download it before you leave.`;
    } else if (draft.hasDisplaced) {
      warning = "Another tab had saved a different answer. It is kept under “Earlier versions”.";
    }
    setText(this.#warning, warning);
  }

  /**
   * @param {string} text
   * @param {"good" | "bad"} [tone]
   */
  #say(text, tone) {
    setText(this.#status, text);
    if (tone) this.#status.dataset.tone = tone;
    else delete this.#status.dataset.tone;
  }

  /** @param {boolean} isBusy */
  #setBusy(isBusy) {
    this.#isBusy = isBusy;
    this.root.dataset.state = isBusy ? "busy" : "idle";
    // A button that is truly disabled would drop the keyboard's focus.
    for (const each of this.#whileIdle) each.setAttribute("aria-disabled", `${isBusy}`);
    this.#stop.setAttribute("aria-disabled", `${!isBusy}`);
  }

  /** @param {() => Promise<void>} job */
  async #attempt(job) {
    if (this.#isBusy) return;
    this.#setBusy(true);
    this.#result.replaceChildren();
    try {
      await job();
    } catch (error) {
      const message = error instanceof Error ? error.message : `${error}`;
      this.#say(message, error instanceof Stopped ? undefined : "bad");
    }
    this.#setBusy(false);
  }

  #check() {
    return this.#attempt(async () => {
      const { name, number, points } = this.exercise;
      const { code } = this.draft;
      const seed = chooseSeed(this.#seed.value.trim());
      if (seed === null) throw new Error("A seed is a whole number from 0 to 2⁶⁴ − 1.");
      const verdict = await this.judge.check({ name, code, seed }, (text) => this.#say(text));
      this.draft.score(code, verdict.points);
      this.#result.replaceChildren(...showVerdict(verdict));
      const heading = `${number} ${name}: ${verdict.points} of ${points} points (seed ${seed})`;
      this.#say(heading, verdict.complete ? "good" : "bad");
    });
  }

  #run() {
    return this.#attempt(async () => {
      const output = verbatim("");
      const print = (/** @type {string} */ text) => {
        if (!output.isConnected) this.#result.append(output);
        output.append(text);
      };
      const answer = { name: this.exercise.name, code: this.draft.code };
      const failure = await this.judge.run(answer, (text) => this.#say(text), print);
      if (failure) {
        this.#result.append(verbatim(failure));
        this.#say("Your program stopped with an error.", "bad");
      } else if (output.isConnected) {
        this.#say("Your program ran to its end.");
      } else {
        this.#say("Your program printed nothing. To try a function, call it and print the result.");
      }
    });
  }

  #hint() {
    if (!this.hints.showNext()) this.#say("There are no more hints. The solution is below them.");
  }

  #reset() {
    if (this.draft.code === this.exercise.starter) return this.#say("This is the starter already.");
    if (!confirm("Start again? Your present code will be kept under “Earlier versions”.")) return;
    this.draft.replace(this.exercise.starter);
    this.#result.replaceChildren();
    this.#say("This is the starter again.");
  }

  #download() {
    download(this.exercise.file, new Blob([this.draft.code], { type: "text/x-python" }));
  }
}
