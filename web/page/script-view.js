// A script, with the prompt under it. An example or a link is not saved until it is changed, and then as a new script.

import { lineNumbers } from "@codemirror/view";
import { button, download, element, notify } from "./dom.js";
import { Editor } from "./editor.js";
import { RUN_KEY } from "./keys.js";
import { linkTo } from "./links.js";
import { rememberPlace } from "./place.js";
import { prompt } from "./prompt.js";
import { runIn } from "./running.js";
import { Draft, addScript, read, write } from "./storage.js";

/**
 * Gives the notice that shows the link.
 * @param {string} text
 */
function share(text) {
  const field = element("input", { value: linkTo(text), readOnly: true, ariaLabel: "Link" });
  const where = location.protocol === "file:" ? " It names this file, so others need the part from # on." : "";
  const notice = notify(`This link holds the script as it is now.${where}`, field);
  field.select();
  navigator.clipboard?.writeText(field.value).catch(() => {});
  return notice;
}

/**
 * @param {{ name: string, text: string, id?: string }} script With an id if it is saved.
 * @param {AbortSignal} signal
 */
export function scriptView({ name, text, id }, signal) {
  const title = element("input", { className: "grow name", value: name, ariaLabel: "Name of the script" });
  /** @type {Draft | undefined} */
  let draft;
  let following = new AbortController();
  /** @type {HTMLElement | undefined} */
  let linkNotice;
  signal.addEventListener("abort", () => {
    following.abort();
    linkNotice?.remove();
  });

  const attach = (/** @type {string} */ saved) => {
    following.abort();
    following = new AbortController();
    title.value = String(read(`script/${saved}`)?.name);
    draft = new Draft(`script/${saved}`, title.value, editor.text, saved !== id);
    // Each tab goes on with its own version.
    draft.follow(following.signal, (theirs, copy) => (copy ? attach(copy) : (editor.text = theirs)));
    history.replaceState(null, "", `#script=${saved}`);
    rememberPlace();
    remove.hidden = false;
  };
  const changed = (/** @type {string} */ text) => {
    linkNotice?.remove();
    if (draft) draft.save(text);
    else attach(addScript(title.value, text));
  };
  title.onchange = () => {
    title.value = title.value.trim() || name;
    if (draft) write(draft.key, { name: (draft.name = title.value), text: editor.text });
    else changed(editor.text);
  };
  const discard = () => {
    if (!draft || !confirm(`Delete ${title.value}?`)) return;
    write(draft.key, undefined);
    location.hash = "";
  };

  const run = () => runIn(editor, title.value);
  /** @type {Editor} */
  const editor = new Editor({ text, label: "Script", signal, run, changed, extras: lineNumbers() });
  const remove = button("Delete", discard, { hidden: true });
  const bar = element(
    "div",
    { className: "bar" },
    button("Run", run, { className: "primary", title: `Run (${RUN_KEY})` }),
    title,
    button("Link", () => (linkNotice = share(editor.text))),
    button("Download", () => download(title.value.replace(/(\.t)?$/, ".t"), editor.text)),
    remove,
  );
  // A saved script may be the one that its author had to stop, so it waits to be run.
  if (id) attach(id);
  else if (text) run();
  const sheet = element("div", { className: "sheet" }, editor.view.dom);
  return element(
    "div",
    { className: "workspace" },
    bar,
    sheet,
    prompt(() => editor.text, signal),
  );
}
