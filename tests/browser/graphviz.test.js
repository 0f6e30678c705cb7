import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { HOSTILE, TWO_RUNS, save } from "./barrec.js";

function layOut(items) {
  const { status, stdout, stderr } = spawnSync("dot", ["-Tjson", save(items, "dot")], { encoding: "utf8" });
  assert.deepEqual([status, stderr], [0, ""]);
  return JSON.parse(stdout);
}

const lines = (object) => object._ldraw_.flatMap((operation) => operation.text ?? []);

test("Graphviz draws a box for each call and an edge to each child", () => {
  const { objects, edges } = layOut(TWO_RUNS);
  assert.deepEqual([objects.length, edges.length], [18, 16]);
  assert.deepEqual(lines(objects[2]), ["[0, 0]", "control 1 (read 0)", "bar: 1 < 2", "-> 0"]);
});

test("Graphviz shows source text as it was written", () => {
  assert.equal(lines(layOut(`:tree ${HOSTILE}`))[0], HOSTILE);
});
