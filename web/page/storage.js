// Saved work. Each text has a key of its own, so tabs that work on different texts never meet.
//
// Version 1: the key is `barrec/1/KIND/ID`, where KIND is `script`, `exercise`, `block` or `setting`, and the value
// is an `Entry` in JSON. A later version must go on reading these.

import { notify } from "./dom.js";

/** @typedef {{ text: string, name?: string, time?: number, done?: number, isRescued?: boolean }} Entry */

const PREFIX = "barrec/1/";
const UNSAVED = "This browser has refused to save your work, or its storage is full. Download what you want to keep.";

const NOT_PROMISED =
  "Your work is saved in this browser, which does not promise to keep it. Safari drops it after a week without a visit. " +
  "Download what you want to keep.";

let hasAskedToPersist = false;

/** @type {Map<string, string | null>} What could not be stored. It lasts as long as the tab. */
const unsaved = new Map();

/** Is told when the list of saved work changes. */
export const changes = new EventTarget();
addEventListener("storage", () => changes.dispatchEvent(new Event("change")));
addEventListener("beforeunload", (event) => unsaved.size > 0 && event.preventDefault());

/**
 * @param {string} key
 * @returns {Entry | undefined}
 */
export function read(key) {
  try {
    const entry = JSON.parse((unsaved.has(key) ? unsaved.get(key) : localStorage.getItem(PREFIX + key)) ?? "");
    return typeof entry.text === "string" ? entry : undefined;
  } catch {
    return undefined;
  }
}

/**
 * @param {string} key
 * @param {Entry | undefined} entry Nothing removes it.
 */
export function write(key, entry) {
  const value = entry ? JSON.stringify({ time: Date.now(), ...entry }) : null;
  const isWork = !key.startsWith("setting/");
  try {
    if (value) localStorage.setItem(PREFIX + key, value);
    else localStorage.removeItem(PREFIX + key);
    unsaved.delete(key);
    if (isWork && entry) askToPersist();
  } catch {
    if (!isWork) return;
    if (unsaved.size === 0) notify(UNSAVED);
    unsaved.set(key, value);
  }
  changes.dispatchEvent(new Event("change"));
}

/** Some browsers put the question to the user, so it waits until there is work to keep. The warning is given once. */
async function askToPersist() {
  if (hasAskedToPersist) return;
  hasAskedToPersist = true;
  const isPromised = await navigator.storage?.persist?.().catch(() => false);
  const wasWarned = isAtRisk();
  write("setting/unpromised", isPromised ? undefined : { text: "" });
  if (!isPromised && !wasWarned) notify(NOT_PROMISED);
}

/** Whether the browser has declined to promise that it keeps the saved work. */
export const isAtRisk = () => read("setting/unpromised") !== undefined;

function storedKeys() {
  try {
    return Object.keys(localStorage).flatMap((key) => (key.startsWith(PREFIX) ? key.slice(PREFIX.length) : []));
  } catch {
    return [];
  }
}

/** @param {string} start */
export const savedKeys = (start) =>
  [...new Set([...storedKeys(), ...unsaved.keys()])].filter((key) => key.startsWith(start));

/** The saved scripts, the latest first. */
export function scripts() {
  const found = savedKeys("script/").flatMap((key) => {
    const entry = read(key);
    return entry ? { id: key.slice("script/".length), name: String(entry.name), time: entry.time ?? 0 } : [];
  });
  return found.sort((one, other) => other.time - one.time);
}

/**
 * Saves a new script under a name that no other has, and gives its id.
 * @param {string} wanted
 * @param {string} text
 */
export function addScript(wanted, text) {
  const taken = new Set(scripts().map((script) => script.name));
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = wanted.replace(/(-\d+)?(\.t)?$/, `-${number}.t`);
  const id = crypto.getRandomValues(new Uint32Array(2)).join("-");
  write(`script/${id}`, { name, text });
  return id;
}

/** One text that an editor has open. If two tabs change it, both versions are kept. */
export class Draft {
  /** What this tab last read or wrote. */
  #known;
  #isEdited;

  /**
   * @param {string} key
   * @param {string} name
   * @param {string} original What it is until it is saved.
   * @param {boolean} isEdited Whether this tab has written what is saved.
   */
  constructor(key, name, original, isEdited = false) {
    this.#isEdited = isEdited;
    this.key = key;
    this.name = name;
    this.original = original;
    this.#known = this.text;
  }

  get text() {
    return read(this.key)?.text ?? this.original;
  }

  /** @param {string} text */
  save(text) {
    if (text === this.#known) return;
    // The other tab's change has not been heard of yet.
    if (this.text !== this.#known && read(this.key)) this.#keep(this.text);
    write(this.key, { ...read(this.key), name: this.name, text, time: Date.now() });
    [this.#known, this.#isEdited] = [text, true];
  }

  /**
   * Follows other tabs until `signal`. If this tab has made changes, `adopt` is also given the id of their copy.
   * @param {AbortSignal} signal
   * @param {(text: string, copy?: string) => void} adopt
   */
  follow(signal, adopt) {
    const listener = () => {
      if (this.text === this.#known) return;
      const [own, isEdited] = [this.#known, this.#isEdited];
      [this.#known, this.#isEdited] = [this.text, false];
      adopt(this.text, isEdited ? this.#keep(own) : undefined);
    };
    addEventListener("storage", listener, { signal });
  }

  /** @param {string} text */
  #keep(text) {
    const id = addScript(this.name, text);
    notify(
      `Two tabs have changed ${this.name}. One version is kept among your scripts, as ${read(`script/${id}`)?.name}.`,
    );
    return id;
  }
}
