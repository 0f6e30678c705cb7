// Starts the playground, and shows the view that the address names.

import { contents, course } from "./contents.js";
import { byId, element, notify } from "./dom.js";
import { runner } from "./engine.js";
import { exerciseView } from "./exercise-view.js";
import { STOP_KEY } from "./keys.js";
import { linkedText } from "./links.js";
import { drawContents } from "./navigation.js";
import { pageView, rescueEdits } from "./page-view.js";
import { hidePicture } from "./picture.js";
import { lastPlaces, rememberPlace } from "./place.js";
import { scriptView } from "./script-view.js";
import { changes, read } from "./storage.js";
import { switchTheme } from "./theme.js";

let leaving = new AbortController();

function licencesView() {
  const text = element("pre", { className: "licences" }, byId("licences").textContent ?? "");
  return element("article", {}, element("h1", {}, "Licences"), text);
}

/** @param {string} address Such as `#page=proofs.md/limits`. */
function parts(address) {
  const [, kind = "", name = "", section] = address.match(/^#([^=]*)=?([^/]*)\/?(.*)/) ?? [];
  return { kind, name, section };
}

/**
 * How to make the view at an address. Nothing if there is none.
 * @param {string} address
 * @returns {((signal: AbortSignal) => HTMLElement) | undefined}
 */
function viewAt(address) {
  const { kind, name } = parts(address);
  const isIt = (/** @type {{ name: string }} */ candidate) => candidate.name === name;
  switch (kind) {
    case "page": {
      const page = contents.pages.find(isIt);
      return page && ((signal) => pageView(page, signal));
    }
    case "exercise": {
      const exercise = course.exercises.find(isIt);
      return exercise && ((signal) => exerciseView(exercise, signal));
    }
    case "example": {
      const example = contents.examples.find(isIt);
      return example && ((signal) => scriptView(example, signal));
    }
    case "script": {
      const saved = read(`script/${name}`);
      return saved && ((signal) => scriptView({ name: String(saved.name), text: saved.text, id: name }, signal));
    }
    case "new":
      return (signal) => scriptView({ name: "script.t", text: "" }, signal);
    case "licences":
      return licencesView;
    default: {
      const text = linkedText(kind, name);
      return text === undefined ? undefined : (signal) => scriptView({ name: "shared.t", text }, signal);
    }
  }
}

/** Goes where the student last was, if the address leads nowhere. */
function settleAddress() {
  if (viewAt(location.hash)) return;
  const { kind } = parts(location.hash);
  if (/^v\d*$/.test(kind)) notify("This link is damaged or cut short, or was made by a later version of barrec.");
  else if (kind) notify("There is nothing at that address in this browser.");
  history.replaceState(null, "", lastPlaces().find(viewAt));
}

function show() {
  leaving.abort();
  leaving = new AbortController();
  runner.stop();
  hidePicture();
  settleAddress();
  const main = byId("view");
  main.replaceChildren(viewAt(location.hash)?.(leaving.signal) ?? "");
  main.scrollTop = 0;
  main.focus({ preventScroll: true });
  const { section } = parts(location.hash);
  if (section) main.querySelector(`[data-section="${CSS.escape(section)}"]`)?.scrollIntoView();
  document.title = main.querySelector("h1")?.textContent ?? "barrec";
  byId("menu").ariaExpanded = "false";
  rememberPlace();
  drawContents(go);
}

/** @param {string} address */
function go(address) {
  if (location.hash === address) show();
  else location.hash = address;
}

byId("theme").onclick = switchTheme;
byId("menu").onclick = () => (byId("menu").ariaExpanded = String(byId("menu").ariaExpanded !== "true"));
byId("stop").onclick = () => runner.stop();
byId("stop").title = `Stop (${STOP_KEY})`;
addEventListener("keydown", ({ key, ctrlKey, metaKey, altKey }) => {
  if (key === "." && (ctrlKey || metaKey) && !altKey) runner.stop();
});

try {
  Object.assign(course, await runner.ask({ task: "describe" }, (event) => "text" in event && notify(event.text)));
  byId("status").textContent = "";
  addEventListener("hashchange", show);
  // A new script changes the address just after it is saved.
  changes.addEventListener("change", () => queueMicrotask(() => drawContents(go)));
  show();
  rescueEdits();
} catch (error) {
  notify(`barrec cannot start in this browser: ${error}`);
}
