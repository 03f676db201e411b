// A learner's work in the browser's local storage. docs/editor.md gives the format.

/**
 * One exercise's record. Keys that this version does not know are kept.
 * @typedef {object} Work
 * @property {number} format
 * @property {string | null} code null until the learner has typed
 * @property {string | null} checked the fingerprint of the code that was last checked
 * @property {number} points from that check
 * @property {number} hints how many have been seen
 * @property {string[]} kept code that was replaced, oldest first
 */

const FORMAT = 1;
const PREFIX = "monte-carlo-by-experiment/answer/";

/** The storage cannot be used. The message says why, as part of a sentence. */
export class StorageProblem extends Error {}

/** @returns {Work} */
export function blank() {
  return { format: FORMAT, code: null, checked: null, points: 0, hints: 0, kept: [] };
}

/**
 * @param {unknown} value
 * @returns {value is number}
 */
export function isCount(value) {
  return Number.isSafeInteger(value) && Number(value) >= 0;
}

/** @param {Work} work */
function isSound({ format, code, checked, points, hints, kept }) {
  const isText = (/** @type {unknown} */ value) => typeof value === "string";
  return (
    format === FORMAT &&
    [code, checked].every((value) => value === null || isText(value)) &&
    [points, hints].every(isCount) &&
    Array.isArray(kept) &&
    kept.every(isText)
  );
}

/**
 * A damaged record may still hold code, so its whole text is kept for the learner.
 * @param {string} text
 * @returns {Work}
 */
function parse(text) {
  let record;
  try {
    record = JSON.parse(text);
  } catch {
    record = null;
  }
  if (record?.format > FORMAT) {
    throw new StorageProblem("a later edition of the book has saved work in its place");
  }
  return record && isSound(record) ? record : { ...blank(), kept: [text] };
}

/**
 * @template T
 * @param {(storage: Storage) => T} action
 */
function withStorage(action) {
  try {
    return action(localStorage);
  } catch (error) {
    const isFull = error instanceof Error && error.name === "QuotaExceededError";
    throw new StorageProblem(
      isFull
        ? "the browser’s storage for this site is full"
        : "the browser does not let this site store anything",
    );
  }
}

/** @param {string} name the exercise's */
export function read(name) {
  const text = withStorage((storage) => storage.getItem(PREFIX + name));
  return text === null ? blank() : parse(text);
}

/**
 * Changes the record as it now stands, since another tab may have written it.
 * @param {string} name
 * @param {(work: Work) => void} change
 */
export function update(name, change) {
  const work = read(name);
  change(work);
  withStorage((storage) => storage.setItem(PREFIX + name, JSON.stringify(work)));
  return work;
}

/**
 * Adds code to the earlier versions, unless it is there already.
 * @param {Work} work
 * @param {string | null} code
 */
export function keep(work, code) {
  if (code !== null && !work.kept.includes(code)) work.kept.push(code);
}

/**
 * Calls `listener` whenever another tab may have changed a record.
 * @param {() => void} listener
 */
export function watch(listener) {
  addEventListener("storage", ({ key }) => {
    if (key === null || key.startsWith(PREFIX)) listener();
  });
  // A page that the Back button revives has missed those events.
  addEventListener("pageshow", ({ persisted }) => persisted && listener());
}
