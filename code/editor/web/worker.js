// Runs the checks and Python off the page's thread. `judge.js` is the other end.

import { Checks } from "./checks.js";
import { Replay } from "./journal.js";
import { Crash, Python } from "./python.js";

/**
 * @typedef {import("./judge.js").Answer} Answer
 * @typedef {import("./journal.js").Event} Event
 * @typedef {Answer & {type: "check", seed: string, journal: Event[]}} CheckRequest
 * @typedef {CheckRequest | Answer & {type: "run"}} Request
 *
 * The page sends itself "stopped" and "late".
 * @typedef {{type: "ready" | "stopped" | "late"}
 *   | {type: "progress", text: string, isTimed: boolean}
 *   | {type: "event", event: Event}
 *   | {type: "verdict", verdict: import("./verdict.js").Verdict}
 *   | {type: "ran", failure: string}
 *   | {type: "crashed", kind: number, failure: string}
 *   | {type: "fault", cause: string}} Message
 */

/** @param {Message} message */
function send(message) {
  postMessage(message);
}

/**
 * @param {Checks} checks
 * @param {Python} python
 * @param {CheckRequest} request
 */
function check(checks, python, request) {
  const replay = new Replay(request.journal);
  let printed = "";
  let needsRestart = true;
  const recall = (/** @type {string} */ text) => (printed += text);

  /** @param {string} text */
  function print(text) {
    recall(text);
    send({ type: "event", event: { printed: text } });
  }

  /** @type {import("./checks.js").Host["call"]} */
  function call(name, times, packed) {
    const recorded = replay.next(recall);
    if (recorded) return recorded;
    if (needsRestart) python.restart(request, (asked) => checks.words(asked), print);
    needsRestart = false;
    const reply = python.call(name, times, packed);
    send({ type: "event", event: reply });
    return reply;
  }

  function restart() {
    printed = "";
    needsRestart = true;
    send({ type: "progress", text: "Checking…", isTimed: true });
  }

  const { name, seed } = request;
  return checks.grade({ name, seed }, { restart, call, printed: () => printed });
}

/** @param {Request} request */
async function serve(request) {
  const [checks, python] = await loading;
  if (python.lacksNumpy(request)) {
    send({ type: "progress", text: "Loading NumPy…", isTimed: false });
    await python.loadNumpy();
  }
  if (request.type === "check") {
    send({ type: "verdict", verdict: check(checks, python, request) });
  } else {
    send({ type: "progress", text: "Running…", isTimed: true });
    const failure = python.run(request, (printed) => send({ type: "event", event: { printed } }));
    send({ type: "ran", failure });
  }
}

/** @param {unknown} error */
function report(error) {
  if (error instanceof Crash) send({ type: "crashed", kind: error.kind, failure: error.message });
  else send({ type: "fault", cause: error instanceof Error ? error.message : `${error}` });
}

const loading = Promise.all([Checks.load(), Python.load()]);
loading.then(() => send({ type: "ready" }), report);
addEventListener("message", ({ data }) => serve(data).catch(report));
