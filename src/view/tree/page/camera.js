// Pans and zooms. Trees are often far taller than wide, or the reverse, so each axis stops shrinking once it fits.

import { clamp } from "./data.js";

const PADDING = 14;
const CLOSEST = 5;

/** @typedef {[number, number]} Pair */

export class Camera {
  zoom = 1;
  /** The scale at which the tree's text is as large as the page's. */
  natural = 1;
  /** @type {Pair} Where the tree's corner is on the screen. */
  offset = [0, 0];
  /** @type {Pair} */
  screen = [1, 1];
  /** @type {Pair} */
  tree = [1, 1];
  /** Whether it still shows the whole tree, and should keep doing so. */
  isFitted = true;

  /** @returns {Pair} The scale at which each axis just fits. */
  fitting() {
    return both((axis) => Math.max(this.screen[axis] - 2 * PADDING, 1) / this.tree[axis]);
  }

  /** @returns {Pair} */
  scale() {
    const fitting = this.fitting();
    return both((axis) => Math.max(this.zoom, Math.min(fitting[axis], this.natural)));
  }

  /** @type {(point: Pair) => Pair} */
  toScreen = (point) => both((axis) => this.offset[axis] + point[axis] * this.scale()[axis]);

  /** @type {(point: Pair) => Pair} */
  toTree = (point) => both((axis) => (point[axis] - this.offset[axis]) / this.scale()[axis]);

  /**
   * A call with many rows under it has room to stay large when the tree is squeezed.
   * @param {import("./run.js").Call} call
   * @returns {number} The scale of its height.
   */
  heightScale({ row, firstRow, lastRow }) {
    const [across, down] = this.scale();
    return Math.max(down, Math.min(across, down * (1 + 2 * Math.min(row - firstRow, lastRow - row))));
  }

  fit() {
    this.zoom = Math.min(...this.fitting(), 1.8 * this.natural);
    this.offset = both((axis) => (this.screen[axis] - this.tree[axis] * this.scale()[axis]) / 2);
    this.isFitted = true;
  }

  /**
   * Moves a point of the tree to a point of the screen, but never the whole tree out of sight.
   * @param {Pair} point
   * @param {Pair} target
   */
  pin(point, target) {
    this.offset = both((axis) => {
      const [scale, middle] = [this.scale()[axis], this.screen[axis] / 2];
      const slack = 0.8 * middle;
      return clamp(target[axis] - point[axis] * scale, middle - slack - this.tree[axis] * scale, middle + slack);
    });
    this.isFitted = false;
  }

  /**
   * @param {number} factor
   * @param {Pair} centre The point of the screen that stays still.
   */
  zoomBy(factor, centre) {
    const point = this.toTree(centre);
    this.zoom = clamp(this.zoom * factor, Math.min(...this.fitting(), this.natural), CLOSEST * this.natural);
    this.pin(point, centre);
  }

  /**
   * Pans as little as brings a call well into view.
   * @param {Pair} point The middle of the call's left edge.
   * @param {number} width
   */
  follow(point, width) {
    if (this.isFitted) return;
    const [[x, y], [right, bottom]] = [this.toScreen(point), this.screen];
    const lastX = right * 0.9 - width * this.scale()[0];
    this.pin(point, [clamp(x, right * 0.05, lastX), clamp(y, bottom * 0.15, bottom * 0.85)]);
  }
}

/** @type {(coordinate: (axis: 0 | 1) => number) => Pair} */
const both = (coordinate) => [coordinate(0), coordinate(1)];

/** @returns {number} How much the page has enlarged its text for the screen. */
export function textScale() {
  return parseFloat(getComputedStyle(document.documentElement).fontSize) / 18;
}
