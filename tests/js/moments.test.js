import assert from "node:assert/strict";
import { test } from "node:test";
import { momentAt, momentOf } from "../../drsc_ui/stage/js/moments.js";

const pose = (points, more) => momentOf({ points, ...more }, 0);

test("a scrubbed moment lies between its two poses, and a pose is exact", () => {
  const moments = [pose([[0, 0]]), pose([[4, 8]], { axes: ["x", "y"] })];
  assert.deepEqual(momentAt(moments, 0.25).points, [1, 2]);
  assert.deepEqual(momentAt(moments, 0.25).drawn, [0.75]);
  assert.equal(momentAt(moments, 1), moments[1]);
});

test("a node with no place is left out of the box, and does not fly in from nowhere", () => {
  const lost = pose([
    [1, 1],
    [null, null],
  ]);
  const found = pose([
    [3, 3],
    [5, 5],
  ]);
  assert.deepEqual(lost.box, [1, 1, 1, 1]);
  assert.deepEqual(momentAt([lost, found], 0.5).points, [2, 2, 5, 5]);
});
