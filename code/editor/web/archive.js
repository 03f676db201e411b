// All of a learner's work as one zip: a course folder, as `monte exercise` knows it.

import {
  BlobReader,
  BlobWriter,
  TextReader,
  Uint8ArrayWriter,
  ZipReader,
  ZipWriter,
} from "@zip.js/zip.js/lib/zip-core.js";
import { LARGEST_ANSWER, ownCode } from "./course.js";
import { blank, isCount, keep } from "./storage.js";

/**
 * @typedef {import("./course.js").Course} Course
 * @typedef {import("./course.js").Exercise} Exercise
 * @typedef {import("./storage.js").Work} Work
 * @typedef {import("@zip.js/zip.js").FileEntry} Entry
 */

const RECORD = ".monte/progress.json";
const RECORD_FORMAT = 1;
const LARGEST_ZIP = 100 << 20;
const MOST_ENTRIES = 20_000;
/** Of the files that are read. A browser stores about 5 MB for a site. */
const MOST_UNPACKED = 16 << 20;
const OPTIONS = { useWebWorkers: false, checkCrc32: true };

/** @param {Exercise} exercise */
function stem(exercise) {
  return exercise.file.replace(/\.py$/, "");
}

/**
 * @param {Course} course
 * @param {Map<Exercise, Work>} works
 */
export async function pack(course, works) {
  const files = new Map(Object.entries(course.files));
  /** @type {Record<string, object>} */
  const exercises = {};
  for (const [exercise, { code, checked, points, hints, kept }] of works) {
    files.set(exercise.file, ownCode(exercise, code) ?? exercise.starterFile);
    kept.forEach((old, index) => files.set(`kept/${stem(exercise)}.${index + 1}.py`, old));
    if (checked !== null || hints > 0) exercises[exercise.name] = { checked, points, hints };
  }
  files.set(RECORD, `${JSON.stringify({ format: RECORD_FORMAT, exercises }, null, 2)}\n`);
  const writer = new ZipWriter(new BlobWriter("application/zip"), OPTIONS);
  for (const [path, text] of files) await writer.add(path, new TextReader(text));
  return writer.close();
}

/**
 * The work in a zip, for each exercise that has any. Throws an error that says, as part
 * of a sentence, what is wrong with it.
 * @param {Course} course
 * @param {Blob} zip
 */
export async function unpack(course, zip) {
  const folder = await Folder.open(zip);
  const record = await readRecord(folder);
  /** @type {Map<Exercise, Work>} */
  const works = new Map();
  for (const exercise of course.exercises) {
    const { checked, points, hints } = record[exercise.name] ?? {};
    const work = blank();
    work.code = ownCode(exercise, await folder.text(exercise.file));
    work.checked = typeof checked === "string" ? checked : null;
    work.points = isCount(points) ? Math.min(points, exercise.points) : 0;
    work.hints = isCount(hints) ? Math.min(hints, exercise.hints) : 0;
    for (const path of folder.versions(exercise)) keep(work, await folder.text(path));
    if (work.code !== null || work.hints > 0 || work.kept.length > 0) works.set(exercise, work);
  }
  if (works.size === 0) throw new Error("it holds no work on the exercises in Python");
  return works;
}

/** @param {Folder} folder */
async function readRecord(folder) {
  const text = await folder.text(RECORD);
  if (text === null) return {};
  let record;
  try {
    record = JSON.parse(text);
  } catch {
    throw new Error(`its ${RECORD} is damaged; without that file the answers can be read`);
  }
  if (record?.format > RECORD_FORMAT) {
    throw new Error(`its ${RECORD} is from a later edition of the book`);
  }
  return record?.exercises ?? {};
}

/**
 * Text as `monte` reads it, however an editor saved it.
 * @param {Uint8Array} bytes
 */
function decode(bytes) {
  const marked = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2).join()];
  let text;
  try {
    text = new TextDecoder(marked ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    text = new TextDecoder("windows-1252").decode(bytes);
  }
  return text.replace(/\r\n?/g, "\n");
}

/** The files in a zip. They may lie at any depth, since zipping often adds a folder. */
class Folder {
  #unpacked = 0;

  /** @param {{path: string, entry: Entry}[]} files with paths in lower case, from `/` */
  constructor(files) {
    this.files = files;
  }

  /** @param {Blob} zip */
  static async open(zip) {
    if (zip.size > LARGEST_ZIP) {
      throw new Error(`it is larger than the limit of ${LARGEST_ZIP >> 20} MiB`);
    }
    const entries = [];
    try {
      const reader = new ZipReader(new BlobReader(zip), OPTIONS);
      for await (const entry of reader.getEntriesGenerator()) {
        if (entries.push(entry) > MOST_ENTRIES) break;
      }
    } catch {
      throw new Error("it is not a zip file, or it is damaged");
    }
    if (entries.length > MOST_ENTRIES) {
      throw new Error(`it holds more than ${MOST_ENTRIES} files`);
    }
    const files = [];
    for (const entry of entries) {
      const path = `/${entry.filename.replaceAll("\\", "/").toLowerCase()}`;
      // Such as `.ipynb_checkpoints`, where Jupyter keeps copies under the same names.
      const isHidden = /\/\.(?!monte\/|\/)/.test(path);
      if (!entry.directory && !isHidden) files.push({ path, entry });
    }
    return new Folder(files);
  }

  /**
   * The paths of an answer's earlier versions, oldest first.
   * @param {Exercise} exercise
   */
  versions(exercise) {
    const pattern = new RegExp(`/(kept/${stem(exercise)}\\.\\d+\\.py)$`);
    const paths = this.files.flatMap(({ path }) => pattern.exec(path)?.[1] ?? []);
    return paths.sort(new Intl.Collator("en", { numeric: true }).compare);
  }

  /**
   * The text of the file at this path, or else of the only one whose path ends so.
   * @param {string} wanted
   */
  async text(wanted) {
    const ending = this.files.filter(({ path }) => path.endsWith(`/${wanted}`));
    const exact = ending.filter(({ path }) => path === `/${wanted}`);
    const [first, second] = (exact.length > 0 ? exact : ending).map(({ entry }) => entry);
    if (second) {
      throw new Error(`${first.filename} and ${second.filename} both claim to be ${wanted}`);
    }
    return first ? this.#read(first) : null;
  }

  /** @param {Entry} entry */
  async #read(entry) {
    // The library stops at the size that an entry declares.
    const { filename, uncompressedSize } = entry;
    if (uncompressedSize > LARGEST_ANSWER) {
      throw new Error(`${filename} is larger than the limit of ${LARGEST_ANSWER >> 20} MiB`);
    }
    this.#unpacked += uncompressedSize;
    if (this.#unpacked > MOST_UNPACKED) {
      throw new Error(`its answers add up to more than ${MOST_UNPACKED >> 20} MiB`);
    }
    const bytes = await entry.getData(new Uint8ArrayWriter()).catch(() => {
      throw new Error(`${filename} is damaged, or needs a password`);
    });
    const text = decode(bytes);
    if (text.includes("\0")) throw new Error(`${filename} is not plain text`);
    return text;
  }
}
