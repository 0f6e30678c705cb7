import assert from "node:assert/strict";
import { test } from "node:test";
import { printed } from "./barrec.js";
import { HOSTILE, TWO_RUNS } from "./barrec.js";
import { boxOf, cells, facts, open, painted, pane, press } from "./screen.js";

const position = (page) => page.textContent("#position");
const foldedAway = (page) => pane(page, 0).locator(".shown").textContent();

test("two runs stand side by side", async (context) => {
  const page = await open(context, TWO_RUNS);
  assert.deepEqual(await page.locator("h2").allTextContents(), ["BR: 11 calls", "sBR: 7 calls"]);
  const [left, right] = [await pane(page, 0).boundingBox(), await pane(page, 1).boundingBox()];
  assert.deepEqual([right.x, right.y], [left.x + left.width, left.y]);
});

test("keys replay BR from left to right", async (context) => {
  const page = await open(context, TWO_RUNS);
  for (const state of [". [.] .", "0 [.] .", "0 [0] .", "0 [1] .", "1 . [.]"]) {
    assert.equal(await cells(page), state);
    await press(page, "ArrowRight");
  }
  assert.deepEqual(await facts(page, 1), ["none yet"]);
  await press(page, "ArrowLeft", "PageUp");
  assert.deepEqual(await facts(page), ["call 4 of 11, size 2", "1 (read 0)", "bar: 1 < 2", "1"]);
  await press(page, "End");
  assert.equal(await position(page), "18 / 18");
});

test("the slider replays sBR jumping to where its control points", async (context) => {
  const page = await open(context, TWO_RUNS);
  for (const [moment, state] of [
    [11, ". . . . . [.]"],
    [13, ". . . [.] . 1"],
    [15, ". . [.] 1 . 1"],
  ]) {
    await page.fill("#slider", String(moment));
    assert.equal(await cells(page, 1), state);
  }
  assert.deepEqual(await pane(page, 1).locator("li:has(.read) .point").allTextContents(), ["3", "5"]);
});

test("calls that the replay has not reached are faint", async (context) => {
  const page = await open(context, TWO_RUNS);
  await press(page, "Home");
  assert.equal(await boxOf(page, "bar"), null);
  await press(page, "Escape");
  assert.notEqual(await boxOf(page, "bar"), null);
});

test("together, both runs take a step at once", async (context) => {
  const page = await open(context, TWO_RUNS);
  await page.check("#together");
  await press(page, "ArrowRight");
  assert.deepEqual([await cells(page, 0), await cells(page, 1)], ["0 [.] .", ". . . . . [0]"]);
  assert.equal(await position(page), "2 / 11");
});

test("playing stops at the last call", async (context) => {
  const page = await open(context, TWO_RUNS);
  await press(page, "End", "ArrowLeft", "Space");
  await page.locator("#position", { hasText: "18 / 18" }).waitFor();
  assert.equal(await page.textContent("#play"), "Play");
});

test("a click selects a call, and the arrows its parent and child", async (context) => {
  const page = await open(context, TWO_RUNS);
  const bars = await boxOf(page, "bar");
  await page.mouse.click(bars.right - 8, bars.bottom - 8);
  assert.equal(await cells(page), "1 1 [1]");
  await press(page, "ArrowUp");
  assert.equal(await cells(page), "1 1 [.]");
  await press(page, "ArrowDown");
  assert.equal(await cells(page), "1 1 [0]");
});

test("a call folds by its button or by Enter, and a replay unfolds it", async (context) => {
  const page = await open(context, TWO_RUNS);
  const root = await boxOf(page, "path");
  await page.mouse.click(root.right + 8, (root.top + root.bottom) / 2);
  await painted(page);
  assert.equal(await foldedAway(page), "10 folded away");
  assert.equal(await boxOf(page, "bar"), null);
  await press(page, "ArrowRight");
  assert.equal(await foldedAway(page), "");
  await press(page, "Enter");
  assert.equal(await foldedAway(page), "2 folded away");
});

test("dragging pans, the wheel zooms, and Fit undoes both", async (context) => {
  const page = await open(context, TWO_RUNS);
  const start = await boxOf(page, "path");
  await page.mouse.move(start.left, start.top);
  await page.mouse.down();
  await page.mouse.move(start.left + 50, start.top - 30);
  await page.mouse.up();
  await painted(page);
  const panned = await boxOf(page, "path");
  assert.deepEqual([panned.left - start.left, panned.top - start.top], [50, -30]);
  await page.mouse.wheel(0, -200);
  await painted(page);
  const zoomed = await boxOf(page, "path");
  assert.ok(zoomed.right - zoomed.left > 1.5 * (start.right - start.left));
  await page.click("#fit");
  await painted(page);
  assert.deepEqual(await boxOf(page, "path"), start);
});

