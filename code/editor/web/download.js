// Hands the reader a file.

import { element } from "../../labs/web/dom.js";

/** The browser may ask where to save before it reads the contents. */
const MILLISECONDS_HELD = 600_000;

/**
 * @param {string} name
 * @param {Blob} contents
 */
export function download(name, contents) {
  const address = URL.createObjectURL(contents);
  element("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), MILLISECONDS_HELD);
}
