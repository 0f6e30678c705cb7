// An exercise, with its goals. They are judged by the code that `barrec learn` uses.

import { lineNumbers } from "@codemirror/view";
import { button, download, element, prose } from "./dom.js";
import { Editor } from "./editor.js";
import { analyst } from "./engine.js";
import { RUN_KEY } from "./keys.js";
import { prompt } from "./prompt.js";
import { result, run } from "./running.js";
import { Draft, addScript, read, write } from "./storage.js";

/**
 * @typedef {{ verdicts: { state: string, problem?: string }[], printed: string }} Attempt
 * @typedef {import("./contents.js").Exercise} Exercise
 * @typedef {import("./contents.js").Goal} Goal
 */

const STATES = { done: "done", blank: "to do", wrong: "not right yet", waiting: "waits for an earlier goal" };

/** @type {Map<Goal, number>} */
const hintsOpened = new Map();

/**
 * Saves the number of goals that are done, unless the text has changed meanwhile.
 * @param {string} name
 * @param {string} text
 * @param {Attempt | undefined} attempt
 */
function record(name, text, attempt) {
  const entry = read(`exercise/${name}`);
  const done = attempt?.verdicts.filter(({ state }) => state === "done").length;
  if (attempt && entry?.text === text) write(`exercise/${name}`, { ...entry, done });
}

/**
 * Finds the progress of a file that has been opened and never checked.
 * @param {Exercise} exercise
 */
export async function assess({ name }) {
  const { text, done } = read(`exercise/${name}`) ?? {};
  if (text !== undefined && done === undefined) record(name, text, await analyst.ask({ task: "attempt", name, text }));
}

/**
 * @param {Goal} goal
 * @param {Attempt["verdicts"][number]} verdict
 * @param {boolean} isNext
 */
function goalView(goal, { state, problem }, isNext) {
  const { name, task } = goal;
  const open = isNext || (state !== "done" && hintsOpened.has(goal));
  const word = element("span", { className: "state" }, STATES[/** @type {keyof STATES} */ (state)]);
  const summary = element("summary", {}, element("code", {}, name), word);
  const details = element("details", { className: `goal ${state}`, open }, summary, element("p", {}, ...prose(task)));
  if (problem) details.append(result({ kind: state === "blank" ? "remark" : "problem", text: problem }));
  if (state !== "done") details.append(...hintsView(goal));
  return details;
}

/** @param {Goal} goal */
function hintsView(goal) {
  const list = element("ol");
  const draw = () => {
    const count = hintsOpened.get(goal) ?? 0;
    list.replaceChildren(...goal.hints.slice(0, count).map((hint) => element("li", {}, ...prose(hint))));
    more.textContent = count === 0 ? "Hint" : "Another hint";
    more.disabled = count === goal.hints.length;
  };
  const more = button("Hint", () => {
    hintsOpened.set(goal, list.children.length + 1);
    draw();
  });
  draw();
  return [list, more];
}

/**
 * @param {Exercise} exercise
 * @param {AbortSignal} signal
 */
export function exerciseView({ name, blank, lesson, goals }, signal) {
  const draft = new Draft(`exercise/${name}`, name, blank);
  const panel = element("section", { className: "goals", ariaLabel: "Goals", ariaLive: "polite" });
  const check = async () => {
    const { text } = editor;
    /** @type {Attempt | undefined} */
    const attempt = await run({ task: "attempt", name, text }, (shown) => panel.replaceChildren(shown));
    record(name, text, attempt);
    if (!attempt) return;
    const { verdicts, printed } = attempt;
    const next = verdicts.findIndex(({ state }) => state !== "done");
    const done = verdicts.filter(({ state }) => state === "done").length;
    const views = goals.map((goal, index) => goalView(goal, verdicts[index], index === next));
    panel.replaceChildren(element("h2", {}, `${done} of ${goals.length} goals are done`), ...views);
    if (printed) panel.append(element("h2", {}, "Your file prints"), result({ kind: "output", text: printed }));
  };
  const startAgain = () => {
    if (editor.text === blank || !confirm("Start again? What you have written will be kept among your scripts."))
      return;
    addScript(name, editor.text);
    editor.text = blank;
    check();
  };

  const changed = (/** @type {string} */ text) => draft.save(text);
  /** @type {Editor} */
  const editor = new Editor({
    text: draft.text,
    label: "Exercise",
    signal,
    run: check,
    changed,
    extras: lineNumbers(),
  });
  draft.follow(signal, (theirs) => (editor.text = theirs));
  const bar = element(
    "div",
    { className: "bar" },
    button("Check", check, { className: "primary", title: `Check (${RUN_KEY})` }),
    element("h1", { className: "grow name" }, name),
    element("a", { href: `#page=${lesson}` }, "Lesson"),
    button("Download", () => download(name, editor.text)),
    button("Start again", startAgain),
  );
  check();
  const sheet = element("div", { className: "sheet" }, editor.view.dom);
  const workspace = element(
    "div",
    { className: "workspace" },
    bar,
    sheet,
    prompt(() => editor.text, signal),
  );
  return element("div", { className: "exercise" }, workspace, panel);
}
