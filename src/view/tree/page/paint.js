// Draws one frame. What is off the screen is skipped, and a subtree thinner than a pixel is one line.

import { clip, data } from "./data.js";
import { BUTTON, CELL, ROW } from "./layout.js";

/** @import { Call } from "./run.js" */
/** @import { Pane } from "./pane.js" */

/** How faint the calls are that the replay has not reached. */
const GHOST = 0.25;
/** Below these scales a call has no text, and then is a plain bar. */
export const LEGIBLE = 0.45;
export const TINY = 0.12;

export class Painter {
  scale = 1;
  height = CELL;

  /** @param {Pane} pane */
  constructor(pane) {
    this.pane = pane;
    this.context = /** @type {CanvasRenderingContext2D} */ (pane.canvas.getContext("2d"));
    const style = getComputedStyle(pane.canvas);
    const names = ["paper", "ink", "faint", "line", "edge", "filled", "newest", "extends", "bar", "path", "code"];
    this.theme = Object.fromEntries(names.map((name) => [name, style.getPropertyValue(`--${name}`)]));
    this.scaleX = pane.camera.scale()[0];
    this.scaleY = pane.camera.scale()[1];
    this.width = pane.layout.callWidth * this.scaleX;
  }

  /**
   * Sets the size of what is drawn next.
   * @param {Call} call
   */
  measure(call) {
    const heightScale = this.pane.camera.heightScale(call);
    this.scale = Math.min(this.scaleX, heightScale);
    this.height = Math.max(CELL * heightScale, 1);
  }

  /** @type {(depth: number) => number} */
  x = (depth) => this.pane.camera.offset[0] + depth * this.pane.layout.columnWidth * this.scaleX;

  /** @type {(row: number) => number} */
  y = (row) => this.pane.camera.offset[1] + (row + 0.5) * ROW * this.scaleY;

