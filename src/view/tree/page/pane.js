// One run on the screen: its tree, which the mouse can move and fold, and its current call.

import { Camera, textScale } from "./camera.js";
import { find } from "./data.js";
import { showDetails } from "./details.js";
import { Layout, ROW } from "./layout.js";
import { LEGIBLE, Painter, TINY } from "./paint.js";

/** @import { Call, Run } from "./run.js" */
/** @import { Pair } from "./camera.js" */

/** A press that moves further than this, in pixels, is a drag. */
const SLIP = 4;
/** On a screen narrower than this, a tree that is too small to read opens at its root instead. */
const NARROW = 480;

export class Pane {
  camera = new Camera();
  /** @type {Call | null} */
  current = null;
  /** While it is, the calls after the current one are faint. */
  isReplaying = false;
  needsPaint = false;
  hasOpened = false;
  /** @type {Map<number, Pair>} Where each finger is. */
  pointers = new Map();

  /**
   * @param {Run} run
   * @param {(pane: Pane, call: Call) => void} onSelect
   */
  constructor(run, onSelect) {
    this.run = run;
    this.onSelect = onSelect;
    this.element = find(".pane", HTMLElement, document.importNode(find("#pane", HTMLTemplateElement).content, true));
    this.canvas = find("canvas", HTMLCanvasElement, this.element);
    this.canvas.ariaLabel = `Tree of ${run.heading}`;
    this.part("h2").textContent = run.heading;
    this.part(".rule").textContent = run.rule;
    this.part(".account").textContent = run.account;
    this.layout = this.arrange();
    new ResizeObserver(() => this.resize()).observe(this.canvas);
    this.canvas.addEventListener("pointerdown", (event) => this.press(event));
    this.canvas.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
  }

  /** @type {(selector: string) => HTMLElement} */
  part = (selector) => find(selector, HTMLElement, this.element);

  /** @type {(call: Call) => boolean} */
  isReached = (call) => !this.isReplaying || call.index <= (this.current?.index ?? -1);

  /**
   * Makes a call the current one, and unfolds the way to it.
   * @param {Call | null} call
   * @param {boolean} isReplaying
   */
  show(call, isReplaying) {
    const hasMoved = call !== this.current;
    [this.current, this.isReplaying] = [call, isReplaying];
    const folded = call?.parent?.path().filter((ancestor) => ancestor.isFolded) ?? [];
    for (const ancestor of folded) ancestor.isFolded = false;
    if (folded.length > 0) this.arrange();
    if (call && hasMoved) this.camera.follow(this.layout.place(call), this.layout.callWidth);
    showDetails(this.part(".details"), this.run, call);
    this.repaint();
  }

  /** @param {Call} call */
  toggle(call) {
    const anchor = this.camera.toScreen(this.layout.place(call));
    call.isFolded = !call.isFolded && call.children.length > 0;
    this.arrange();
    this.camera.pin(this.layout.place(call), anchor);
  }

  unfoldAll() {
    for (const call of this.run.calls) call.isFolded = false;
    this.arrange();
    this.fit();
  }

  fit() {
    this.camera.fit();
    this.repaint();
  }

  /**
   * Zooms about the current call.
   * @param {number} factor
   */
  zoom(factor) {
    const [call, { camera, layout }] = [this.current ?? this.run.calls[0], this];
    camera.zoomBy(factor, camera.toScreen(layout.place(call)));
    camera.follow(layout.place(call), layout.callWidth);
    this.repaint();
  }

  /** Comes as close to the current call as makes all text readable. */
  approach() {
    this.zoom(Math.max(1, this.camera.natural / this.camera.zoom));
  }

  /** @returns {Layout} */
  arrange() {
    this.layout = new Layout(this.run);
    this.camera.tree = this.layout.size();
    if (this.camera.isFitted) this.camera.fit();
    const hidden = this.run.calls.length - this.layout.calls.length;
    this.part(".shown").textContent = hidden > 0 ? `${hidden} folded away` : "";
    this.repaint();
    return this.layout;
  }

  repaint() {
    if (this.needsPaint) return;
    this.needsPaint = true;
    requestAnimationFrame(() => {
      this.needsPaint = false;
      new Painter(this).paint();
    });
  }

  resize() {
    const { canvas, camera } = this;
    camera.screen = [canvas.clientWidth, canvas.clientHeight];
    [canvas.width, canvas.height] = camera.screen.map((length) => Math.round(length * devicePixelRatio));
    camera.natural = textScale();
    if (camera.isFitted) camera.fit();
    if (!this.hasOpened && canvas.clientWidth > 0) {
      this.hasOpened = true;
      if (innerWidth < NARROW && camera.zoom < LEGIBLE) this.approach();
    }
    this.show(this.current, this.isReplaying);
  }

  /** @param {WheelEvent} event */
  wheel(event) {
    event.preventDefault();
    // A pinch on a touchpad comes as a wheel with Ctrl, in small steps.
    const speed = event.deltaMode !== WheelEvent.DOM_DELTA_PIXEL ? 0.08 : event.ctrlKey ? 0.01 : 0.003;
    this.camera.zoomBy(Math.exp(-event.deltaY * speed), [event.offsetX, event.offsetY]);
    this.repaint();
  }

  /** @param {PointerEvent} press */
  press(press) {
    if (press.button !== 0) return;
    const { canvas, pointers } = this;
    canvas.setPointerCapture(press.pointerId);
    pointers.set(press.pointerId, [press.offsetX, press.offsetY]);
    let isDrag = pointers.size > 1;
    canvas.onpointermove = (move) => {
      isDrag ||= Math.hypot(move.offsetX - press.offsetX, move.offsetY - press.offsetY) > SLIP;
      if (isDrag) this.drag(move.pointerId, [move.offsetX, move.offsetY]);
    };
    canvas.onpointerup = canvas.onpointercancel = (release) => {
      pointers.delete(release.pointerId);
      if (!isDrag && release.type === "pointerup") this.click(this.camera.toTree([press.offsetX, press.offsetY]));
    };
  }

  /**
   * One finger pans, and two zoom.
   * @param {number} id
   * @param {Pair} to
   */
  drag(id, to) {
    const { camera, pointers } = this;
    const from = pointers.get(id);
    if (!from) return;
    const other = [...pointers.values()].find((point) => point !== from);
    if (other) camera.zoomBy(distance(to, other) / distance(from, other), other);
    else camera.pin(camera.toTree(from), to);
    pointers.set(id, to);
    this.repaint();
  }

  /** @param {Pair} point */
  click(point) {
    const [scaleX, scaleY] = this.camera.scale();
    const hit = this.layout.hit(point, (call) => Math.max((ROW / 2) * this.camera.heightScale(call), SLIP) / scaleY);
    if (!hit) return;
    this.onSelect(this, hit.call);
    if (hit.isOnButton && Math.min(scaleX, this.camera.heightScale(hit.call)) >= TINY) this.toggle(hit.call);
  }
}

/** @type {(one: Pair, other: Pair) => number} Never 0. */
const distance = (one, other) => Math.max(1, Math.hypot(one[0] - other[0], one[1] - other[1]));
