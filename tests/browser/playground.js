// Opens the playground from disk, and does what a person would.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { browser, painted } from "./screen.js";

export const ROOT = new URL("../../", import.meta.url);
export const PAGE = new URL("target/web/barrec.html", ROOT).href;

/** A profile of its own. The test fails if any of its tabs reports an error or asks the network for anything. */
export async function profile(context, options = {}) {
  const tabs = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
  const problems = [];
  tabs.setDefaultTimeout(120_000);
  tabs.on("weberror", (error) => problems.push(error.error().stack));
  tabs.on("request", (request) => /^(file|blob|data):/.test(request.url()) || problems.push(request.url()));
  context.after(async () => {
    await tabs.close();
    assert.deepEqual(problems, []);
  });
  return tabs;
}

export async function visit(tabs, fragment = "") {
  const page = await tabs.newPage();
  await page.goto(PAGE + fragment);
  await page.waitForSelector("#view > *");
  await finished(page);
  return page;
}

export const linkTo = (text) => `#v1=${Buffer.from(text).toString("base64url")}`;

export async function finished(page) {
  await page.waitForSelector("#stop", { state: "hidden" });
  // The editor finds out what is in view only at the next frame.
  await painted(page);
}

export const script = (page) => page.locator(".sheet .cm-content");

export const textOf = async (page) => (await script(page).locator(".cm-line").allTextContents()).join("\n");

export const results = (page) => page.locator(".results pre").allTextContents();

export async function write(page, text, editor = script(page)) {
  await editor.focus();
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(text);
}

export async function run(page, text) {
  await write(page, text);
  await page.keyboard.press("Control+Enter");
  await finished(page);
  return (await results(page)).join("\n");
}

export async function enter(page, text) {
  await page.getByLabel("Prompt").focus();
  await page.keyboard.insertText(text);
  await page.keyboard.press("Enter");
  await finished(page);
  return page.locator(".log pre").last().textContent();
}

export async function downloaded(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name }).click()]);
  return { name: file.suggestedFilename(), buffer: readFileSync(await file.path()), mimeType: "text/plain" };
}

export async function openFiles(page, files) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.getByText("Open files").click()]);
  await chooser.setFiles(files);
}
