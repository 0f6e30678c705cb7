// The manual's pages as HTML, in which each `t` block leaves a place for an editor.

import { Marked } from "marked";
import { readFileSync, readdirSync } from "node:fs";
import { posix } from "node:path";

const OTHERS = ["language", "claims", "proofs", "kernel", "pictures", "steps", "library", "paper", "playground"];
const lessons = readdirSync("../docs/course").filter((name) => /^\d.*\.md$/.test(name));
const paths = [
  "web/start.md",
  ...["README.md", ...lessons].map((name) => `docs/course/${name}`),
  ...OTHERS.map((name) => `docs/${name}.md`),
];
const END_OF_PAGE = "<!-- The playground leaves out what follows. -->";

/**
 * A block without its `-->` lines, and what they said, by the line that they follow.
 * @param {string} source
 * @returns {import("./page/contents.js").Block}
 */
function block(source) {
  /** @type {string[]} */
  const lines = [];
  /** @type {Map<number, string[]>} */
  const printed = new Map();
  for (const line of source.split("\n")) {
    if (line.startsWith("-->")) printed.set(lines.length, [...(printed.get(lines.length) ?? []), line.slice(4)]);
    else lines.push(line);
  }
  const results = [...printed].map(([line, texts]) => ({ line, text: texts.join("\n") }));
  return { text: lines.join("\n"), results };
}

/**
 * Where a file of the source tree is in the playground, if it is there.
 * @param {string} target
 */
function address(target) {
  const [path, section] = target.split("#");
  const name = posix.basename(path);
  if (path === "web/start.md" && section === "new") return "#new";
  if (paths.includes(path)) return `#page=${name}${section ? `/${section}` : ""}`;
  if (path.startsWith("examples/")) return `#example=${name}`;
  return path.startsWith("course/exercises/") ? `#exercise=${name}` : undefined;
}

/**
 * @param {string} path
 * @returns {import("./page/contents.js").Page}
 */
function page(path) {
  /** @type {import("./page/contents.js").Block[]} */
  const blocks = [];
  const [text] = readFileSync(`../${path}`, "utf8").split(END_OF_PAGE);
  const beside = (/** @type {string} */ href) =>
    href.startsWith("#") ? path + href : posix.join(posix.dirname(path), href);
  const marked = new Marked({
    renderer: {
      code: ({ lang, text }) => lang === "t" && `<div data-block="${blocks.push(block(text)) - 1}"></div>`,
      heading({ tokens, depth, text }) {
        const section = text.toLowerCase().replace(/[^\p{L}\d -]/gu, "");
        return `<h${depth} data-section="${section.replaceAll(" ", "-")}">${this.parser.parseInline(tokens)}</h${depth}>`;
      },
      link({ href, tokens }) {
        const [target, label] = [/^https?:/.test(href) ? href : address(beside(href)), this.parser.parseInline(tokens)];
        return target ? `<a href="${target}">${label}</a>` : label;
      },
      image: ({ href, text }) =>
        `<img alt="${text}" src="data:image/svg+xml;base64,${readFileSync(`../${beside(href)}`, "base64")}">`,
    },
  });
  const html = marked.parse(text, { async: false });
  return { name: posix.basename(path), title: text.slice(2, text.indexOf("\n")), html, blocks };
}

export const pages = paths.map(page);
