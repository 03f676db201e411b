// Writes the editor's scripts, Pyodide, NumPy and their licences into the folder that
// is named. `cargo book` runs this, and adds the checks and the list of exercises.

import { copyFileSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { wheel } from "./numpy.js";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const ENTRIES = ["workbench.js", "progress.js", "worker.js"];
const PYODIDE_FILES = [
  "pyodide.mjs",
  "pyodide.asm.mjs",
  "pyodide.asm.wasm",
  "pyodide-lock.json",
  "python_stdlib.zip",
];

/** Pyodide's package holds no licence file. */
const PYODIDE_NOTICE = `pyodide

The files in pyodide/ are those of the npm package. Pyodide is under the Mozilla Public
License 2.0 (https://mozilla.org/MPL/2.0/), and its source is at
https://github.com/pyodide/pyodide. It contains Python, under the PSF License
(https://docs.python.org/3/license.html). NumPy's licences are inside numpy.whl.
`;

/** @param {string} folder a package's, from the root */
function licence(folder) {
  const names = readdirSync(path.resolve(ROOT, folder));
  const name = names.find((file) => /^licen[cs]e/i.test(file));
  if (!name) throw new Error(`${folder} has no licence file`);
  const text = readFileSync(path.resolve(ROOT, folder, name), "utf8");
  return `${folder.split("node_modules/").at(-1)}\n\n${text}`;
}

/** @param {string} out */
async function writeScripts(out) {
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: ENTRIES.map((name) => `code/editor/web/${name}`),
    outdir: out,
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    metafile: true,
  });
  const packageOf = (/** @type {string} */ file) =>
    /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [];
  const packages = new Set(Object.keys(metafile.inputs).flatMap(packageOf));
  const notices = [PYODIDE_NOTICE, ...[...packages].sort().map(licence)];
  writeFileSync(path.join(out, "LICENCES.txt"), notices.join("\n\n"));
}

/** @param {string} out */
function copyPython(out) {
  const manifest = createRequire(import.meta.url).resolve("pyodide/package.json");
  mkdirSync(path.join(out, "pyodide"), { recursive: true });
  for (const name of PYODIDE_FILES) {
    // Some servers do not know that `.mjs` is JavaScript, and a browser then refuses it.
    const copy = path.join(out, "pyodide", name.replace(/\.mjs$/, ".js"));
    copyFileSync(path.join(path.dirname(manifest), name), copy);
  }
  const numpy = wheel();
  if (numpy) writeFileSync(path.join(out, "numpy.whl"), numpy);
  else console.log("note: the editor lacks NumPy. `cargo book --setup` fetches it.");
}

const out = path.resolve(process.argv[2]);
await writeScripts(out);
copyPython(out);
