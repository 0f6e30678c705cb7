// Runs barrec, for the tests of what it saves.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const TWO_RUNS = String.raw`:tree (BR (\s p. p 0 + p 1) sum (\a. a 0 + 1) [],
  sBR (\u p. p 0 + p 1) size (\a. 5 - 2 * a 5 - a 3) {})`;
/** A term that HTML and DOT would both read as markup. */
export const HOSTILE = String.raw`(\img lt N. (0 <img && img> 0 &&lt, \l. l)) 1 true 2`;

const folder = mkdtempSync(join(tmpdir(), "barrec-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
let files = 0;

export function save(items, extension) {
  const file = join(folder, `${files++}.${extension}`);
  execFileSync(process.env.BARREC, ["-e", items, "--save", file]);
  return file;
}

export const printed = (input) => execFileSync(process.env.BARREC, ["-"], { input, encoding: "utf8", stdio: "pipe" });
