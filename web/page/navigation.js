// The list of contents: scripts, the course with its progress, examples and the manual.

import { contents, course } from "./contents.js";
import { button, byId, element } from "./dom.js";
import { assess } from "./exercise-view.js";
import { downloadExercises, openFiles } from "./files.js";
import { START } from "./place.js";
import { addScript, isAtRisk, read, scripts } from "./storage.js";

const nav = byId("contents");

/**
 * @param {string} href
 * @param {(string | Node)[]} label
 */
const link = (href, ...label) => element("a", { href }, ...label);

/**
 * @param {import("./contents.js").Exercise} exercise
 * @param {number} index Among those of its lesson.
 */
function exerciseLink({ name, goals }, index) {
  const done = Number(read(`exercise/${name}`)?.done ?? 0);
  const progress = element(
    "span",
    { className: done === goals.length ? "count done" : "count" },
    `${done}/${goals.length}`,
  );
  const made = link(`#exercise=${name}`, index === 0 ? "Exercises" : "More exercises", progress);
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
  const manual = contents.pages.filter(
    (page) => !lessons.includes(page) && !["start.md", "README.md"].includes(page.name),
  );
  const warning = element("p", {}, "This browser may drop saved work. Download what you want to keep.");
  const entries = [
    link(START, "Start"),
    heading("Your scripts"),
    ...scripts().map(({ id, name }) => link(`#script=${id}`, name)),
    row(
      button("New", () => go(`#script=${addScript("script.t", "")}`)),
      button("Open files", () => openFiles(opened)),
    ),
    ...(isAtRisk() ? [warning] : []),
    heading("The course"),
    link("#page=README.md", "About the course"),
    ...lessons.flatMap(({ name, title }) => [link(`#page=${name}`, title), ...exercisesOf(name).map(exerciseLink)]),
    row(button("Download all exercises", downloadExercises)),
    heading("Examples"),
    ...contents.examples.map(({ name }) => link(`#example=${name}`, name.slice(0, -2).replaceAll("_", " "))),
    heading("The manual"),
    ...manual.map(({ name, title }) => link(`#page=${name}`, title)),
    link("#licences", "Licences"),
  ];
  for (const entry of entries) {
    if (entry.getAttribute("href") === location.hash.split("/")[0]) entry.ariaCurrent = "page";
  }
  // Replacing the list would take the focus out of it.
  const drawn = entries.map((entry) => entry.outerHTML).join("");
  if (drawn !== nav.innerHTML) nav.replaceChildren(...entries);
}
