// A lesson or a page of the manual. Its blocks make one script, so each knows the definitions of those above it.

import { contents } from "./contents.js";
import { button, element, notify } from "./dom.js";
import { Editor } from "./editor.js";
import { fingerprint } from "./fingerprint.js";
import { RUN_KEY } from "./keys.js";
import { result, runIn } from "./running.js";
import { Draft, addScript, read, savedKeys, write } from "./storage.js";

/**
 * An edit is saved by what its block first held, so that it finds the block again when the page has gained others.
 * @param {string} page
 * @param {string} text
 */
const keyOf = (page, text) => `block/${page}/${fingerprint(text)}`;

/** Makes a script of each edit whose block this version of the manual no longer has. */
export function rescueEdits() {
  const known = new Set(contents.pages.flatMap(({ name, blocks }) => blocks.map(({ text }) => keyOf(name, text))));
  for (const key of savedKeys("block/").filter((key) => !known.has(key))) {
    const edit = read(key);
    const isRestored = edit && key.endsWith(`/${fingerprint(edit.text)}`);
    if (!edit || edit.isRescued || isRestored) continue;
    addScript(edit.name ?? "block.t", edit.text);
    write(key, { ...edit, isRescued: true });
    notify("A block that you had edited has changed in this version. Your edit is kept among your scripts.");
  }
}

/**
 * @param {import("./contents.js").Page} page
 * @param {AbortSignal} signal
 */
export function pageView({ name, html, blocks }, signal) {
  const isStart = name === "start.md";
  // This is the manual's own HTML, and holds no user's text.
  const article = element("article", { innerHTML: html, className: isStart ? "start" : "" });
  /** @type {Editor[]} */
  const editors = [];
  for (const [index, { text, results }] of blocks.entries()) {
    const draft = new Draft(keyOf(name, text), name.replace(".md", ".t"), text);
    const context = () => editors.slice(0, index).map((editor) => editor.text);
    const run = () => runIn(editor, "block", context());
    const changed = (/** @type {string} */ edited) => {
      draft.save(edited);
      restore.hidden = edited === text;
    };
    const showRecorded = () =>
      results.forEach(({ line, text }) => editor.addResult(result({ kind: "output", text }), line));

    /** @type {Editor} */
    const editor = new Editor({ text: draft.text, label: `Block ${index + 1}`, signal, run, changed, context });
    const restore = button("Restore", () => ((editor.text = text), showRecorded()), { hidden: draft.text === text });
    draft.follow(signal, (theirs) => (editor.text = theirs));
    // An edited block may be the one that its author had to stop, so it waits to be run.
    const isUnedited = draft.text === text;
    if (isUnedited && isStart) run();
    else if (isUnedited) showRecorded();
    const actions = element(
      "div",
      { className: "actions" },
      restore,
      button("Run", run, { title: `Run (${RUN_KEY})` }),
    );
    article.querySelector(`[data-block="${index}"]`)?.append(editor.view.dom, actions);
    editors.push(editor);
  }
  return article;
}
