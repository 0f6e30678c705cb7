import { strToU8, zipSync } from "../../web/node_modules/fflate/esm/index.mjs";
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { printed, save } from "./barrec.js";
import * as user from "./playground.js";

const source = (path) => readFileSync(new URL(path, user.ROOT), "utf8");
const open = async (context, fragment) => user.visit(await user.profile(context), fragment);
const ENDLESS = "iterate (10 ^ 15) succ 0";

test("the file is small", () => {
  assert.ok(gzipSync(source("target/web/barrec.html")).length < 2_000_000);
});

test("every example prints what the command prints", async (context) => {
  const page = await open(context, user.linkTo(""));
  // The editor draws only what is in view.
  await page.setViewportSize({ width: 1440, height: 6000 });
  const lines = (text) => text.split("\n").flatMap((line) => line.trimEnd() || []);
  for (const name of readdirSync(new URL("examples", user.ROOT))) {
    await page.evaluate((name) => (location.hash = `#example=${name}`), name);
    await page.waitForFunction((name) => document.querySelector("input.name").value === name, name);
    await user.finished(page);
    const shown = await page.locator(".results .output").allTextContents();
    assert.deepEqual(lines(shown.join("\n")), lines(printed(source(`examples/${name}`))), name);
  }
});

test("a run is stopped, and no text or definition is lost", async (context) => {
  const page = await open(context, user.linkTo("def a = 6"));
  assert.equal(await user.enter(page, "def b = 7"), "b : Nat");
  await page.keyboard.insertText(ENDLESS);
  await page.keyboard.press("Enter");
  await page.getByText(/Running: calls/).waitFor();
  await page.getByRole("button", { name: "Stop" }).click();
  assert.match(await page.locator(".log").textContent(), /interrupted/);
  assert.equal(await user.enter(page, "a * b"), "42 : Nat");
  assert.equal(await user.textOf(page), "def a = 6");
});

test("deep input, a huge result and full memory each get a message, and the page lives on", async (context) => {
  const page = await open(context, user.linkTo(""));
  const outcomes = [
    [`${"(".repeat(30_000)}1${")".repeat(30_000)}`, /nested too deeply/],
    [`1${" + 1".repeat(50_000)}`, /nested too deeply|50001 : Nat/],
    ["[1..10 ^ 6]", /the page leaves out \d+ characters/],
    ["size [1..10 ^ 9]", /more than the memory limit/],
    ["size (iterate (10 ^ 9) (\\s. snoc s 1) [])", /more than the memory limit/],
    ["hat [7] (2 ^ 32) + 42", /^42 : Nat/],
  ];
  for (const [text, expected] of outcomes) assert.match(await user.run(page, text), expected);
});

