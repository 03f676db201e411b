// An exercise's hints, which the page holds folded, and the count of those seen.

export class Hints {
  /**
   * @param {HTMLElement} root the exercise
   * @param {import("./draft.js").Draft} draft
   */
  constructor(root, draft) {
    this.draft = draft;
    this.folds = [...root.querySelectorAll("details")].filter((fold) =>
      fold.matches(".box > .hint"),
    );
    this.folds.forEach((fold, index) => {
      // Not the `toggle` event: printing opens every fold.
      fold.querySelector("summary")?.addEventListener("click", () => draft.seeHints(index + 1));
      fold.open ||= index < draft.work.hints;
    });
  }

  /** Counts the hints that were opened before the editor was. */
  countOpen() {
    this.draft.seeHints(this.folds.findLastIndex((fold) => fold.open) + 1);
  }

  /** Opens the next hint and moves to it. Says whether there was one. */
  showNext() {
    const seen = this.draft.work.hints;
    for (const fold of this.folds.slice(0, seen + 1)) fold.open = true;
    if (seen >= this.folds.length) return false;
    this.draft.seeHints(seen + 1);
    this.folds[seen].querySelector("summary")?.focus();
    return true;
  }
}
