// What every page needs beyond its stylesheets. The book reads well without it.

/**
 * Puts the formulas into the print page, whose script calls this.
 * @param {Record<string, string>} formulas HTML, by the number in a marker
 */
function fillFormulas(formulas) {
  for (const marker of document.querySelectorAll("[data-mc]")) {
    marker.outerHTML = formulas[marker.getAttribute("data-mc") ?? ""];
  }
}

/** Finds the boxes that scroll sideways, so that a keyboard can reach them. */
function markScrollingBoxes() {
  const main = document.querySelector("main");
  if (!main) return;
  // All measuring comes before any change, or each change would cost a new layout.
  const edge = main.getBoundingClientRect().right + 1;
  const tooWide = [...main.querySelectorAll(".katex")].filter(
    (formula) =>
      !formula.closest(".equation, .table-wrapper") &&
      formula.getBoundingClientRect().right > edge,
  );
  for (const formula of tooWide) formula.classList.add("too-wide");

  const boxes = [
    ...main.querySelectorAll(".table-wrapper, .equation-body, .too-wide, pre > code"),
  ];
  const scrolls = boxes.map((box) => box.scrollWidth > box.clientWidth);
  boxes.forEach((box, index) => {
    box.classList.toggle("scrolls", scrolls[index]);
    if (scrolls[index]) box.setAttribute("tabindex", "0");
    else box.removeAttribute("tabindex");
  });
}

/** @param {KeyboardEvent} event */
function keepArrowsInScrollingBox(event) {
  // mdBook would take them for a turn of the page.
  const inBox = event.target instanceof Element && event.target.matches(".scrolls");
  if (inBox && event.key.startsWith("Arrow")) event.stopPropagation();
}

function unfoldForPrinting() {
  for (const details of document.querySelectorAll("details")) details.open = true;
}

/**
 * Starts a lab, or says under its figure why it cannot run.
 * @param {HTMLElement} root
 */
async function startLab(root) {
  root.dataset.state = "loading";
  try {
    const lab = await import(new URL("labs/lab.js", document.baseURI).href);
    await lab.start(root);
  } catch (error) {
    root.querySelector(".lab-note")?.replaceChildren(
      location.protocol === "file:"
        ? "A browser will not run a lab from a file. Start “cargo book --serve” to use it."
        : `This figure stands in for the lab, which could not start (${error}).`,
    );
  }
  root.dataset.state = "idle";
}

/**
 * Why a script of the editor did not load.
 * @param {unknown} error
 */
function editorExcuse(error) {
  return location.protocol === "file:"
    ? "A browser will not run this from a file. Start “cargo book --serve” to use it."
    : `This could not be loaded (${error}). Reload the page to try again.`;
}

/**
 * Opens the editor of an exercise, or says in its place why it cannot.
 * @param {HTMLElement} root
 * @param {HTMLElement} place
 * @param {boolean} wasAsked
 */
async function openEditor(root, place, wasAsked) {
  if (place.dataset.state === "loading") return;
  place.dataset.state = "loading";
  try {
    const workbench = await import(new URL("editor/workbench.js", document.baseURI).href);
    await workbench.start(root, place, wasAsked);
  } catch (error) {
    place.querySelector("p")?.replaceChildren(editorExcuse(error));
    place.dataset.state = "idle";
  }
}

/** @param {string} name an exercise's; `storage.js` owns the key */
function hasSavedWork(name) {
  try {
    return localStorage.getItem(`monte-carlo-by-experiment/answer/${name}`) !== null;
  } catch {
    return false;
  }
}

/**
 * Gives an exercise the button that opens its editor. Until then nothing is fetched.
 * @param {HTMLElement} root
 */
function offerEditor(root) {
  const place = root.querySelector(".editor");
  if (!(place instanceof HTMLElement)) return;
  place.innerHTML = `<div class="editor-buttons editor-actions">
    <button type="button">Write your answer</button></div>
    <p class="editor-warning" role="alert"></p>`;
  place.querySelector("button")?.addEventListener("click", () => openEditor(root, place, true));
  if (hasSavedWork(root.dataset.exercise ?? "")) openEditor(root, place, false);
}

/** @param {HTMLElement} root */
async function showProgress(root) {
  root.dataset.state = "loading";
  try {
    const progress = await import(new URL("editor/progress.js", document.baseURI).href);
    await progress.start(root);
  } catch (error) {
    root.prepend(editorExcuse(error));
  }
  root.dataset.state = "idle";
}

if (!/\/print(\.html)?$/.test(location.pathname)) {
  for (const root of document.querySelectorAll("div")) {
    if (root.dataset.lab) startLab(root);
    if (root.dataset.exercise) offerEditor(root);
    if (root.dataset.progress) showProgress(root);
  }
}
Object.assign(window, { fillFormulas });
addEventListener("load", () => document.fonts.ready.then(markScrollingBoxes));
addEventListener("resize", markScrollingBoxes);
addEventListener("toggle", markScrollingBoxes, true);
addEventListener("keydown", keepArrowsInScrollingBox, true);
addEventListener("beforeprint", unfoldForPrinting);
