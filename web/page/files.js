// Work as files: the exercises as a folder that `barrec learn` and `barrec mark` can read, and back again.

import { strToU8, unzipSync, zipSync } from "fflate";
import { course } from "./contents.js";
import { download, element, notify } from "./dom.js";
import { addScript, read, write } from "./storage.js";

const LARGEST = 16 << 20;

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
 * Saves one file, and gives its address. Work that it replaces is kept as a script.
 * @param {string} name
 * @param {string} text
 */
function take(name, text) {
  const exercise = course.exercises.find((exercise) => exercise.name === name);
  if (!exercise) return `#script=${addScript(name, text)}`;
  const earlier = read(`exercise/${name}`)?.text ?? exercise.blank;
  if (text === earlier || text === exercise.blank) return `#exercise=${name}`;
  if (earlier !== exercise.blank) {
    addScript(name, earlier);
    notify(`What you had in ${name} is kept among your scripts.`);
  }
  write(`exercise/${name}`, { name, text });
  return `#exercise=${name}`;
}

/**
 * @param {File} file
 * @returns {Promise<[string, Uint8Array][]>}
 */
async function scriptsIn(file) {
  if (file.size > LARGEST) throw new Error("it is too large: the limit is 16 MiB");
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (!/\.zip$/i.test(file.name)) return [[file.name, bytes]];
  let room = LARGEST;
  const filter = (/** @type {import("fflate").UnzipFileInfo} */ { name, originalSize }) =>
    /(^|\/)[^./][^/]*\.t$/.test(name) && (room -= originalSize) >= 0;
  const found = Object.entries(unzipSync(bytes, { filter }));
  if (found.length === 0 || room < 0) throw new Error("it holds no .t file, or more than 16 MiB of them");
  return found;
}

/**
 * Asks for scripts, or a zip of them.
 * @param {(address: string) => void} opened Is given the address of the first.
 */
export function openFiles(opened) {
  const input = element("input", { type: "file", multiple: true, accept: ".t,.zip,.txt" });
  input.onchange = async () => {
    const addresses = [];
    for (const file of input.files ?? []) {
      try {
        for (const [path, bytes] of await scriptsIn(file)) {
          addresses.push(take(path.replace(/.*\//, ""), decode(bytes).replace(/\r\n?/g, "\n")));
        }
      } catch (error) {
        notify(`Cannot open ${file.name}: ${error instanceof Error ? error.message : error}.`);
      }
    }
    if (addresses.length > 0) opened(addresses[0]);
  };
  input.click();
}
