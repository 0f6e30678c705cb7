// Joins the interpreter, the page's script and style, the manual and the examples into one HTML file.
// Usage: node bundle.js WASM HTML

import { build } from "esbuild";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { pages } from "./manual.js";

const [wasm, output] = process.argv.slice(2);

/** @param {string} entry */
async function bundled(entry) {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    format: "esm",
    target: "es2022",
  });
  return { text: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

/**
 * The licence of each package that the script holds, as those licences ask.
 * @param {string[]} inputs
 */
function licences(inputs) {
  const folders = new Set(inputs.flatMap((path) => path.match(/^node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
  const texts = [...folders].map((folder) => `${folder.slice(13)}\n${readFileSync(`${folder}/LICENSE`, "utf8")}`);
  return [`barrec\n${readFileSync("../LICENSE", "utf8")}`, ...texts].join("\n");
}

const examples = readdirSync("../examples").map((name) => ({
  name,
  // The page shows each result itself.
  text: readFileSync(`../examples/${name}`, "utf8").replace(/^-->.*\n/gm, ""),
}));
const contents = { pages, examples, worker: (await bundled("page/worker.js")).text };
const script = await bundled("page/main.js");

/** @type {Record<string, string>} */
const parts = {
  STYLE: (await bundled("page/style.css")).text,
  SCRIPT: script.text.replaceAll("<!--", "\\x3c!--"),
  CONTENTS: JSON.stringify(contents).replaceAll("<", "\\u003c"),
  WASM: gzipSync(readFileSync(wasm), { level: 9 }).toString("base64"),
  LICENCES: licences(script.inputs).replaceAll("<", "(").replaceAll(">", ")"),
};
const html = readFileSync("page/index.html", "utf8").replace(/@([A-Z]+)@/g, (_, name) => parts[name]);
writeFileSync(output, html);
console.log(`Wrote ${output}: ${Buffer.byteLength(html)} bytes, and ${gzipSync(html).length} compressed.`);
