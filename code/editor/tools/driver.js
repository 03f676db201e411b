// Uses an editor as a reader does: shared by the browser tests and the benchmark.

import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";

/** @typedef {import("playwright-core").Page} Page */

/**
 * The page of each exercise that has an editor in a built book.
 * @param {string} folder
 */
export function exercisePages(folder) {
  const pages = readdirSync(folder).filter((name) => /^\d.*\.html$/.test(name));
  const exercisesOf = (/** @type {string} */ page) => [
    ...readFileSync(path.join(folder, page), "utf8").matchAll(/ data-exercise="([^"]+)"/g),
  ];
  return new Map(pages.flatMap((page) => exercisesOf(page).map(([, name]) => [name, page])));
}

export class Editor {
  /**
   * @param {Page} page
   * @param {string} name
   */
  constructor(page, name) {
    this.page = page;
    this.root = page.locator(`#exercise-${name}`);
    this.box = this.root.getByRole("textbox", { name: "Your answer" });
    this.status = this.root.getByRole("status");
    this.warning = this.root.getByRole("alert");
    this.result = this.root.locator(".editor-result");
  }

  /**
   * @param {Page} page
   * @param {string} name an exercise with no saved work, whose editor is still shut
   */
  static async open(page, name) {
    const editor = new Editor(page, name);
    await editor.click("Write your answer");
    await editor.box.waitFor();
    return editor;
  }

  /** @param {string} label */
  click(label) {
    return this.root.getByRole("button", { name: label, exact: true }).click();
  }

  /**
   * Replaces the code, as pasting over it would.
   * @param {string} code
   */
  async write(code) {
    await this.box.press("ControlOrMeta+a");
    await this.box.evaluate((box, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }, code);
  }

  /** The code, as Download gives it: the box draws only the lines that are in view. */
  async code() {
    const [download] = await Promise.all([
      this.page.waitForEvent("download"),
      this.click("Download"),
    ]);
    return readFileSync(await download.path(), "utf8");
  }

  /** The model answer that the page shows. */
  async solution() {
    return (await this.root.locator(".box > .solution code.language-python").last().textContent()) ?? "";
  }

  /** Waits for the end of a check or a run, and gives the line that sums it up. */
  async outcome() {
    await this.root.locator(".editor[data-state=idle]").waitFor();
    return this.status.innerText();
  }

  /** @param {number} seed */
  async check(seed = 1) {
    await this.root.getByLabel("Seed").fill(`${seed}`);
    await this.click("Check");
    return this.outcome();
  }

  async run() {
    await this.click("Run");
    return this.outcome();
  }
}
