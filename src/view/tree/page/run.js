// The calls of one pane, and which of them are folded. Paths can be very long, so nothing recurses.

import { data } from "./data.js";

/** Whole levels start unfolded while they hold no more calls than this. */
const CALLS_AT_FIRST = 300;

export class Call {
  /** @type {Call[]} */
  children = [];
  descendants = 0;
  isFolded = false;
  /** Where the layout has put it, and the index there of the first call that is not under it. */
  row = 0;
  firstRow = 0;
  lastRow = 0;
  deepest = 0;
  end = 0;

  /**
   * @param {import("./data.js").Row} row
   * @param {Call[]} earlier
   */
  constructor([id, parent, recursor, size, added, pointer, control, reads, isBar, verdict, result], earlier) {
    this.id = id;
    this.index = earlier.length;
    /** @type {Call | null} */
    this.parent = parent === null ? null : earlier[parent];
    /** @type {number} */
    this.depth = this.parent ? this.parent.depth + 1 : 0;
    this.recursor = data.texts[recursor];
    this.size = size;
    this.added = added;
    this.pointer = pointer;
    this.control = data.texts[control];
    this.reads = data.texts[reads];
    this.isBar = isBar === 1;
    this.verdict = data.texts[verdict];
    this.result = data.texts[result];
    this.parent?.children.push(this);
  }

  /** @returns {Call[]} This call and its ancestors. */
  path() {
    const path = [];
    for (let call = /** @type {Call | null} */ (this); call; call = call.parent) path.push(call);
    return path;
  }

  /** @returns {Map<number, string>} The value in each filled cell. */
  state() {
    const state = new Map();
    for (const call of this.path()) for (const [cell, value] of call.added) state.set(cell, data.texts[value]);
    return state;
  }

  /** @returns {number | null} The cell that its parent filled for it. */
  newest() {
    return this.parent && (this.added[0]?.[0] ?? null);
  }

  /**
   * @param {string} point
   * @returns {boolean}
   */
  hasRead(point) {
    return this.reads.split("\n").some((read) => {
      const range = /^(\d+)\.\.(\d+)$/.exec(read);
      return range ? Number(range[1]) <= Number(point) && Number(point) <= Number(range[2]) : read === point;
    });
  }
}

export class Run {
  /** @type {Call[]} In order of entry. */
  calls = [];
  /** The characters of the longest label in a cell. */
  widestLabel = 1;

  /** @param {import("./data.js").RunData} run */
  constructor({ heading, rule, account, points, calls }) {
    this.heading = heading;
    this.rule = rule;
    this.account = account;
    this.points = points;
    this.widestPoint = points.reduce((widest, point) => Math.max(widest, point.length), 1);
    for (const row of calls) this.calls.push(new Call(row, this.calls));
    this.roots = this.calls.filter((call) => !call.parent);
    for (const call of this.calls.toReversed()) if (call.parent) call.parent.descendants += call.descendants + 1;
    for (const call of this.calls) {
      for (const [, value] of call.added) this.widestLabel = Math.max(this.widestLabel, data.texts[value].length);
    }
    this.foldDeepLevels();
  }

  foldDeepLevels() {
    let level = this.roots;
    for (let shown = level.length; level.length > 0;) {
      const next = level.flatMap((call) => call.children);
      shown += next.length;
      if (shown > CALLS_AT_FIRST && level !== this.roots) break;
      level = next;
    }
    const depth = level[0]?.depth ?? Infinity;
    for (const call of this.calls) call.isFolded = call.depth >= depth && call.children.length > 0;
  }
}
