// Opens a saved tree in Chromium, and reads what a person would see.

import assert from "node:assert/strict";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { save } from "./barrec.js";

export const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM,
  // Chromium cannot start its sandbox as root.
  chromiumSandbox: process.getuid?.() !== 0,
  args: [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ],
});
after(() => browser.close());

/** The test fails if the page reports an error or asks for anything but itself. */
export async function open(context, items, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, ...options });
  const [address, problems] = [pathToFileURL(save(items, "html")).href, []];
  page.on("pageerror", (error) => problems.push(error.stack));
  page.on("console", (message) => problems.push(message.text()));
  page.on("request", (request) => request.url() === address || problems.push(request.url()));
  context.after(async () => {
    await page.close();
    assert.deepEqual(problems, []);
  });
  await page.goto(address);
  await painted(page);
  return page;
}

export function painted(page) {
  return page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
}

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
  await painted(page);
}

export const pane = (page, index) => page.locator(".pane").nth(index);

export const facts = (page, index = 0) => pane(page, index).locator("dd").allTextContents();

/** The row of cells as text: a dot for an empty cell, and brackets where the control points. */
export function cells(page, index = 0) {
  return pane(page, index)
    .locator(".value")
    .evaluateAll((boxes) =>
      boxes.map((box) => (box.matches(".pointed") ? `[${box.textContent || "."}]` : box.textContent || ".")).join(" "),
    );
}

/** The box on the page around all of the first canvas that has one of the theme's colours. */
export function boxOf(page, colour) {
  return pane(page, 0)
    .locator("canvas")
    .evaluate((canvas, colour) => {
      const wanted = parseInt(getComputedStyle(canvas).getPropertyValue(`--${colour}`).slice(1), 16);
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
      copy.drawImage(canvas, 0, 0);
      const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
      const corner = canvas.getBoundingClientRect();
      const box = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
      for (let at = 0; at < data.length; at += 4) {
        if (data[at + 3] < 255 || (data[at] << 16) + (data[at + 1] << 8) + data[at + 2] !== wanted) continue;
        const [x, y] = [corner.x + ((at / 4) % canvas.width), corner.y + Math.floor(at / 4 / canvas.width)];
        [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
        [box.top, box.bottom] = [Math.min(box.top, y), Math.max(box.bottom, y)];
      }
      return box.left <= box.right ? box : null;
    }, colour);
}
