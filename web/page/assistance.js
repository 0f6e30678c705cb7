// What an editor asks the interpreter as a person types: errors, types and completions.

import { acceptCompletion, autocompletion, completionStatus, moveCompletionSelection } from "@codemirror/autocomplete";
import { lintKeymap, linter } from "@codemirror/lint";
import { hoverTooltip, keymap } from "@codemirror/view";
import { course } from "./contents.js";
import { element, notify, prose } from "./dom.js";
import { analyst } from "./engine.js";

/**
 * @typedef {import("@codemirror/view").EditorView} View
 * @typedef {import("@codemirror/state").EditorState} State
 * @typedef {{ from: number, to: number }} Stretch
 * @typedef {{ title: string, at: Stretch, text: string }} Fix
 * @typedef {{ at: Stretch, severity: "error" | "info" | "warning", message: string, fixes: Fix[] }} Problem
 */

const symbolFor = (/** @type {string} */ typed) => course.symbols.find(([name]) => `\\${name}` === typed)?.[1];

/**
 * `\phi` becomes `φ`, or else the list's choice is taken. With neither, Tab leaves the editor as usual.
 * @param {View} view
 */
function tab(view) {
  const to = view.state.selection.main.head;
  const typed = view.state.sliceDoc(Math.max(0, to - 20), to).match(/\\\w+$/)?.[0] ?? "";
  const insert = symbolFor(typed);
  if (!insert) {
    const isListed = completionStatus(view.state) === "active";
    return isListed && (acceptCompletion(view) || (moveCompletionSelection(true)(view) && acceptCompletion(view)));
  }
  const from = to - typed.length;
  view.dispatch({ changes: { from, to, insert }, selection: { anchor: from + insert.length } });
  return true;
}

/**
 * @param {() => string[]} context The scripts whose definitions are in scope.
 * @param {boolean} isChecked Whether errors are underlined.
 */
export function assistance(context, isChecked) {
  const ask = (/** @type {string} */ task, /** @type {State} */ { doc }, offset = 0) => {
    const line = doc.lineAt(offset);
    const column = [...doc.sliceString(line.from, offset)].length + 1;
    return analyst.ask({ task, context: context(), name: "script", text: doc.toString(), line: line.number, column });
  };

  const errors = linter(
    async ({ state }) => {
      /** @type {Problem[]} */
      const problems = (await ask("analyse", state)) ?? [];
      return problems.map(({ at, severity, message, fixes }) => ({
        ...at,
        message,
        severity,
        actions: fixes.map((fix) => ({
          name: fix.title.replaceAll("`", ""),
          apply: (view) => view.state.doc === state.doc && view.dispatch({ changes: { ...fix.at, insert: fix.text } }),
        })),
      }));
    },
    { delay: 250 },
  );

  const types = hoverTooltip(async ({ state }, offset) => {
    const found = await ask("hover", state, offset);
    if (!found) return null;
    const dom = element("div", { className: "hover" }, element("pre", {}, found.code));
    if (found.prose) dom.append(element("p", {}, ...prose(found.prose)));
    return { pos: Math.min(found.at.from, offset), end: found.at.to, create: () => ({ dom }) };
  });

  /** @param {View} view */
  const describe = (view) => {
    ask("hover", view.state, view.state.selection.main.head).then((found) => found && notify(found.code));
    return true;
  };

  /** @type {import("@codemirror/autocomplete").CompletionSource} */
  const complete = async (typing) => {
    if (!typing.explicit && !typing.matchBefore(/[\p{L}_][\p{L}\d_']+|^\s*:\w*/u)) return null;
    const found = await ask("complete", typing.state, typing.pos);
    const option = (/** @type {{ label: string }} */ option) => ({ ...option, apply: symbolFor(option.label) });
    return found && { from: found.at.from, options: found.options.map(option), validFor: /^\\?[\p{L}\d_']*$/u };
  };

  return [
    isChecked ? errors : [],
    types,
    // Enter takes only what the arrows have chosen, since `\a` may begin a lambda as well as a symbol.
    autocompletion({ override: [complete], selectOnOpen: false, icons: false, interactionDelay: 0 }),
    keymap.of([{ key: "Tab", run: tab }, { key: "F2", run: describe }, ...lintKeymap]),
  ];
}
