// Work as files: the exercises as a folder that `barrec learn` and `barrec mark` can read, and back again.

import { strToU8, unzipSync, zipSync } from "fflate";
import { course } from "./contents.js";
import { download, element, notify } from "./dom.js";
import { analyst } from "./engine.js";
import { addScript, read, write } from "./storage.js";

/** @typedef {{ path: string, text: string, exercise?: string | null }} Opened */

const LARGEST = 16 << 20;
const DEEPEST_ZIP = 3;

const isZip = (/** @type {string} */ name) => /\.zip$/i.test(name);

export function downloadExercises() {
  const files = course.exercises.map(({ name, blank }) => [name, strToU8(read(`exercise/${name}`)?.text ?? blank)]);
  const archive = zipSync({ "barrec-exercises": Object.fromEntries(files) });
  download("barrec-exercises.zip", /** @type {Uint8Array<ArrayBuffer>} */ (archive));
}

/**
 * As the command reads a file: UTF-16 by its mark, or UTF-8, or else Windows-1252.
 * @param {Uint8Array} bytes
 */
function decode(bytes) {
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2).join()] ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/**
 * Makes a text the answer to an exercise. Work that it replaces is kept as a script.
 * @param {import("./contents.js").Exercise} exercise
 * @param {string} text
 */
function takeAnswer({ name, blank }, text) {
  const earlier = read(`exercise/${name}`)?.text ?? blank;
  if (text === earlier || text === blank) return;
  if (earlier !== blank) {
    addScript(name, earlier);
    notify(`What you had in ${name} is kept among your scripts.`);
  }
  write(`exercise/${name}`, { name, text });
}

/**
 * The file itself, or the scripts in it if it is a zip.
 * @param {string} path
 * @param {Uint8Array} bytes
 * @param {{ room: number }} budget The bytes that may still be unpacked.
 * @returns {Opened[]}
 */
function scriptsIn(path, bytes, budget, depth = 0) {
  if (!isZip(path)) return [{ path, text: decode(bytes).replace(/\r\n?/g, "\n") }];
  if (depth === DEEPEST_ZIP) return [];
  const filter = (/** @type {import("fflate").UnzipFileInfo} */ { name, originalSize }) => {
    // macOS keeps what it knows of a zip in a hidden file that is no zip.
    if (!/\.(t|txt|zip)$/i.test(name) || /(^|[/\\])\._/.test(name)) return false;
    budget.room -= originalSize;
    if (budget.room < 0) throw new Error("it holds more than 16 MiB of scripts");
    return true;
  };
  const entries = Object.entries(unzipSync(bytes, { filter }));
  return entries.flatMap(([name, inner]) => scriptsIn(`${path}/${name}`, inner, budget, depth + 1));
}

/**
 * The scripts that are not hidden, each with the exercise that it may be.
 * @param {File} file
 * @returns {Promise<Opened[]>}
 */
async function openFile(file) {
  if (file.size > LARGEST) throw new Error("it is too large: the limit is 16 MiB");
  const found = scriptsIn(file.name, new Uint8Array(await file.arrayBuffer()), { room: LARGEST });
  if (!isZip(file.name) && found[0].text.includes("\0")) throw new Error("it is neither a script nor a zip");
  const names = await analyst.ask({ task: "recognise", paths: found.map(({ path }) => path) });
  const visible = found.flatMap((script, index) => (names?.[index] ? { ...script, ...names[index] } : []));
  if (visible.length === 0) throw new Error("it holds no script");
  return visible;
}

/**
 * The one that `barrec mark` would take.
 * @param {string} name
 * @param {Opened[]} files
 */
async function choose(name, files) {
  if (files.length < 2) return files[0];
  const choice = await analyst.ask({ task: "choose", name, files });
  if (choice?.reason) notify(`For ${name}, this took \`${choice.path}\`, ${choice.reason}.`);
  return files.find(({ path }) => path === choice?.path) ?? files[0];
}

/**
 * Saves the files, and gives their addresses. One that is not taken for an exercise becomes a script.
 * @param {Opened[]} files
 */
async function take(files) {
  const addresses = [];
  const others = files.filter(({ exercise }) => !exercise);
  for (const exercise of course.exercises) {
    const candidates = files.filter((file) => file.exercise === exercise.name);
    const chosen = await choose(exercise.name, candidates);
    if (!chosen) continue;
    takeAnswer(exercise, chosen.text);
    addresses.push(`#exercise=${exercise.name}`);
    others.push(...candidates.filter(({ text }) => text !== chosen.text && text !== exercise.blank));
  }
  return [...addresses, ...others.map(({ path, text }) => `#script=${addScript(path.replace(/.*\//, ""), text)}`)];
}

/**
 * Asks for scripts, or a zip of them.
 * @param {(address: string) => void} opened Is given the address of the first.
 */
export function openFiles(opened) {
  // iOS greys out files of a type that it does not know, so none is named. It also forgets an input outside the page.
  const input = element("input", { type: "file", multiple: true, hidden: true });
  document.querySelector("input[type=file]")?.remove();
  document.body.append(input);
  input.onchange = async () => {
    const files = [];
    for (const file of input.files ?? []) {
      try {
        files.push(...(await openFile(file)));
      } catch (error) {
        notify(`Cannot open ${file.name}: ${error instanceof Error ? error.message : error}.`);
      }
    }
    const [first] = await take(files);
    if (first) opened(first);
  };
  input.click();
}
