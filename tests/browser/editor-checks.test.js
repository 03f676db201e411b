// The built checks, with a stand-in for Python.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { Checks } from "../../code/editor/web/checks.js";

const file = path.join(process.env.BOOK ?? "book", "editor/checks.wasm");
const REPLY = "R".charCodeAt(0);

test("a panic in the wasm fails only its check, however often it comes", async () => {
  const checks = new Checks(await WebAssembly.compile(readFileSync(file)));
  // No vector can be so long in wasm, so Rust panics on making room for it.
  const outsize = /** @type {Uint8Array} */ ({ length: 2 ** 31 });
  const called = new Set();
  /** @type {import("../../code/editor/web/checks.js").Host["call"]} */
  function call(name, _, packed) {
    // The file is read for each run, and a call that failed is made again afterwards.
    const isNew = name !== "" && !called.has(`${name} ${packed}`);
    called.add(`${name} ${packed}`);
    return { kind: REPLY, contents: isNew ? outsize : new Uint8Array() };
  }
  const host = { restart() {}, call, printed: () => "" };
  for (const seed of ["1", "2"]) {
    called.clear();
    const { marks, points } = checks.grade({ name: "darts", seed }, host);
    assert.equal(points, 0);
    assert(marks.length > 1);
    for (const { reasons } of marks) {
      assert.match(JSON.stringify(reasons), /The check stopped at: capacity overflow/);
    }
  }
});
