// A lesson or a page of the manual. Its blocks make one script, so each knows the definitions of those above it.

import { button, element } from "./dom.js";
import { Editor } from "./editor.js";
import { result, runIn } from "./running.js";
import { Draft } from "./storage.js";

/**
 * An edit is saved by what its block first held, so that it finds the block again when the page has gained others.
 * @param {string} text
 */
const fingerprint = (text) => [...text].reduce((hash, next) => (31 * hash + next.charCodeAt(0)) >>> 0, 0);

/**
 * @param {import("./contents.js").Page} page
 * @param {AbortSignal} signal
 */
export function pageView({ name, html, blocks }, signal) {
  // This is the manual's own HTML, and holds no user's text.
  const article = element("article", { innerHTML: html });
  /** @type {Editor[]} */
  const editors = [];
  for (const [index, { text, results }] of blocks.entries()) {
    const draft = new Draft(`block/${name}/${fingerprint(text)}`, name.replace(".md", ".t"), text);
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
    if (draft.text === text) showRecorded();
    const actions = element(
      "div",
      { className: "actions" },
      restore,
      button("Run", run, { title: "Run (Ctrl+Enter)" }),
    );
    article.querySelector(`[data-block="${index}"]`)?.append(editor.view.dom, actions);
    editors.push(editor);
  }
  return article;
}
