// The packaged extension in code-server, in a linked folder that is not trusted. It runs if CODE_SERVER is set.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { browser } from "./screen.js";

const { BARREC, CODE_SERVER } = process.env;
const { version } = JSON.parse(readFileSync("editors/package.json", "utf8"));
const SETTINGS = {
  "security.workspace.trust.startupPrompt": "never",
  "telemetry.telemetryLevel": "off",
  "workbench.enableExperiments": false,
  "workbench.startupEditor": "none",
};

/** Gives the address at which it listens. */
async function serve(context, home) {
  const env = { ...process.env, HOME: home, EXTENSIONS_GALLERY: "{}" };
  const common = [CODE_SERVER, "--user-data-dir", join(home, "data")];
  execFileSync("node", [...common, "--install-extension", `editors/barrec-${version}.vsix`], { env });
  const options = ["--auth=none", "--bind-addr=127.0.0.1:0", "--disable-telemetry", "--disable-update-check"];
  const server = spawn("node", [...common, ...options], { env, detached: true, stdio: ["ignore", "pipe", "ignore"] });
  context.after(async () => {
    process.kill(-server.pid, "SIGKILL");
    await once(server, "exit");
    rmSync(home, { recursive: true, maxRetries: 5 });
  });
  for await (const line of createInterface(server.stdout)) {
    const address = line.match(/listening on (http\S+)/)?.[1];
    if (address) return address;
  }
  throw new Error("code-server did not start");
}

test("the extension works in code-server", { skip: !CODE_SERVER }, async (context) => {
  const home = mkdtempSync(join(tmpdir(), "barrec-"));
  const write = (name, text) => {
    mkdirSync(dirname(join(home, name)), { recursive: true });
    writeFileSync(join(home, name), text);
  };
  const setPath = (path) => write("data/Machine/settings.json", JSON.stringify({ "barrec.path": path }));
  write("real/a.t", 'import "b.t"\n\nsix * 7\n');
  write("real/b.t", "def five = 5\n");
  write("data/User/settings.json", JSON.stringify(SETTINGS));
  symlinkSync("real", join(home, "my [work]"));
  symlinkSync(BARREC, join(home, "barrec"));
  setPath("no-such-barrec");

  const address = await serve(context, home);
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  page.setDefaultTimeout(120_000);
  const isElsewhere = (url) => url.hostname !== "127.0.0.1";
  await page.route(isElsewhere, (route) => route.abort());
  await page.goto(`${address}?folder=${encodeURIComponent(join(home, "my [work]"))}`);

  const errors = page.locator(".squiggly-error").first();
  const runLine = async (line) => {
    await page.locator(".editor-instance .view-line").first().click();
    await page.keyboard.press("Control+Home");
    for (let above = 1; above < line; above++) await page.keyboard.press("ArrowDown");
    await page.keyboard.press("Control+Enter");
  };
  const output = (text) => page.locator(".output-view .view-line", { hasText: text }).first().waitFor();

  await context.test("a script is barrec in Restricted Mode", async () => {
    await page.getByRole("treeitem", { name: "a.t" }).dblclick();
    await page.locator(".statusbar").getByText("Restricted Mode").waitFor();
    await page.locator(".statusbar").getByText("barrec", { exact: true }).waitFor();
  });

  await context.test("a wrong path is reported, and a new one is used at once", async () => {
    await page.locator(".notifications-toasts").getByText('Cannot start "no-such-barrec lsp"').waitFor();
    setPath("~/barrec");
    await errors.waitFor();
  });

  await context.test("errors follow an import on disk", async () => {
    write("real/b.t", "def six = 6\n");
    await errors.waitFor({ state: "detached" });
  });

  await context.test("Ctrl+Enter runs an item, or says that there is none", async () => {
    await runLine(2);
    await output("There is no item here to run.");
    await runLine(3);
    await output("42 : Nat");
  });

  await context.test("a definition opens inside the folder", async () => {
    await page.keyboard.press("F12");
    await page.getByRole("treeitem", { name: "b.t", selected: true }).waitFor();
  });

  await context.test("a running server gives way to the one of a new path", async () => {
    write("real/unicode", `#!/bin/sh\nexec "${BARREC}" "$@" --unicode\n`);
    chmodSync(join(home, "real/unicode"), 0o755);
    await page.getByRole("treeitem", { name: "a.t" }).dblclick();
    setPath("~/real/unicode");
    const shown = page.locator(".output-view .view-line", { hasText: "42 : ℕ" });
    for (let tries = 0; (await shown.count()) === 0; tries++) {
      assert.ok(tries < 60);
      await page.waitForTimeout(1000);
      await runLine(3);
    }
  });

  await context.test("a command is looked for in the folder only once that is trusted", async () => {
    setPath("./unicode");
    await page.locator(".notifications-toasts").getByText('Cannot start "./unicode lsp"').waitFor();
    await page.keyboard.type("oops ");
    await page.locator(".statusbar").getByText("Restricted Mode").click();
    await page
      .getByRole("button", { name: /^Trust/ })
      .first()
      .click();
    await page.getByRole("treeitem", { name: "a.t" }).dblclick();
    await errors.waitFor();
  });
});