  paint() {
    const { context, pane } = this;
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, ...pane.camera.screen);
    context.textBaseline = "middle";
    const calls = this.inView();
    for (const isReached of [false, true]) {
      context.globalAlpha = isReached ? 1 : GHOST;
      this.edges(
        calls.filter((call) => pane.isReached(call) === isReached),
        this.theme.edge,
        1.4,
      );
    }
    this.edges(pane.current?.path() ?? [], this.theme.path, 4);
    for (const call of calls) {
      context.globalAlpha = pane.isReached(call) ? 1 : GHOST;
      this.call(call);
    }
    context.globalAlpha = 1;
    if (pane.current) this.highlight(pane.current);
  }

  /** @type {(call: Call) => boolean} */
  isThin = (call) => (call.lastRow - call.firstRow + 1) * ROW * this.scaleY < 1;

  /** @returns {Call[]} The calls that can be seen, or whose edge can. Of those on one pixel, only the first. */
  inView() {
    const [{ calls }, [right, bottom]] = [this.pane.layout, this.pane.camera.screen];
    const margin = ROW * this.scaleY;
    const [seen, pixels] = [/** @type {Call[]} */ ([]), new Set()];
    for (let index = 0; index < calls.length;) {
      const call = calls[index];
      const [x, y, parentY] = [this.x(call.depth), this.y(call.row), this.y((call.parent ?? call).row)];
      const isOutside = this.y(call.lastRow) < -margin || this.y(call.firstRow) > bottom + margin || x > right;
      const crosses = Math.max(y, parentY) > -margin && Math.min(y, parentY) < bottom + margin;
      const pixel = Math.round(x) * 1e5 + Math.round(Math.max(-1, Math.min(y, bottom)));
      const reach = this.x((this.isThin(call) ? call.deepest : call.depth) + 2);
      if (crosses && reach > 0 && !pixels.has(pixel)) {
        if (Math.min(this.scaleX, this.scaleY) < TINY || isOutside) pixels.add(pixel);
        seen.push(call);
      }
      index = isOutside || this.isThin(call) ? call.end : index + 1;
    }
    return seen;
  }

  /**
   * Joins each call to its parent.
   * @param {Call[]} calls
   * @param {string} colour
   * @param {number} thickness
   */
  edges(calls, colour, thickness) {
    const { context } = this;
    const [right, bottom] = this.pane.camera.screen;
    /** @type {(row: number) => number} */
    const y = (row) => Math.max(-10, Math.min(this.y(row), bottom + 10));
    const lineWidth = thickness * Math.max(Math.min(this.scaleX, this.scaleY), 0.7 * this.pane.camera.natural);
    context.fillStyle = colour;
    let drawnAt = NaN;
    for (const { parent, depth, row } of calls) {
      const x = this.x(depth);
      const isNew = this.scaleX > TINY || Math.round(x) + y(row) * 1e5 !== drawnAt;
      if (!parent || x < 0 || this.x(parent.depth) > right || !isNew) continue;
      drawnAt = Math.round(x) + y(row) * 1e5;
      const [start, fork] = [this.x(parent.depth) + this.width, x - 9 * this.scaleX];
      const [from, to] = [y(parent.row) - lineWidth / 2, y(row) - lineWidth / 2];
      context.fillRect(start, from, fork - start, lineWidth);
      context.fillRect(fork - lineWidth / 2, Math.min(from, to), lineWidth, Math.abs(to - from) + lineWidth);
      context.fillRect(fork, to, x - fork, lineWidth);
    }
  }

  /** @param {Call} call */
  call(call) {
    this.measure(call);
    const { context, theme } = this;
    const [x, top] = [this.x(call.depth), this.y(call.row) - this.height / 2];
    const colour = call.isBar ? theme.bar : call.control ? theme.extends : theme.edge;
    if (this.scale < TINY) {
      context.fillStyle = theme.line;
      if (this.isThin(call)) context.fillRect(x, top, this.x(call.deepest) - x + this.width, 1);
      context.fillStyle = colour;
      context.fillRect(x, top, Math.max(this.width, 1), this.height);
      return;
    }
    if (this.pane.layout.hasCells) this.cells(call, x, top, colour);
    else this.entry(call, x, top, colour);
    if (call.children.length > 0) this.button(call, x + this.width + (BUTTON / 2 + 2) * this.scaleX);
  }

  /** @type {(call: Call, x: number, top: number, colour: string) => void} */
  cells = (call, x, top, colour) => {
    const { context, theme, height } = this;
    const [state, width] = [call.state(), this.pane.layout.cellWidth * this.scaleX];
    this.pane.run.points.forEach((_, cell) => {
      const [value, left, isNewest] = [state.get(cell), x + cell * width, cell === call.newest()];
      context.fillStyle = value === undefined ? theme.paper : isNewest ? theme.newest : theme.filled;
      context.fillRect(left, top, width, height);
      this.outline([left, top, width, height], theme.line, Math.min(1, 2 * this.scale));
      if (value !== undefined) this.text(value, left + width / 2, call, theme.ink);
    });
    if (call.pointer !== null)
      this.outline([x + call.pointer * width, top, width, height], colour, 1 + 2.4 * this.scale);
  };

  /** @type {(call: Call, x: number, top: number, colour: string) => void} */
  entry = (call, x, top, colour) => {
    const { context, theme } = this;
    context.fillStyle = theme.filled;
    context.fillRect(x, top, this.width, this.height);
    this.outline([x, top, this.width, this.height], colour, 0.5 + 2 * this.scale);
    const [entry] = call.parent ? call.added : [];
    const text = entry ? `${clip(this.pane.run.points[entry[0]], 12)} ↦ ${data.texts[entry[1]]}` : call.recursor;
    this.text(text, x + this.width / 2, call, theme.ink);
  };

  /**
   * @param {Call} call
   * @param {number} x
   */
  button(call, x) {
    const { context, theme } = this;
    const [y, radius] = [this.y(call.row), 7 * this.scale];
    context.fillStyle = call.isFolded ? theme.ink : theme.paper;
    context.strokeStyle = theme.edge;
    context.lineWidth = 1;
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.fill();
    context.stroke();
    context.fillStyle = call.isFolded ? theme.paper : theme.faint;
    context.fillRect(x - radius * 0.6, y - radius * 0.12, radius * 1.2, radius * 0.24);
    if (!call.isFolded) return;
    context.fillRect(x - radius * 0.12, y - radius * 0.6, radius * 0.24, radius * 1.2);
    this.text(String(call.descendants), x + 1.6 * radius, call, theme.faint, "left");
  }

  /** @param {Call} call */
  highlight(call) {
    this.measure(call);
    const gap = 1.5 + 3.5 * this.scale;
    const [x, top] = [this.x(call.depth) - gap, this.y(call.row) - this.height / 2 - gap];
    this.outline([x, top, this.width + 2 * gap, this.height + 2 * gap], this.theme.path, 2 + this.scale);
  }

  /** @type {(box: [number, number, number, number], colour: string, thickness: number) => void} */
  outline = (box, colour, thickness) => {
    this.context.strokeStyle = colour;
    this.context.lineWidth = thickness;
    this.context.strokeRect(...box);
  };

  /** @type {(text: string, x: number, call: Call, colour: string, align?: CanvasTextAlign) => void} */
  text = (text, x, call, colour, align = "center") => {
    if (this.scale < LEGIBLE) return;
    this.context.fillStyle = colour;
    this.context.font = `${Math.round(16 * this.scale)}px ${this.theme.code}`;
    this.context.textAlign = align;
    this.context.fillText(text, x, this.y(call.row) + this.scale);
  };
}
