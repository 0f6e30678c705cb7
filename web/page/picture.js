// The pane for a tree's explorer or a table's plot. Both are the files that the command saves.

import { button, byId, download, element, notify } from "./dom.js";
import { runner } from "./engine.js";
import { tellExplorer, theme } from "./theme.js";

const pane = byId("picture");

export function hidePicture() {
  pane.replaceChildren();
  pane.hidden = true;
}

/**
 * @param {import("./engine.js").Picture} picture
 * @param {string} format
 */
async function save({ view, index, worker }, format) {
  const isKept = worker === runner.worker;
  const text = format === view.format ? view.text : isKept && (await runner.ask({ task: "export", index, format }));
  if (text) download(`${view.format === "html" ? "tree" : "table"}.${format}`, text);
  else notify(`Run it again to save it as .${format}.`);
}

/**
 * @param {import("./engine.js").Picture} picture
 * @param {boolean} isAsked Whether a person asked for it, and so should be taken to it.
 */
export function showPicture(picture, isAsked) {
  const { title, view, formats } = picture;
  const shown =
    view.format === "html"
      ? element("iframe", { title: `The calls of ${title}` })
      : element("img", { alt: `A plot of ${title}`, src: `data:image/svg+xml,${encodeURIComponent(view.text)}` });
  if (shown instanceof HTMLIFrameElement) {
    shown.sandbox.add("allow-scripts");
    shown.srcdoc = view.text.replace("<html ", `<html data-theme="${theme()}" `);
    shown.onload = tellExplorer;
  }
  const saves = formats.map((format) =>
    button(`.${format}`, () => save(picture, format), { title: `Download as .${format}` }),
  );
  const widen = button("Widen", () => (widen.textContent = pane.classList.toggle("wide") ? "Narrow" : "Widen"), {
    className: "widen",
  });
  const bar = element("div", { className: "bar" }, element("span", { className: "grow" }, "Download"), ...saves, widen);
  bar.append(button("Close", hidePicture, { className: "close" }));
  pane.replaceChildren(bar, element("div", { className: "frame" }, shown));
  pane.hidden = false;
  pane.className = isAsked ? "asked" : "";
  if (isAsked) bar.querySelector("button")?.focus();
}
