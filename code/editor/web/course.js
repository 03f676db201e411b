// The exercises, as the build lists them in `course.json`, and how far an answer has come.

/**
 * @typedef {object} Exercise
 * @property {string} name
 * @property {string} number as in "1.2"
 * @property {string} title
 * @property {number} points
 * @property {number} hints how many it has
 * @property {string} file the answer's path in a course folder
 * @property {string} starter the code that the editor begins with
 * @property {string} starterFile the same under its statement, as a folder holds it
 *
 * @typedef {object} Course
 * @property {Exercise[]} exercises
 * @property {Record<string, string>} files what else a course folder holds, by path
 * @property {number} timeLimit the seconds that an answer may spend on one check
 *
 * @typedef {import("./storage.js").Work} Work
 */

/** The most bytes in an answer, as for `monte exercise`. */
export const LARGEST_ANSWER = 1 << 20;

/** @type {Promise<Course> | undefined} */
let course;

export function loadCourse() {
  course ??= fetchFile("course.json").then(
    (response) => response.json(),
    (error) => {
      course = undefined;
      throw error;
    },
  );
  return course;
}

/** @param {string} name a file in the editor's own folder */
export async function fetchFile(name) {
  const response = await fetch(new URL(name, import.meta.url));
  if (!response.ok) throw new Error(`${name} gave status ${response.status}`);
  return response;
}

/**
 * The code, unless the learner has yet to write any.
 * @param {Exercise} exercise
 * @param {string | null} code
 */
export function ownCode(exercise, code) {
  const starters = [exercise.starter.trim(), exercise.starterFile.trim()];
  return code === null || starters.includes(code.trim()) ? null : code;
}

/**
 * Tells one text from another, as `progress.json` does: 64-bit FNV-1a.
 * @param {string} code
 */
export function fingerprint(code) {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(code)) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  }
  return hash.toString(16).padStart(16, "0");
}

/**
 * The state and points that `monte exercise list` would show.
 * @param {Exercise} exercise
 * @param {Work} work
 */
export function standing(exercise, work) {
  const code = ownCode(exercise, work.code);
  if (code === null) return { state: "new", points: 0 };
  const points = Math.min(work.points, exercise.points);
  if (work.checked !== fingerprint(code)) return { state: "edited", points };
  return { state: points < exercise.points ? "failing" : "done", points };
}
