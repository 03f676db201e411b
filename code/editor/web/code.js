// The box in which code is typed: CodeMirror, set up for Python.

import { indentWithTab, isolateHistory } from "@codemirror/commands";
import { python } from "@codemirror/lang-python";
import { HighlightStyle, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { EditorState, Prec } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { minimalSetup } from "codemirror";
import { LARGEST_ANSWER } from "./course.js";

/** `editor.css` colours these classes, for each of the book's themes. */
const COLOURS = HighlightStyle.define([
  { tag: tags.keyword, class: "code-keyword" },
  { tag: [tags.number, tags.bool, tags.null], class: "code-number" },
  { tag: tags.string, class: "code-string" },
  { tag: tags.comment, class: "code-comment" },
  { tag: tags.function(tags.definition(tags.variableName)), class: "code-name" },
]);

/** @param {import("@codemirror/state").Text} text */
function fits(text) {
  // No UTF-16 unit takes more than three bytes.
  if (3 * text.length <= LARGEST_ANSWER) return true;
  return new TextEncoder().encode(text.toString()).length <= LARGEST_ANSWER;
}

/**
 * @typedef {object} Options
 * @property {string} code
 * @property {Record<string, string>} attributes its label and description
 * @property {(code: string) => void} onEdit
 * @property {() => void} onTooLarge
 * @property {() => void} onSubmit
 */

export class CodeBox {
  #isShowing = false;

  /** @param {Options} options */
  constructor({ code, attributes, onEdit, onTooLarge, onSubmit }) {
    const submit = () => {
      onSubmit();
      return true;
    };
    const limit = EditorState.transactionFilter.of((change) => {
      if (!change.docChanged || fits(change.newDoc)) return change;
      onTooLarge();
      return [];
    });
    this.view = new EditorView({
      doc: code,
      extensions: [
        minimalSetup,
        lineNumbers(),
        python(),
        indentUnit.of("    "),
        syntaxHighlighting(COLOURS),
        Prec.high(keymap.of([{ key: "Mod-Enter", run: submit }, indentWithTab])),
        EditorView.contentAttributes.of({ ...attributes, tabindex: "0" }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (docChanged && !this.#isShowing) onEdit(state.doc.toString());
        }),
        limit,
      ],
    });
  }

  /**
   * Shows code that was not typed here. It is one step for Undo.
   * @param {string} code
   */
  show(code) {
    const { doc } = this.view.state;
    if (doc.toString() === code) return;
    this.#isShowing = true;
    this.view.dispatch({
      changes: { from: 0, to: doc.length, insert: code },
      annotations: isolateHistory.of("full"),
    });
    this.#isShowing = false;
  }
}
