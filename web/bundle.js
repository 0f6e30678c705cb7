// Joins the interpreter, the page's script and style, the manual, the examples and the licences into one HTML file.
// Usage: node bundle.js WASM HTML

import { build } from "esbuild";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { crates, notices, npmPackages } from "../licences/notices.mjs";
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

const examples = readdirSync("../examples").map((name) => ({
  name,
  // The page shows each result itself.
  text: readFileSync(`../examples/${name}`, "utf8").replace(/^-->.*\n/gm, ""),
}));
const worker = await bundled("page/worker.js");
const script = await bundled("page/main.js");
const style = await bundled("page/style.css");
const contents = { pages, examples, worker: worker.text };
const packages = [
  ...crates("Cargo.toml", "wasm32-unknown-unknown"),
  ...npmPackages([...worker.inputs, ...script.inputs, ...style.inputs]),
];

/** @type {Record<string, string>} */
const parts = {
  STYLE: style.text,
  SCRIPT: script.text.replaceAll("<!--", "\\x3c!--"),
  CONTENTS: JSON.stringify(contents).replaceAll("<", "\\u003c"),
  WASM: gzipSync(readFileSync(wasm), { level: 9 }).toString("base64"),
  LICENCES: notices(packages).replaceAll("&", "&amp;").replaceAll("<", "&lt;"),
};
const html = readFileSync("page/index.html", "utf8").replace(/@([A-Z]+)@/g, (_, name) => parts[name]);
writeFileSync(output, html);
console.log(`Wrote ${output}: ${Buffer.byteLength(html)} bytes, and ${gzipSync(html).length} compressed.`);
