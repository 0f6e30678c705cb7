// What `bundle.js` has put in the page.

import { byId } from "./dom.js";

/**
 * @typedef {{ text: string, results: { line: number, text: string }[] }} Block
 * @typedef {{ name: string, title: string, html: string, blocks: Block[] }} Page
 * @typedef {{ name: string, task: string, hints: string[] }} Goal
 * @typedef {{ name: string, blank: string, lesson: string, goals: Goal[] }} Exercise
 */

/** @type {{ pages: Page[], examples: { name: string, text: string }[], worker: string }} */
export const contents = JSON.parse(byId("data").textContent ?? "");

/**
 * What only the interpreter knows. It is filled in before any view is shown.
 * @type {{ exercises: Exercise[], symbols: [string, string][] }}
 */
export const course = { exercises: [], symbols: [] };
