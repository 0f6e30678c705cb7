// A student's first hour in the playground, and their return.

import assert from "node:assert/strict";
import { test } from "node:test";
import * as user from "./playground.js";

const open = async (context, fragment, options) => user.visit(await user.profile(context, options), fragment);
const explorer = (page) => page.frameLocator("#picture iframe");
const PHONE = { viewport: { width: 390, height: 760 }, hasTouch: true, isMobile: true };
const EXERCISE = "#exercise=01-system-t.t";

test("the first screen draws a recursion that can be changed, and offers three ways on", async (context) => {
  const page = await open(context);
  await explorer(page).getByText("BR: 11 calls").waitFor();
  await page.getByText("grow 2").last().click();
  await page.keyboard.press("End");
  await page.keyboard.insertText(" + grow 3");
  await page.getByRole("button", { name: "Run" }).click();
  await page.getByText("39 : Nat", { exact: true }).waitFor();
  const ways = { "Lesson 1": "1. System T", "A proof that runs": "5 : Nat", "A blank script": "Try a term" };
  for (const [way, sight] of Object.entries(ways)) {
    await page.locator("main").getByText(way).click();
    await page.locator("main").getByText(sight).first().waitFor();
    await page.getByRole("link", { name: "barrec", exact: true }).click();
  }
});

test("nothing in the page sends a student to the command", async (context) => {
  const page = await open(context, "#page=README.md");
  await page.locator("main").getByText("a finite sequence").waitFor();
  assert.doesNotMatch(await page.locator("#data").textContent(), /barrec learn/);
  await page.evaluate((hash) => (location.hash = hash), EXERCISE);
  await page.getByText("0 of 4 goals").waitFor();
  assert.doesNotMatch(await user.textOf(page), /barrec learn/);
});

test("a student comes back to where they left off, but not to somebody's link", async (context) => {
  const tabs = await user.profile(context);
  await user.visit(tabs, "#page=03-bars.md");
  await user.visit(tabs, user.linkTo("6 * 7"));
  assert.equal(await (await user.visit(tabs)).title(), "3. Controls and bars");
});

test("work that version 1 saved is opened, and an edit outlives its block", async (context) => {
  const tabs = await user.profile(context);
  await tabs.addInitScript(() => {
    if (location.protocol !== "file:" || localStorage.length > 0) return;
    localStorage["barrec/1/exercise/02-continuity.t"] = '{"time":5,"name":"02-continuity.t","text":"-- mine"}';
    localStorage["barrec/1/block/12-proofs.md/1"] = '{"time":1,"name":"12-proofs.t","text":"-- edited"}';
  });
  const page = await user.visit(tabs);
  assert.equal(await user.textOf(page), "-- mine");
  await page.reload();
  await page.locator("nav").getByText("12-proofs.t").click();
  await page.getByText("-- edited").waitFor();
  assert.equal(await page.locator('nav a[href^="#script="]').count(), 1);
});

test("a check keeps the hints, and a double click takes a whole hole", async (context) => {
  const page = await open(context, EXERCISE);
  await page.getByRole("button", { name: "Hint" }).first().click();
  const hint = await page.locator(".goal li").textContent();
  await user.script(page).getByText("?base").first().dblclick();
  await page.keyboard.type("1");
  assert.match(await user.textOf(page), /= rec 1 \?step n/);
  await page.getByRole("button", { name: "Check" }).click();
  await page.locator(".goal").getByText("the hole `?step`").first().waitFor();
  assert.equal(await page.locator(".goal li").textContent(), hint);
});

test("no comment wraps on a laptop", async (context) => {
  for (const fragment of ["#exercise=09-equivalence.t", "#example=least_ascent.t"]) {
    const page = await open(context, fragment, { viewport: { width: 1366, height: 768 } });
    const comments = user.script(page).locator(".cm-line", { hasText: /^--/ });
    const heights = await comments.evaluateAll((lines) => lines.map((line) => line.offsetHeight));
    assert.ok(heights.length > 1 && Math.max(...heights) < 1.5 * Math.min(...heights), fragment);
  }
});

