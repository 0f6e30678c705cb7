// Places the calls that are not folded away: a column for each depth, and a row for each leaf.

/** @import { Call, Run } from "./run.js" */

export const CELL = 22;
export const ROW = 30;
/** After each call come its fold button and its edges. */
export const BUTTON = 20;
const EDGES = 18;
/** With more points than this, a call shows only its newest entry. */
const MOST_CELLS = 12;
const CHARACTER = 9.6;

export class Layout {
  /** @type {Call[]} Each is followed by those under it. */
  calls = [];
  rows = 0;
  columns = 0;

  /** @param {Run} run */
  constructor(run) {
    this.hasCells = run.points.length <= MOST_CELLS;
    this.cellWidth = CELL + (run.widestLabel - 1) * CHARACTER;
    const characters = Math.min(run.widestPoint, 12) + " ↦ ".length + run.widestLabel;
    this.callWidth = this.hasCells ? run.points.length * this.cellWidth : characters * CHARACTER + 12;
    this.columnWidth = this.callWidth + BUTTON + EDGES;

    const pending = run.roots.toReversed();
    for (let call; (call = pending.pop());) {
      this.calls.push(call);
      call.firstRow = this.rows;
      call.end = this.calls.length;
      if (call.isFolded || call.children.length === 0) this.rows += 1;
      else for (const child of call.children.toReversed()) pending.push(child);
    }
    for (const call of this.calls.toReversed()) this.settle(call);
  }

  /**
   * Puts a call amid its children, which have their places.
   * @param {Call} call
   */
  settle(call) {
    const children = call.isFolded ? [] : call.children;
    const last = children.at(-1);
    call.row = last ? (children[0].row + last.row) / 2 : call.firstRow;
    call.lastRow = last ? last.lastRow : call.firstRow;
    call.end = last ? last.end : call.end;
    call.deepest = children.reduce((deepest, child) => Math.max(deepest, child.deepest), call.depth);
    this.columns = Math.max(this.columns, call.depth + 1);
  }

  /** @returns {[number, number]} With room for the count beside a folded call. */
  size() {
    return [
      this.columns * this.columnWidth + (this.calls.some((call) => call.isFolded) ? 50 : -EDGES),
      this.rows * ROW,
    ];
  }

  /**
   * @param {Call} call
   * @returns {[number, number]} The middle of its left edge.
   */
  place(call) {
    return [call.depth * this.columnWidth, (call.row + 0.5) * ROW];
  }

  /**
   * @param {[number, number]} point
   * @param {(call: Call) => number} reach How far above or below the point a call's middle may be.
   * @returns {{call: Call, isOnButton: boolean} | null}
   */
  hit([x, y], reach) {
    const depth = Math.floor(x / this.columnWidth);
    let [nearest, least] = [/** @type {Call | null} */ (null), Infinity];
    for (const call of this.calls) {
      const distance = Math.abs((call.row + 0.5) * ROW - y);
      if (call.depth === depth && distance < least && distance <= reach(call)) [nearest, least] = [call, distance];
    }
    return nearest && { call: nearest, isOnButton: x - depth * this.columnWidth > this.callWidth };
  }
}