test("the theme follows the system, and a key changes it", async (context) => {
  const page = await open(context, TWO_RUNS, { colorScheme: "dark" });
  const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  assert.equal(await paper(), "rgb(13, 17, 23)");
  await press(page, "t");
  assert.equal(await paper(), "rgb(255, 255, 255)");
  assert.notEqual(await boxOf(page, "bar"), null);
});

test("functions get letters, which are explained", async (context) => {
  const page = await open(context, String.raw`:tree BR (\s p. p (\n. n * n)) size (\a. a 0 0) []`);
  await press(page, "End");
  assert.equal(await cells(page), "[a]");
  assert.deepEqual(await page.locator("#letters li").allTextContents(), ["a = <fun: 0, 1, 4, 9, ...>"]);
});

test("the letters are those of the text, and a short value needs none", async (context) => {
  // The result holds the function that is tried last, so the text names that first.
  const tree = String.raw`:tree BR (\s p. if hat (p (\_. 1)) 0 0 == 1 then p (\_. 2) else []) id (\_. 0) []`;
  const page = await open(context, tree);
  const inText = printed(tree).match(/\b[a-z] = .*/g);
  assert.deepEqual(await page.locator("#letters li").allTextContents(), inText);
  assert.equal((await facts(page)).at(-1), printed(tree).split("\n")[0].split("-> ").at(-1));

  const sums = await open(context, String.raw`:tree BR (\s p. p (inl () : Unit + Nat)) size (\_. 0) []`);
  await press(sums, "End");
  assert.equal(await cells(sums), "[inl ()]");
  assert.ok(await sums.locator("#letters").isHidden());
});

test("keys that are functions get a cell each", async (context) => {
  const page = await open(context, String.raw`:tree sBR (\u p. p 1) size (\a. \(b : Bool). a zero) {}`);
  await press(page, "End");
  assert.deepEqual(await page.locator(".point").allTextContents(), ["#1", "#2"]);
});

test("a recursor without a control shows what its outcome read", async (context) => {
  const page = await open(context, String.raw`:tree BBC (\n p. p 4) (\a. a 2) {}`);
  await press(page, "End");
  assert.deepEqual([await cells(page), await facts(page)], [". . 4", ["call 2 of 2, size 1", "read 2", "4"]]);
});

test("source text stays text", async (context) => {
  const page = await open(context, `:tree ${HOSTILE}`);
  assert.deepEqual([await page.title(), await page.textContent("h1")], [HOSTILE, HOSTILE]);
  assert.equal(await page.evaluate(() => document.images.length), 0);
  assert.equal(await page.textContent("#note"), "No bar recursor was called.");
});

for (const [shape, term, calls] of [
  ["bushy", String.raw`BR (\s p. p 0 + p 1) sum (\a. 14) []`, 65535],
  ["deep", String.raw`BR (\s p. p 1) size (\a. 100000) []`, 100002],
  ["wide", String.raw`BR (\s p. sum (prefix p 50000)) size (\a. 0) []`, 50001],
]) {
  test(`a frame of a ${shape} tree costs what the screen holds, not what the tree does`, async (context) => {
    const page = await open(context, `:tree ${term}`);
    await press(page, "u");
    assert.equal(await foldedAway(page), "");
    await page.evaluate(() => {
      const { fillRect } = CanvasRenderingContext2D.prototype;
      CanvasRenderingContext2D.prototype.fillRect = function (...box) {
        window.drawn += 1;
        fillRect.apply(this, box);
      };
    });
    for (const key of ["End", "+", "z", "ArrowLeft"]) {
      await page.evaluate(() => (window.drawn = 0));
      await press(page, key);
      const drawn = await page.evaluate(() => window.drawn);
      assert.ok(drawn > 0 && drawn < 15000, `${key} drew ${drawn} shapes`);
      assert.notEqual(await boxOf(page, "path"), null, `the current call is out of sight after ${key}`);
    }
    assert.equal(await position(page), `${calls - 1} / ${calls}`);
    assert.ok((await page.locator("*").count()) < 300);
  });
}
