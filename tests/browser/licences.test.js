// Whatever is handed out has the notice of each package in it. The packages are found in other ways than the build's.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { notices, npmPackages } from "../../licences/notices.mjs";
import * as user from "./playground.js";

const root = fileURLToPath(user.ROOT);
const scratch = mkdtempSync(join(tmpdir(), "barrec-"));
after(() => rmSync(scratch, { recursive: true }));

const run = (command, ...options) => execFileSync(command, options, { cwd: root, encoding: "utf8", maxBuffer: 1e8 });
const source = (path) => readFileSync(join(root, path), "utf8");
const TERMS = /Permission is hereby granted|Permission to use|TERMS AND CONDITIONS|Permission is granted to anyone/;

/** Each package, given as its name and version, stands above the terms of a licence. */
function assertCovers(text, packages) {
  assert.ok(packages.length > 0);
  assert.ok(text.includes(source("LICENSE")));
  const sections = [...text.matchAll(/={79}\n([^]*?)\n={79}\n([^]*?)(?=={79}\n|$)/g)];
  const covered = sections.flatMap(([, holders, body]) => (TERMS.test(body) ? holders.split("\n") : []));
  const missing = packages.filter((title) => !covered.includes(title));
  assert.deepEqual(missing, []);
}

function cargoTree(manifest, target) {
  const options = ["--locked", "--edges=normal", "--prefix=none", `--manifest-path=${manifest}`, `--target=${target}`];
  const lines = run("cargo", "tree", ...options).matchAll(/^(?!barrec)(\S+) v(\S+)/gm);
  return ["The Rust standard library", ...[...lines].map(([, name, version]) => `${name} ${version}`)];
}

/** The packages with these names and all that they depend on, by the lock file in the folder. */
function npmTree(folder, names) {
  const selector = names.flatMap((name) => [`:root > [name="${name}"]`, `:root > [name="${name}"] *`]).join();
  const found = JSON.parse(run("npm", "query", selector, "--prefix", folder));
  return found.map(({ name, version }) => `${name} ${version}`);
}

test("the playground shows the notices of its crates and packages", async (context) => {
  const page = await user.visit(await user.profile(context), user.linkTo(""));
  await page.getByRole("link", { name: "Licences" }).click();
  const text = await page.locator("#view article pre").textContent();
  assertCovers(text, cargoTree("web/Cargo.toml", "wasm32-unknown-unknown"));

  const imports = run("grep", "-rhoP", 'from "\\K[^.][^"]*', "web/page").trim().split("\n");
  // CodeMirror takes only types from this one.
  const bundled = npmTree("web", imports).filter((title) => !title.startsWith("@lezer/lr "));
  assertCovers(text, bundled);

  // A crate that can panic leaves its folder's name in the module.
  const wasm = gunzipSync(Buffer.from(await page.locator("#wasm").textContent(), "base64")).toString("latin1");
  const paths = [...wasm.matchAll(/registry\/src\/[^/]+\/([\w-]+)-(\d[\d.]*)\/src/g)];
  const isStandard = (name) => ["dlmalloc", "hashbrown"].includes(name);
  const traced = paths.flatMap(([, name, version]) => (isStandard(name) ? [] : `${name} ${version}`));
  assertCovers(text, traced);

  assert.match(text, /Copyright \(c\) 2020 Tomek Czajka/, "a NOTICE file");
  assert.match(text, /<marijn@haverbeke\.berlin>/, "angle brackets are kept as text");
});

test("the extension has its licence, and the notices of its packages", () => {
  const vsix = `editors/barrec-${JSON.parse(source("editors/package.json")).version}.vsix`;
  const packed = (name) => run("7z", "x", "-so", vsix, `extension/${name}`);
  assert.equal(packed("LICENSE.txt"), source("LICENSE"));
  assertCovers(packed("NOTICES.txt"), npmTree("editors", ["vscode-languageclient"]));
});

test("each archive of the release has the binary, and the notices of that system's crates", () => {
  const builds = [...source(".github/workflows/release.yml").matchAll(/target: (\S+)[^]*?archive: (\S+)/g)];
  assert.equal(builds.length, 3);
  const binary = join(scratch, "barrec");
  writeFileSync(binary, "");
  for (const [, target, name] of builds) {
    const archive = join(scratch, name);
    const folder = join(scratch, target);
    run(".ci/archive", binary, target, archive);
    mkdirSync(folder);
    if (name.endsWith(".zip")) run("7z", "x", archive, `-o${folder}`);
    else run("tar", "-xzf", archive, "-C", folder);
    assert.equal(run("env", "LC_ALL=C", "ls", folder), "LICENSE\nNOTICES-rust.html\nNOTICES.txt\nbarrec\n");
    assertCovers(readFileSync(join(folder, "NOTICES.txt"), "utf8"), cargoTree("Cargo.toml", target));
  }
});

test("a package without a licence file gets the standard text, or else stops the build", () => {
  const folder = join(scratch, "node_modules/outer/node_modules/bare");
  mkdirSync(folder, { recursive: true });
  const noticesUnder = (license) => {
    writeFileSync(join(folder, "package.json"), JSON.stringify({ name: "bare", version: "1.0.0", license }));
    return notices(npmPackages([join(folder, "index.js")]));
  };
  assertCovers(noticesUnder("MIT OR Apache-2.0"), ["bare 1.0.0"]);
  for (const licence of ["MIT", "Apache-2.0 OR MIT AND Zlib", undefined]) {
    assert.throws(() => noticesUnder(licence), /has no licence file/);
  }
});
