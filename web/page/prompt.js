// The prompt under a script or an exercise. It knows their definitions, and those of its own earlier entries.

import { insertNewline } from "@codemirror/commands";
import { keymap, placeholder } from "@codemirror/view";
import { element } from "./dom.js";
import { Editor } from "./editor.js";
import { run } from "./running.js";

/**
 * @param {() => string} script
 * @param {AbortSignal} signal
 */
export function prompt(script, signal) {
  /** @type {string[]} */
  const entries = [];
  const context = () => [script(), ...entries];
  const log = element("div", { className: "log", role: "log", tabIndex: 0, ariaLabel: "Earlier entries" });
  let recalled = 0;

  const show = (/** @type {HTMLElement} */ shown) => {
    log.append(shown);
    log.scrollTop = log.scrollHeight;
  };
  const enter = () => {
    const { text } = editor;
    if (text.trim() === "") return true;
    run({ task: "enter", name: "prompt", text, context: context() }, show);
    show(element("pre", { className: "entry" }, text));
    [recalled, editor.text] = [entries.push(text), ""];
    return true;
  };
  const recall = (/** @type {number} */ step) => () => {
    const isUntouched = editor.text === (entries[recalled] ?? "");
    if (!isUntouched || recalled + step < 0 || recalled + step > entries.length) return false;
    editor.text = entries[(recalled += step)] ?? "";
    return true;
  };

  const keys = keymap.of([
    { key: "Enter", run: enter, shift: insertNewline },
    { key: "ArrowUp", run: recall(-1) },
    { key: "ArrowDown", run: recall(1) },
  ]);
  const extras = [keys, placeholder("Try a term, or :help")];
  /** @type {Editor} */
  const editor = new Editor({ text: "", label: "Prompt", signal, run: enter, context, isChecked: false, extras });
  return element("section", { className: "prompt" }, log, element("div", { className: "input" }, editor.view.dom));
}
