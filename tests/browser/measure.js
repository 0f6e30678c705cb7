// Times the playground beside the command. Run `web/build` and `cargo build --release`, and then in this folder:
// BARREC=../../target/release/barrec CHROMIUM=/usr/bin/chromium node --test measure.js

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { printed } from "./barrec.js";
import * as user from "./playground.js";

/** The best of three, in seconds. */
async function timed(work) {
  const times = [];
  for (let run = 0; run < 3; run++) {
    const start = performance.now();
    await work();
    times.push((performance.now() - start) / 1000);
  }
  return Math.min(...times).toFixed(2);
}

test("start-up and speed", async (context) => {
  const start = async () => {
    const page = await (await user.profile(context)).newPage();
    await page.goto(user.PAGE);
    await page.frameLocator("#picture iframe").getByText("BR: 11 calls").waitFor();
    await page.close();
  };
  console.log(`From a new profile to the first picture: ${await timed(start)} s`);
  const page = await user.visit(await user.profile(context), user.linkTo(""));
  for (const name of ["game", "lists", "sequences"]) {
    const text = readFileSync(new URL(`benches/workloads/${name}.t`, user.ROOT), "utf8");
    let expected;
    const command = await timed(() => (expected = printed(text).trimEnd()));
    const browser = await timed(async () => assert.equal(await user.run(page, text), expected));
    console.log(`${name}: ${command} s by the command, ${browser} s in the page`);
  }
});
