// The replay, and the buttons and keys.

import { clamp, create, data, find, keyedLetters } from "./data.js";
import { Pane } from "./pane.js";
import { Run } from "./run.js";

/** @import { Call } from "./run.js" */

/** The time for which playing rests on each call, in milliseconds. */
const BEAT = 700;

const slider = find("#slider", HTMLInputElement);
const together = find("#together", HTMLInputElement);
const panes = data.runs.map((run) => new Pane(new Run(run), select));
/** The pane that the keys act on. */
let active = panes[0];
let isReplaying = false;
let timer = 0;

/** @type {(id: string) => HTMLElement} */
const byId = (id) => find(`#${id}`, HTMLElement);

/** @type {(call: Call) => number} Its place on the slider. Together, each run counts its own calls. */
const moment = (call) => (together.checked ? call.index : call.id);

/** @param {number} position */
function moveSlider(position) {
  const last = Math.max(...panes.map(({ run }) => moment(run.calls[run.calls.length - 1])));
  slider.max = String(last);
  slider.valueAsNumber = clamp(position, 0, last);
  byId("position").textContent = `${slider.valueAsNumber + 1} / ${last + 1}`;
}

/**
 * Shows in each pane the latest call that had been entered by then.
 * @param {number} position
 */
function replay(position) {
  moveSlider(position);
  isReplaying = true;
  for (const pane of panes) {
    const call = pane.run.calls.findLast((call) => moment(call) <= slider.valueAsNumber) ?? null;
    pane.show(call, true);
    if (call && moment(call) === slider.valueAsNumber) active = pane;
  }
  if (slider.value === slider.max) pause();
}

/** @param {number} calls */
function step(calls) {
  pause();
  replay(slider.valueAsNumber + calls);
}

/**
 * @param {Pane} pane
 * @param {Call | null | undefined} call
 */
function select(pane, call) {
  if (!call) return;
  pause();
  moveSlider(moment(call));
  if (isReplaying) replay(moment(call));
  else pane.show(call, false);
  active = pane;
}

function endReplay() {
  pause();
  isReplaying = false;
  for (const pane of panes) pane.show(pane.current ?? pane.run.calls[0], false);
}

function pause() {
  clearInterval(timer);
  timer = 0;
  byId("play").textContent = "Play";
}

function playOrPause() {
  if (timer) return pause();
  timer = setInterval(() => replay(slider.valueAsNumber + 1), BEAT);
  byId("play").textContent = "Pause";
  replay(slider.value === slider.max ? 0 : slider.valueAsNumber);
}

/** @param {boolean} isDark */
function setTheme(isDark) {
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
  for (const pane of panes) pane.repaint();
}

/** @type {Record<string, () => void>} By the id of the button. */
const buttons = {
  back: () => step(-1),
  forward: () => step(1),
  play: playOrPause,
  fit: () => panes.forEach((pane) => pane.fit()),
  near: () => panes.forEach((pane) => pane.approach()),
  unfold: () => panes.forEach((pane) => pane.unfoldAll()),
  theme: () => setTheme(document.documentElement.dataset.theme !== "dark"),
};

/** @type {Record<string, () => void>} A presenter's remote sends the page keys. */
const keys = {
  arrowleft: buttons.back,
  arrowright: buttons.forward,
  pageup: buttons.back,
  pagedown: buttons.forward,
  home: () => step(-Infinity),
  end: () => step(Infinity),
  " ": playOrPause,
  escape: endReplay,
  arrowup: () => select(active, active.current?.parent),
  arrowdown: () => select(active, active.current?.children[0]),
  enter: () => active.current && active.toggle(active.current),
  "+": () => active.zoom(2),
  "=": () => active.zoom(2),
  "-": () => active.zoom(1 / 2),
  z: buttons.near,
  f: buttons.fit,
  u: buttons.unfold,
  t: buttons.theme,
  "?": () => byId("keys").togglePopover(),
};

/** @param {KeyboardEvent} event */
function onKey(event) {
  const action = keys[event.key.toLowerCase()];
  const isOnControl = event.target instanceof HTMLButtonElement || event.target === together;
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  if (isOnControl && [" ", "Enter"].includes(event.key)) return;
  if (event.key !== "Escape") event.preventDefault();
  action();
}

function listen() {
  for (const [id, action] of Object.entries(buttons)) byId(id).addEventListener("click", action);
  slider.addEventListener("input", () => step(0));
  together.addEventListener("change", () => replay(0));
  document.addEventListener("keydown", onKey);
  // A control that was clicked would otherwise keep Space and Enter for itself.
  document.addEventListener("click", ({ detail }) => {
    if (detail > 0 && document.activeElement instanceof HTMLElement) document.activeElement.blur();
  });
}

// The playground sets the theme, and has its own button for it.
const isHosted = "theme" in document.documentElement.dataset;
if (isHosted) {
  byId("theme").hidden = true;
  delete keys.t;
  addEventListener("message", (message) => message.source === parent && setTheme(message.data === "dark"));
} else {
  const darkness = matchMedia("(prefers-color-scheme: dark)");
  darkness.addEventListener("change", () => setTheme(darkness.matches));
  setTheme(darkness.matches);
}
for (const [letter, value] of keyedLetters)
  byId("letters").append(create("li", "", create("b", "", letter), ` = ${value}`));
byId("letters").hidden = keyedLetters.size === 0;
byId("term").textContent = byId("term").title = data.header.term;
byId("result").textContent = byId("result").title = data.header.result;
byId("note").textContent = panes.length > 0 ? data.header.note : "No bar recursor was called.";
byId("note").hidden = !byId("note").textContent;
byId("together-label").hidden = panes.length < 2;
byId("panes").append(...panes.map((pane) => pane.element));
if (panes.length > 0) {
  moveSlider(0);
  endReplay();
  listen();
} else {
  for (const control of document.querySelectorAll("footer, header button")) control.remove();
}
