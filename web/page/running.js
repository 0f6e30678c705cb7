// Runs a request, with its progress in the header, and turns its events into elements.

import { button, byId, download, element } from "./dom.js";
import { runner } from "./engine.js";
import { showPicture } from "./picture.js";

let runs = 0;

/** @param {import("./engine.js").Text} event */
export function result({ kind, text }) {
  // One long line may wrap, but a tree or a table must keep its columns.
  const className = text.trimEnd().includes("\n") ? kind : `${kind} line`;
  return element("pre", { className }, text.trimEnd() || " ");
}

/**
 * Stops any run that is under way. Gives the request's result, or nothing if it is stopped in its turn.
 * @param {import("./engine.js").Request} request
 * @param {(result: HTMLElement, line?: number | null) => void} show
 */
export async function run(request, show) {
  runner.stop();
  const [status, stop, start, number] = [byId("status"), byId("stop"), performance.now(), ++runs];
  const seconds = () => `${((performance.now() - start) / 1000).toFixed(1)} s`;
  /** @type {import("./engine.js").Picture | undefined} */
  let picture;
  [status.textContent, stop.hidden] = ["Running…", false];
  const outcome = await runner.ask(request, (event) => {
    if (event.kind === "progress") {
      const work = event.tests > 0 ? `tests ${event.tests}` : `calls ${event.calls}, depth ${event.depth}`;
      status.textContent = `Running: ${work}, ${seconds()}`;
    } else if (event.kind === "file") {
      download(event.name, event.text);
    } else if (event.kind === "picture") {
      const label = event.view.format === "html" ? "Explore this tree" : "Plot this table";
      show(
        button(label, () => showPicture(event, true)),
        event.line,
      );
      picture = event;
    } else {
      show(result(event), event.line);
    }
  });
  if (number !== runs) return outcome;
  if (picture) showPicture(picture, false);
  const ending = outcome === undefined ? "Stopped after" : outcome ? "Finished in" : "Failed after";
  [status.textContent, stop.hidden] = [`${ending} ${seconds()}`, true];
  return outcome;
}

/**
 * Runs what an editor holds, with each result under its item.
 * @param {import("./editor.js").Editor} editor
 * @param {string} name
 * @param {string[]} context
 */
export function runIn(editor, name, context = []) {
  runner.stop();
  editor.clearResults();
  let hasFailed = false;
  return run({ task: "run", name, text: editor.text, context }, (shown, line) => {
    editor.addResult(shown, line);
    if (shown.matches(".problem") && !hasFailed) editor.reveal();
    hasFailed ||= shown.matches(".problem");
  });
}