test("a reload and a link keep their text, and a link replaces nothing", async (context) => {
  const tabs = await user.profile(context);
  const [page, text] = [await user.visit(tabs, "#new"), "def φ = 𝔹 -- <b>mine</b>\n1"];
  await user.write(page, text);
  await page.waitForURL(/#script=/);
  await page.reload();
  await user.script(page).waitFor();
  assert.equal(await user.textOf(page), text);
  await page.getByRole("button", { name: "Link" }).click();
  const link = new URL(await page.getByLabel("Link").inputValue());
  assert.equal(await user.textOf(await user.visit(tabs, link.hash)), text);

  const shared = await user.visit(tabs, "#v1=NiAqIDc");
  assert.deepEqual(await user.results(shared), ["42 : Nat"]);
  await user.write(shared, "changed");
  await page.reload();
  await user.script(page).waitFor();
  assert.equal(await user.textOf(page), text);
  await (await user.visit(tabs, "#v9=abc")).getByText("made by a later version").waitFor();
});

test("work that was saved in version 1 opens", async (context) => {
  const tabs = await user.profile(context);
  await tabs.addInitScript(
    () =>
      location.protocol === "file:" &&
      localStorage.setItem("barrec/1/script/7", '{"text":"1 + 1","name":"old.t","time":1}'),
  );
  assert.equal(await user.textOf(await user.visit(tabs)), "1 + 1");
});

test("two tabs on one script each keep their own text", async (context) => {
  const tabs = await user.profile(context);
  const first = await user.visit(tabs, user.linkTo(""));
  await user.write(first, "1 -- first");
  const second = await user.visit(tabs);
  assert.equal(await user.textOf(second), "1 -- first");
  await user.write(second, "2 -- second");
  await first.getByText("Two tabs have changed").waitFor();
  for (const page of [first, second]) await page.reload().then(() => user.script(page).waitFor());
  assert.deepEqual([await user.textOf(first), await user.textOf(second)], ["1 -- first", "2 -- second"]);
});

test("storage that is refused is reported, and the page still works", async (context) => {
  const tabs = await user.profile(context);
  await tabs.addInitScript(() => Object.defineProperty(window, "localStorage", { get: () => undefined }));
  const page = await user.visit(tabs, user.linkTo(""));
  assert.equal(await user.run(page, "6 * 7"), "42 : Nat");
  await page.getByText("refused to save your work").waitFor();
});

test("an exercise is solved, handed in, and opened again", async (context) => {
  const page = await open(context, "#exercise=01-system-t.t");
  const solution = source("course/solutions/01-system-t.t");
  await user.run(page, solution.replace("(b, a + b)", "(b, (a + b) % 2 ^ 64)"));
  assert.match(await page.locator(".goal.wrong").textContent(), /fails a check[^]*def n : Nat = 94/);
  await page.locator(".goal.wrong").getByRole("button", { name: "Hint" }).click();
  await page.getByText("The step takes two arguments").waitFor();
  await user.run(page, solution);
  await page.locator("nav").getByText("4/4").waitFor();
  const archive = await user.downloaded(page, "Download all exercises");

  const other = await open(context, user.linkTo(""));
  await user.openFiles(other, archive);
  await other.getByText("4 of 4 goals are done").waitFor();
});

test("files are opened under the names that they arrive with", async (context) => {
  const page = await open(context, user.linkTo(""));
  const zip = zipSync({
    "work\\01-system-t.t": strToU8(source("course/exercises/01-system-t.t")),
    "work\\01-System-T (1).t.txt": strToU8(source("course/solutions/01-system-t.t")),
    "__MACOSX/work/02-continuity.t": strToU8("hidden"),
    "work\\notes.t": strToU8("6 * 7"),
  });
  await user.openFiles(page, { name: "ada.zip", mimeType: "application/zip", buffer: Buffer.from(zip) });
  await page.getByText("4 of 4 goals are done").waitFor();
  await page.getByText("which has no work in it").waitFor();
  await page.locator("nav").getByText("notes.t").waitFor();
  assert.doesNotMatch(await page.evaluate(() => JSON.stringify(localStorage)), /hidden/);
});

test("an endless goal meets the same limit as in the command, and costs only itself", async (context) => {
  const page = await open(context, "#exercise=01-system-t.t");
  const endless = "def factorial (n : Nat) : Nat = iterate (10 ^ 15) succ n";
  await user.run(page, source("course/solutions/01-system-t.t").replace(/^def factorial.*/m, endless));
  await page.getByText("3 of 4 goals are done").waitFor();
  assert.match(await page.locator(".goal.wrong").textContent(), /the limit on steps was reached/);
});

test("a lesson's block is edited and run, with the definitions above it", async (context) => {
  const page = await open(context, "#page=02-continuity.md");
  await user.write(page, "peek α + 100", page.getByLabel("Block 2", { exact: true }));
  await page.keyboard.press("Control+Enter");
  await page.getByText("109 : Nat").waitFor();
  await page.reload();
  await page.getByText("peek α + 100").waitFor();
});

test("the editor gives symbols, completions, errors with their fixes, and types", async (context) => {
  const page = await open(context, user.linkTo(""));
  await user.script(page).focus();
  await page.keyboard.type("def \\phi");
  await page.keyboard.press("Tab");
  await page.keyboard.type(" = itera");
  await page.getByRole("option", { name: /iterate/ }).waitFor();
  await page.keyboard.press("Tab");
  assert.equal(await user.textOf(page), "def φ = iterate");
  await user.write(page, "-- 𝔹\nsolveSpector");
  await page.locator(".cm-lintRange-error").hover();
  await page.getByRole("button", { name: /Import spector/ }).click();
  assert.equal(await user.textOf(page), "import spector\n\n-- 𝔹\nsolveSpector");
  await user.write(page, "zero + 1");
  await user.script(page).getByText("zero").hover();
  await page.locator(".hover").getByText("zero : X").waitFor();
});

test("a theorem is proved, or else its step gets a warning", async (context) => {
  const page = await open(context, user.linkTo(""));
  assert.match(await user.run(page, "theorem t : sum [1..1000] == 500500 = clearly\n:doc t"), /`t` is proved/);
  const deep = "theorem t n : rec succ (λ_ g k. iterate (k + 1) g 1) 5 5 == n → n > 0 = clearly";
  await user.write(page, deep);
  await page.locator(".cm-lintRange-warning").waitFor();
  assert.match(await user.run(page, ":set tests 20\ntheorem t n : n < 2 ^ n = clearly"), /Warning.*is not proved/);
});

test("a picture is the file that the command saves, and no text becomes markup", async (context) => {
  const items = ":echo <img src=x onerror=alert(1)>\n:table n in [1..3] => n * n";
  const page = await open(context, user.linkTo(items));
  assert.equal((await user.results(page))[0], "<img src=x onerror=alert(1)>");
  assert.equal(await page.locator("img[onerror]").count(), 0);
  for (const format of ["csv", "md", "tex", "svg"]) {
    assert.deepEqual((await user.downloaded(page, `.${format}`)).buffer, readFileSync(save(items, format)));
  }
});
