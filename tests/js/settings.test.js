import assert from "node:assert/strict";
import { test } from "node:test";
import {
  change,
  dropChanges,
  hold,
  set,
  slide,
  takePace,
  tellPage,
} from "../../drsc_ui/stage/js/settings.js";
import { store } from "../../drsc_ui/stage/js/store.js";
import { messages, pageRuns, pass, startAtRest } from "./stage.js";

startAtRest();

const told = () => messages.map(({ settings }) => settings.tau1);
const state = () => [store.settings.tau1, store.ahead];

async function letGoAt(tau1) {
  set({ tau1 });
  await pass(150);
}

function confirm({ id, settings }) {
  return pageRuns({ ack: id, settings });
}

test("the page is told once, when the hand lets go", async () => {
  hold(true);
  for (const tau1 of ["1", "2"]) change({ tau1 });
  await pass(5000);
  assert.deepEqual([state(), told()], [["2", true], []]);
  hold(false);
  await pass(150);
  assert.deepEqual(told(), ["2"]);
  await confirm(messages[0]);
  assert.deepEqual(state(), ["2", false]);
});

test("a late confirmation does not pull back a slider that has moved on", async () => {
  await letGoAt("1");
  hold(true);
  change({ tau1: "2" });
  await confirm(messages[0]);
  assert.deepEqual(state(), ["2", true]);
});

test("only the confirmation of the newest message counts", async () => {
  await letGoAt("1");
  await letGoAt("2");
  await confirm(messages[0]);
  assert.deepEqual(state(), ["2", true]);
  await confirm(messages[1]);
  assert.deepEqual(state(), ["2", false]);
});

test("a message that the page never got is sent again", async () => {
  await letGoAt("1");
  await pageRuns();
  assert.deepEqual(state(), ["1", true]);
  await pass(2000);
  assert.deepEqual(told(), ["1", "1"]);
});

test("null goes back to the default", async () => {
  await pageRuns({ settings: { tau1: "5" } });
  await letGoAt(null);
  assert.deepEqual([state(), told()], [[undefined, true], [null]]);
});

for (const [why, leave] of Object.entries({
  "another network": () => pageRuns({ network: "football" }),
  "going back": dropChanges,
})) {
  test(`${why} drops the changes that the page has not taken`, async () => {
    set({ tau1: "1" });
    await leave();
    await pass(5000);
    assert.deepEqual([state(), told()], [[undefined, false], []]);
  });
}

test("telling the page early is not followed by a second message", async () => {
  set({ tau1: "1" });
  tellPage();
  await pass(5000);
  assert.deepEqual(told(), ["1"]);
});

test("a page that draws for itself gets a held slider's newest value as it finishes the last", async () => {
  const page = { isConnected: true };
  await letGoAt("9");
  await confirm(messages[0]);
  takePace(page, messages.pop().id);
  hold(true);
  for (const tau1 of ["1", "2", "3"]) slide("tau1", tau1);
  assert.deepEqual(told(), ["1"]);
  await confirm(messages[0]);
  takePace(page, messages[0].id);
  hold(false);
  await pass(150);
  assert.deepEqual(told(), ["1", "3", "3"]);
  assert.deepEqual(
    messages.map(({ passing }) => passing),
    [true, true, false],
  );
});
