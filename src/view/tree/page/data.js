// What barrec wrote into the page, and the page's own elements.

/** @typedef {[cell: number, value: number]} Entry */

/**
 * `parent` is an index into the same run. `pointer` is a cell, which is an index into the run's points.
 * `recursor`, `control`, `reads` (one on each line), `verdict`, `result` and an entry's value are indices into
 * the texts. `MBR` and `BBC` have an empty control and verdict.
 * @typedef {[id: number, parent: number | null, recursor: number, size: number | null, added: Entry[],
 *   pointer: number | null, control: number, reads: number, isBar: 0 | 1, verdict: number, result: number]} Row
 */

/** @typedef {{heading: string, rule: string, account: string, points: string[], calls: Row[]}} RunData */

/** @typedef {{term: string, result: string, note: string | null}} Header */

/** @type {{header: Header, texts: string[], letters: [string, string][], runs: RunData[]}} */
export const data = JSON.parse(find("#data", HTMLScriptElement).text);

/** The long value that each letter stands for. */
export const letters = new Map(data.letters);

/** Those that the page's key explains. A call's details explain any others. */
export const keyedLetters = new Map(data.letters.length <= 60 ? data.letters : []);

/**
 * @template {Element} Kind
 * @param {string} selector
 * @param {new () => Kind} kind
 * @param {ParentNode} within
 * @returns {Kind}
 */
export function find(selector, kind, within = document) {
  const found = within.querySelector(selector);
  if (!(found instanceof kind)) throw new Error(`the page has no ${selector}`);
  return found;
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {...(string | Node)} children
 * @returns {HTMLElement}
 */
export function create(tag, className, ...children) {
  const created = document.createElement(tag);
  created.className = className;
  created.append(...children);
  return created;
}

/** @type {(value: number, least: number, most: number) => number} */
export const clamp = (value, least, most) => Math.max(least, Math.min(value, most));

/** @type {(text: string, length: number) => string} */
export const clip = (text, length) => (text.length > length ? `${text.slice(0, length - 1)}…` : text);
