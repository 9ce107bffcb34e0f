import assert from "node:assert/strict";
import { test } from "node:test";
import { keep, keptFrame, MOST_BYTES, question } from "../../drsc_ui/stage/js/kept-frames.js";
import { change, dropScene, hold } from "../../drsc_ui/stage/js/settings.js";
import { store } from "../../drsc_ui/stage/js/store.js";
import { messages, pageRuns, pass, requests, startAtRest } from "./stage.js";

startAtRest();

const shown = () => store.shown?.frame.settings.tau1;
const asked = () => requests.map(({ settings }) => settings.tau1);

async function move(...values) {
  for (const tau1 of values) {
    change({ tau1 });
    await pass(0);
  }
}

test("a drag has one request on its way, and skips the values in between", async () => {
  hold(true);
  await move("1", "2", "3");
  assert.deepEqual(asked(), ["1"]);
  await requests[0].reply();
  assert.deepEqual([shown(), asked()], ["1", ["1", "3"]]);
  await requests[1].reply();
  assert.deepEqual([shown(), store.waiting, requests.length], ["3", false, 2]);
});

test("a late frame is said to be behind, and is still shown during a drag", async () => {
  hold(true);
  await move("1", "2");
  await pass(5000);
  assert.deepEqual([store.behind, asked()], [true, ["1"]]);
  await requests[0].reply();
  await requests[1].reply();
  assert.deepEqual([shown(), store.behind], ["2", false]);
});

test("a reply that comes out of order does not replace a newer frame", async () => {
  await move("1", "2");
  await pass(400);
  await requests[1].reply();
  await requests[0].reply();
  assert.deepEqual([shown(), store.waiting, asked()], ["2", false, ["1", "2"]]);
});

test("a reply that never comes does not hold up the value that the hand lets go at", async () => {
  hold(true);
  await move("1", "2");
  await pass(60_000);
  hold(false);
  await pass(0);
  await requests[1].reply();
  assert.deepEqual([shown(), store.behind], ["2", false]);
});

test("a reply for the network before is dropped", async () => {
  await move("1");
  await pageRuns({ token: "b", network: "football" });
  await requests[0].reply();
  assert.equal(store.shown, null);
  await requests[1].reply();
  assert.deepEqual([store.shown.asked.token, shown()], ["b", undefined]);
});

test("a reply after the stage has left the page changes nothing", async () => {
  await move("1");
  dropScene();
  await requests[0].reply();
  assert.deepEqual([store.shown, store.waiting, requests.length], [null, false, 1]);
});

test("with no connection it says so, and tries again", async () => {
  await move("1");
  await requests[0].fail();
  assert.deepEqual([store.offline, requests.length], [true, 1]);
  await pass(1500);
  await requests[1].reply();
  assert.deepEqual([store.offline, shown()], [false, "1"]);
});

test("a ticket that the server has lost is renewed through the page", async () => {
  await move("1");
  await requests[0].reply(410, { error: "unknown" });
  assert.deepEqual(messages[0].settings, { tau1: "1" });
  await pageRuns({ token: "b", settings: { tau1: "1" }, ack: messages[0].id });
  await requests[1].reply();
  assert.deepEqual([store.shown.asked.token, shown(), store.offline], ["b", "1", false]);
});

test("a refusal is shown and not asked again, until the settings change", async () => {
  await move("1");
  await requests[0].reply(422, { error: "singular" });
  await pass(60_000);
  assert.deepEqual([store.error, requests.length], ["singular", 1]);
  await move("2");
  await requests[1].reply();
  assert.deepEqual([store.error, shown()], ["", "2"]);
});

test("a frame that has been seen is shown again without asking", async () => {
  for (const [turn, tau1] of ["1", "2"].entries()) {
    await move(tau1);
    await requests[turn].reply();
  }
  await move("1.0");
  assert.deepEqual([shown(), store.waiting, asked()], ["1", false, ["1", "2"]]);
});

test("a reply that a kept frame has passed is kept, but not shown", async () => {
  keep(question({ tau1: "2" }), { settings: { tau1: "2" } });
  await move("1", "2");
  await requests[0].reply();
  assert.equal(shown(), "2");
  await move("1");
  assert.deepEqual([shown(), asked()], ["1", ["1"]]);
});

test("a kept frame serves only its own scene", async () => {
  await pageRuns({ token: "b" });
  assert.equal(requests[0].token, "b");
});

test("kept frames are bounded, and the one unused for longest goes first", () => {
  const at = (tau1) => question({ tau1 });
  const large = { points: "x".repeat(0.4 * MOST_BYTES) };
  for (const tau1 of ["1", "2", "1", "3"]) keep(at(tau1), large);
  assert.deepEqual(
    ["1", "2", "3"].filter((tau1) => keptFrame(at(tau1))),
    ["1", "3"],
  );
});
