// NumPy's own wheel for Pyodide, pinned by its hash. `cargo book --setup` runs
// `node numpy.js fetch`.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

const VERSION = "2.6.0rc1";
/** These two must match the `pyodide` of `package.json`. */
const PYTHON = "314";
const PLATFORM = "pyemscripten_2026_0_wasm32";
const SHA256 = "e716de8a724cf127b8a0accf200d13cc1f985021dfa99894085ea60c16755da8";
const PYPI_FOLDER =
  "https://files.pythonhosted.org/packages/17/b2/" +
  "61f2d05541958d904dd53fc991ad5f40211958b96a78fd79ecc5f3b18d3f/";
const NAME = `numpy-${VERSION}-cp${PYTHON}-cp${PYTHON}-${PLATFORM}.whl`;

const WHEEL = fileURLToPath(new URL(`../../../target/book/downloads/${NAME}`, import.meta.url));

/** @param {Uint8Array} bytes */
function isPinned(bytes) {
  return createHash("sha256").update(bytes).digest("hex") === SHA256;
}

/** The wheel, if it has been fetched and is the pinned one. */
export function wheel() {
  const bytes = existsSync(WHEEL) ? readFileSync(WHEEL) : null;
  return bytes && isPinned(bytes) ? bytes : null;
}

/** pip knows of any mirror or proxy that this machine must use. */
async function withPip() {
  const folder = mkdtempSync(path.join(tmpdir(), "numpy-"));
  const options = ["--quiet", "--no-deps", "--only-binary=:all:", `--dest=${folder}`];
  const target = [`--platform=${PLATFORM}`, `--python-version=${PYTHON}`];
  const command = ["-m", "pip", "download", ...options, ...target, `numpy==${VERSION}`];
  try {
    for (const python of ["python3", "python", "py"]) {
      if (spawnSync(python, command).status === 0) return readFileSync(path.join(folder, NAME));
    }
    throw new Error("pip is not installed, or could not find it");
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function directly() {
  const response = await fetch(PYPI_FOLDER + NAME);
  if (!response.ok) throw new Error(`PyPI gave status ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

async function fetchWheel() {
  console.error(`Fetching NumPy ${VERSION} for the browser from PyPI (5 MB)`);
  const causes = [];
  for (const source of [withPip, directly]) {
    try {
      const bytes = await source();
      if (!isPinned(bytes)) throw new Error("the file that came has the wrong SHA-256");
      mkdirSync(path.dirname(WHEEL), { recursive: true });
      return writeFileSync(WHEEL, bytes);
    } catch (error) {
      causes.push(error instanceof Error ? error.message : error);
    }
  }
  console.error(`That did not work: ${causes.join("; ")}. Going on without NumPy.`);
}

if (process.argv[2] === "fetch" && !wheel()) await fetchWheel();
