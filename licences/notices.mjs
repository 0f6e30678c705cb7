// The notices that must go with other people's code, for the playground, the extension and the release archives.
// They are the packages' own files. One that ships without its licence gets the standard text from `texts/`.

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";

/**
 * @typedef {object} Package
 * @property {string} name
 * @property {string} version
 * @property {string} licence An SPDX expression.
 * @property {string[]} authors
 * @property {string[]} texts
 */

const LICENCE_FILE = /^(licen[cs]e|unlicense|copying)/i;
const NOTICE_FILE = /^(notice|copyright|third.?party)/i;
const RULE = "=".repeat(79);

/** @param {string | URL} path */
const read = (path) => readFileSync(path, "utf8").replaceAll("\r\n", "\n").replace(/^\n+/, "").trimEnd();

/** @param {string} identifier */
const standard = (identifier) => new URL(`texts/${identifier}.txt`, import.meta.url);

/**
 * @param {string} folder
 * @param {string} licence
 */
function textsIn(folder, licence) {
  const files = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
  const names = files.map((file) => file.name).sort();
  const texts = (/** @type {RegExp} */ pattern) =>
    names.filter((name) => pattern.test(name)).map((name) => read(join(folder, name)));
  const licences = texts(LICENCE_FILE);
  if (licences.length === 0) {
    const choices = licence.includes(" AND ") ? [] : licence.split(/ OR |\//);
    const chosen = choices.map(standard).find(existsSync);
    if (!chosen) throw new Error(`${folder} has no licence file, and licences/texts has no text for "${licence}"`);
    licences.push(read(chosen));
  }
  return [...licences, ...texts(NOTICE_FILE)];
}

/**
 * What a crate needs when it is built for a target, with the standard library. Macros count, since they write code.
 * @param {string} manifest
 * @param {string} target
 * @returns {Package[]}
 */
export function crates(manifest, target) {
  const options = ["--locked", "--format-version=1", `--manifest-path=${manifest}`, `--filter-platform=${target}`];
  /**
   * @type {{
   *   packages: { id: string, name: string, version: string, license: string | null, authors: string[],
   *     source: string | null, manifest_path: string }[],
   *   resolve: { root: string, nodes: { id: string, deps: { pkg: string, dep_kinds: { kind: string | null }[] }[] }[] },
   * }}
   */
  const { packages, resolve } = JSON.parse(
    execFileSync("cargo", ["metadata", ...options], { encoding: "utf8", maxBuffer: Infinity }),
  );
  // The loop also visits what it adds.
  const needed = new Set([resolve.root]);
  for (const id of needed) {
    for (const { pkg, dep_kinds } of resolve.nodes.find((node) => node.id === id)?.deps ?? []) {
      const isNormal = dep_kinds.some(({ kind }) => kind === null);
      if (isNormal) needed.add(pkg);
    }
  }
  const foreign = packages.filter(({ id, source }) => needed.has(id) && source !== null);
  const described = foreign.map(({ name, version, license, authors, manifest_path }) => {
    const licence = license ?? "";
    return { name, version, licence, authors, texts: textsIn(dirname(manifest_path), licence) };
  });
  return [standardLibrary(), ...described];
}

/**
 * Cargo does not list it.
 * @returns {Package}
 */
function standardLibrary() {
  return {
    name: "The Rust standard library",
    version: "",
    licence: "(Apache-2.0 OR MIT) AND Unicode-3.0",
    authors: ["The Rust Project Developers"],
    texts: ["Apache-2.0", "Unicode-3.0"].map(standard).map(read),
  };
}

/**
 * The npm packages that esbuild has read.
 * @param {string[]} inputs The paths of its inputs.
 * @returns {Package[]}
 */
export function npmPackages(inputs) {
  const folders = new Set(inputs.flatMap((path) => path.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
  return [...folders].sort().map((folder) => {
    const { name, version, license = "", author } = JSON.parse(read(join(folder, "package.json")));
    const authors = author ? [author.name ?? author] : [];
    return { name, version, licence: license, authors, texts: textsIn(folder, license) };
  });
}

/**
 * barrec's licence, a list of the packages, and then each text once, under the packages that have it.
 * @param {Package[]} packages
 */
export function notices(packages) {
  /** @type {Map<string, { text: string, holders: Set<string> }>} By the words of the text. */
  const sections = new Map();
  const list = [];
  for (const { name, version, licence, authors, texts } of packages) {
    const title = `${name} ${version}`.trim();
    const people = authors.map((author) => author.replace(/\s*<.*/, "")).join(", ");
    list.push(people ? `${title}: ${licence}, by ${people}` : `${title}: ${licence}`);
    for (const text of texts) {
      const words = text.trim().replace(/\s+/g, " ");
      const section = sections.get(words) ?? { text, holders: new Set() };
      section.holders.add(title);
      sections.set(words, section);
    }
  }
  const paragraphs = [
    "barrec is under this licence:",
    read(new URL("../LICENSE", import.meta.url)),
    "It is built with these packages, whose licences and notices follow:",
    list.join("\n"),
    ...[...sections.values()].map(({ text, holders }) => [RULE, ...holders, RULE, "", text].join("\n")),
  ];
  return `${paragraphs.join("\n\n")}\n`;
}
