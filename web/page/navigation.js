// The list of contents: scripts, the course with its progress, examples and the manual.

import { contents, course } from "./contents.js";
import { button, byId, element } from "./dom.js";
import { assess } from "./exercise-view.js";
import { downloadExercises, openFiles } from "./files.js";
import { addScript, read, scripts } from "./storage.js";

const nav = byId("contents");

/**
 * @param {string} href
 * @param {(string | Node)[]} label
 */
const link = (href, ...label) => element("a", { href }, ...label);

/** @param {import("./contents.js").Exercise} exercise */
function exerciseLink({ name, goals }) {
  const done = Number(read(`exercise/${name}`)?.done ?? 0);
  const progress = element(
    "span",
    { className: done === goals.length ? "count done" : "count" },
    `${done}/${goals.length}`,
  );
  const made = link(`#exercise=${name}`, /^\d+-/.test(name) ? "Exercises" : "More exercises", progress);
  made.className = "inner";
  return made;
}

/** @param {(address: string) => void} go */
export function drawContents(go) {
  const heading = (/** @type {string} */ text) => element("h2", {}, text);
  const row = (/** @type {Node[]} */ ...buttons) => element("div", { className: "row" }, ...buttons);
  const opened = async (/** @type {string} */ address) => {
    go(address);
    for (const exercise of course.exercises) await assess(exercise);
  };
  const exercisesOf = (/** @type {string} */ page) => course.exercises.filter(({ lesson }) => lesson === page);
  const lessons = contents.pages.filter(({ name }) => exercisesOf(name).length > 0);
  const entries = [
    heading("Your scripts"),
    ...scripts().map(({ id, name }) => link(`#script=${id}`, name)),
    row(
      button("New", () => go(`#script=${addScript("script.t", "")}`)),
      button("Open files", () => openFiles(opened)),
    ),
    heading("The course"),
    ...lessons.flatMap(({ name, title }) => [link(`#page=${name}`, title), ...exercisesOf(name).map(exerciseLink)]),
    row(button("Download all exercises", downloadExercises)),
    heading("Examples"),
    ...contents.examples.map(({ name }) => link(`#example=${name}`, name.slice(0, -2).replaceAll("_", " "))),
    heading("The manual"),
    ...contents.pages.filter((page) => !lessons.includes(page)).map(({ name, title }) => link(`#page=${name}`, title)),
    link("#licences", "Licences"),
  ];
  for (const entry of entries) {
    if (entry.getAttribute("href") === location.hash.split("/")[0]) entry.ariaCurrent = "page";
  }
  // Replacing the list would take the focus out of it.
  const drawn = entries.map((entry) => entry.outerHTML).join("");
  if (drawn !== nav.innerHTML) nav.replaceChildren(...entries);
}