test("a link that is cut short is refused, and its banner goes with its script", async (context) => {
  const page = await open(context, user.linkTo("1 + 234567"));
  await page.getByRole("button", { name: "Link" }).click();
  const { hash } = new URL(await page.getByLabel("Link").inputValue());
  assert.equal(hash, "#v2=4012885567.MSArIDIzNDU2Nw");
  await page.getByRole("link", { name: "Start" }).click();
  await page.getByLabel("Link").waitFor({ state: "detached" });
  for (let length = "#v".length; length < hash.length; length++) {
    await page.evaluate((hash) => (location.hash = hash), hash.slice(0, length));
    await page.getByText("damaged or cut short").waitFor();
    await page.getByRole("button", { name: "Dismiss" }).click();
  }
});

test("the browser is asked to keep the work, and a refusal is shown", async (context) => {
  for (const isPromised of [true, false]) {
    const tabs = await user.profile(context);
    await tabs.addInitScript((answer) => {
      if (navigator.storage) navigator.storage.persist = async () => ((document.title = "asked"), answer);
    }, isPromised);
    const page = await user.visit(tabs, "#new");
    assert.notEqual(await page.title(), "asked");
    await user.run(page, "1");
    assert.equal(await page.title(), "asked");
    assert.equal(await page.getByText("does not promise to keep it").count(), isPromised ? 0 : 1);
  }
});

test("a Mac's keys are named and work, and AltGr types a backslash", async (context) => {
  const tabs = await user.profile(context);
  await tabs.addInitScript(() => Object.defineProperty(navigator, "platform", { value: "MacIntel" }));
  const mac = await user.visit(tabs, "#new");
  assert.equal(await mac.getByRole("button", { name: "Run" }).getAttribute("title"), "Run (⌘Return)");
  await user.script(mac).focus();
  await mac.keyboard.insertText("6 * 7");
  await mac.keyboard.press("Meta+Enter");
  await mac.getByText("42 : Nat").waitFor();

  const page = await open(context, user.linkTo("def f =\n      1"));
  const isLeftToTheBrowser = await user.script(page).evaluate((editor) => {
    const altGr = { key: "\\", keyCode: 219, ctrlKey: true, altKey: true, bubbles: true, cancelable: true };
    return editor.dispatchEvent(new KeyboardEvent("keydown", altGr));
  });
  assert.ok(isLeftToTheBrowser);
});

test("any file can be picked, and one that is no script is refused", async (context) => {
  const page = await open(context, "#new");
  await user.openFiles(page, { name: "a.png", mimeType: "image/png", buffer: Buffer.from([137, 0, 0, 1]) });
  await page.getByText("neither a script nor a zip").waitFor();
  assert.equal(await page.locator("input[type=file]").getAttribute("accept"), null);
});

test("the explorer follows the page's theme, and has no button of its own", async (context) => {
  const page = await open(context);
  await explorer(page).locator('html[data-theme="light"]').waitFor();
  assert.ok(await explorer(page).getByText("Theme", { exact: true }).isHidden());
  await page.getByRole("button", { name: "Theme" }).click();
  await explorer(page).locator('html[data-theme="dark"]').waitFor();
  await page.reload();
  await explorer(page).locator('html[data-theme="dark"]').waitFor();
});

test("on a phone the explorer takes the screen, with all its controls", async (context) => {
  const page = await open(context, user.linkTo(":tree BR (\\_ p. p 1 + p 2) (\\_. 1) (\\a. a 0) []"), PHONE);
  await page.getByRole("button", { name: "Explore this tree" }).click();
  assert.ok((await explorer(page).locator("canvas").boundingBox()).height > 200);
  for (const control of ["#fit", "#unfold", "#play", "#slider", "#position"]) {
    const { x, y, width, height } = await explorer(page).locator(control).boundingBox();
    assert.ok(x + width <= PHONE.viewport.width && y + height <= PHONE.viewport.height, control);
  }
});
