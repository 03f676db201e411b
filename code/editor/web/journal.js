// What an answer has done so far in one grading.
//
// The checks depend on nothing but the seed and the answer's replies. So when a worker
// has to be ended, the next can reach the same point from these, without Python.

/**
 * @typedef {{kind: number, contents: Uint8Array}} Reply
 * @typedef {Reply | {printed: string}} Event
 */

/** Why a call never returned. These are kinds of frame in the grader's `protocol.rs`. */
export const OUT_OF_TIME = "T".charCodeAt(0);
export const STACK_OVERFLOW = "S".charCodeAt(0);
export const CRASH = "C".charCodeAt(0);

export class Replay {
  #position = 0;

  /** @param {Event[]} journal */
  constructor(journal) {
    this.journal = journal;
  }

  /**
   * The reply to the next call, if the journal goes so far.
   * @param {(text: string) => void} print takes what the call printed
   */
  next(print) {
    while (this.#position < this.journal.length) {
      const event = this.journal[this.#position++];
      if (!("printed" in event)) return event;
      print(event.printed);
    }
    return null;
  }
}
