// Starts the playground, and shows the view that the address names.

import { contents, course } from "./contents.js";
import { byId, element, notify } from "./dom.js";
import { runner } from "./engine.js";
import { exerciseView } from "./exercise-view.js";
import { linkedText } from "./links.js";
import { drawContents } from "./navigation.js";
import { pageView } from "./page-view.js";
import { hidePicture } from "./picture.js";
import { scriptView } from "./script-view.js";
import { changes, read, scripts, write } from "./storage.js";

const FIRST_EXAMPLE = "welcome.t";
let leaving = new AbortController();

function licencesView() {
  const text = element("pre", { className: "licences" }, byId("licences").textContent ?? "");
  return element("article", {}, element("h1", {}, "Licences"), text);
}

/**
 * @param {string} kind
 * @param {string} name
 * @param {AbortSignal} signal
 */
function viewOf(kind, name, signal) {
  const isIt = (/** @type {{ name: string }} */ candidate) => candidate.name === name;
  const [page, exercise, example] = [
    contents.pages.find(isIt),
    course.exercises.find(isIt),
    contents.examples.find(isIt),
  ];
  const [saved, linked] = [read(`script/${name}`), kind === "v1" ? linkedText(name) : undefined];
  if (kind === "page" && page) return pageView(page, signal);
  if (kind === "licences") return licencesView();
  if (kind === "exercise" && exercise) return exerciseView(exercise, signal);
  if (kind === "example" && example) return scriptView(example, signal);
  if (kind === "script" && saved) return scriptView({ name: String(saved.name), text: saved.text, id: name }, signal);
  return linked === undefined ? undefined : scriptView({ name: "shared.t", text: linked }, signal);
}

function show() {
  leaving.abort();
  runner.stop();
  hidePicture();
  const { signal } = (leaving = new AbortController());
  const [, kind = "", name = "", section] = location.hash.match(/^#([^=]*)=?([^/]*)\/?(.*)/) ?? [];
  let view = viewOf(kind, name, signal);
  if (!view) {
    if (/^v\d+$/.test(kind)) notify("This link is damaged, or was made by a later version of barrec.");
    else if (kind) notify("There is nothing at that address in this browser.");
    const [latest] = scripts();
    view = latest ? viewOf("script", latest.id, signal) : viewOf("example", FIRST_EXAMPLE, signal);
  }
  const main = byId("view");
  main.replaceChildren(view ?? "");
  main.scrollTop = 0;
  main.focus({ preventScroll: true });
  if (section) main.querySelector(`[data-section="${CSS.escape(section)}"]`)?.scrollIntoView();
  document.title = main.querySelector("h1")?.textContent ?? "barrec";
  byId("menu").ariaExpanded = "false";
  drawContents(go);
}

/** @param {string} address */
function go(address) {
  if (location.hash === address) show();
  else location.hash = address;
}

const style = document.documentElement.style;
style.colorScheme = read("setting/theme")?.text ?? "";
byId("theme").onclick = () => {
  const isDark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  write("setting/theme", { text: (style.colorScheme = isDark ? "light" : "dark") });
};
byId("menu").onclick = () => (byId("menu").ariaExpanded = String(byId("menu").ariaExpanded !== "true"));
byId("stop").onclick = () => runner.stop();
addEventListener("keydown", ({ key, ctrlKey, metaKey }) => key === "." && (ctrlKey || metaKey) && runner.stop());

try {
  Object.assign(course, await runner.ask({ task: "describe" }, (event) => "text" in event && notify(event.text)));
  byId("status").textContent = "";
  addEventListener("hashchange", show);
  // A new script changes the address just after it is saved.
  changes.addEventListener("change", () => queueMicrotask(() => drawContents(go)));
  show();
} catch (error) {
  notify(`barrec cannot start in this browser: ${error}`);
}
