// The current call in full: its state as a row of cells, and what it did.

import { textScale } from "./camera.js";
import { clamp, create, find, keyedLetters, letters } from "./data.js";

/** @import { Call, Run } from "./run.js" */

/** The room that the facts need to stand beside the cells. */
const FACTS_WIDTH = 440;

/**
 * @param {HTMLElement} details
 * @param {Run} run
 * @param {Call | null} call Nothing, if the replay has not reached this run.
 */
export function showDetails(details, run, call) {
  const [row, facts] = [find(".cells", HTMLElement, details), find(".facts", HTMLElement, details)];
  const state = call?.state() ?? new Map();
  const characters = Math.max(run.widestLabel, Math.min(run.widestPoint, 14) * 0.65);
  const width = Math.max(42, 14.5 * characters + 14) * textScale();
  row.style.setProperty("--cell-width", `${width}px`);
  details.classList.toggle("beside", (run.points.length + 1) * width + FACTS_WIDTH * textScale() < details.clientWidth);
  const cells = cellsInView(run, call, Math.floor(details.clientWidth / width) - 3);

  row.replaceChildren();
  cells.forEach((cell, index) => {
    const before = index > 0 ? cells[index - 1] : -1;
    const skipsNumbers = Number(run.points[cell]) > Number(run.points[before] ?? -1) + 1;
    if (cell > before + 1 || skipsNumbers) row.append(create("li", "gap", "…"));
    row.append(drawCell(run.points[cell], state.get(cell), call, cell));
  });
  if (cells[cells.length - 1] < run.points.length - 1) row.append(create("li", "gap", "…"));

  const values = new Set(cells.flatMap((cell) => state.get(cell) ?? []));
  const lines = call ? describe(run, call, values) : [["call", "none yet"]];
  facts.replaceChildren(
    ...lines.flatMap(([name, text, kind]) => [create("dt", "", name), create("dd", kind ?? "", text)]),
  );
}

/**
 * As many cells as there is room for, around the newest one, and always the one that the control points at.
 * @param {Run} run
 * @param {Call | null} call
 * @param {number} room
 * @returns {number[]}
 */
function cellsInView(run, call, room) {
  const count = clamp(room, 1, run.points.length);
  const focus = call?.newest() ?? call?.added.at(-1)?.[0] ?? 0;
  const first = clamp(focus - Math.floor(count * 0.7), 0, run.points.length - count);
  const cells = new Set(Array.from({ length: count }, (_, index) => first + index));
  return [...cells.add(call?.pointer ?? first)].sort((left, right) => left - right);
}

/**
 * @param {string} point
 * @param {string | undefined} value
 * @param {Call | null} call
 * @param {number} cell
 * @returns {HTMLElement}
 */
function drawCell(point, value, call, cell) {
  const box = create("span", "value", value ?? "");
  box.classList.toggle("filled", value !== undefined);
  box.classList.toggle("newest", call?.newest() === cell);
  box.classList.toggle("read", call?.hasRead(point) ?? false);
  box.classList.toggle("pointed", call?.pointer === cell);
  const item = create("li", "", create("span", "point", point), box);
  if (call?.pointer === cell) item.append(create("span", "pointer", "▲"));
  item.title = value === undefined ? `${point} is not filled` : `${point} ↦ ${letters.get(value) ?? value}`;
  return item;
}

/**
 * @param {Run} run
 * @param {Call} call
 * @param {Set<string>} values Those in view.
 * @returns {string[][]} For each line its name, its text, and perhaps its class.
 */
function describe(run, call, values) {
  const reads = call.reads.replaceAll("\n", ", ") || "nothing";
  const place = `${call.index + 1} of ${run.calls.length}, size ${call.size ?? "_"}`;
  const lines = [[call.recursor, `call ${place}${call.descendants > 0 ? `, ${call.descendants} below` : ""}`]];
  if (!call.control) lines.push(["outcome", `read ${reads}`]);
  else lines.push(["control", `${call.control} (read ${reads})`], ["so", call.verdict, call.isBar ? "bar" : "extends"]);
  lines.push(["result", call.result]);
  for (const word of new Set([...values, ...call.result.split(/\W+/)])) {
    const value = letters.get(word);
    if (value && !keyedLetters.has(word)) lines.push([word, value]);
  }
  return lines;
}
