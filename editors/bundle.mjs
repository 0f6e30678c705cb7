// Writes what the .vsix needs beside its manifest: the extension as one script, its licence, and its packages' notices.

import { build } from "esbuild";
import { copyFileSync, writeFileSync } from "node:fs";
import { notices, npmPackages } from "../licences/notices.mjs";

const { metafile } = await build({
  entryPoints: ["extension.js"],
  outdir: "dist",
  bundle: true,
  minify: true,
  metafile: true,
  platform: "node",
  external: ["vscode"],
});
copyFileSync("../LICENSE", "LICENSE.txt");
writeFileSync("NOTICES.txt", notices(npmPackages(Object.keys(metafile.inputs))));
