// Keeps the frame on the screen in step with the settings. A kept frame is shown at once. Otherwise
// one request is on its way at a time, and the next asks for the newest values, so those in between
// are never computed.

import { keep, keptFrame, question } from "./kept-frames.js";
import { nodeSetFrom, nodeSetOf, readyNodeSet } from "./node-set.js";
import { ask, Refusal, SUPERSEDED, UNKNOWN_TICKET, unpacked } from "./server.js";
import { tellPage } from "./settings.js";
import { emit, on, store } from "./store.js";

const SLOW_MS = 350;
const RETRY_MS = 1500;

/** @type {{key: string, slow: boolean, passed: boolean} | null} `passed` by a kept frame. */
let flying = null;
let answered = "";
let retry = 0;
let nodeSetIdentity = "";

async function follow() {
  const [asked, { scene }] = [question(), store];
  const key = JSON.stringify(asked);
  if (!asked || !scene) {
    flying = null;
    return report(false, false);
  }
  const isAnswered = key === answered && (store.shown || store.error);
  const [kept, ready] = [keptFrame(asked), asked.view && readyNodeSet(scene, asked.view)];
  if (kept && (ready || kept.nodes || !asked.view)) {
    if (flying) flying.passed = true;
    clearTimeout(retry);
    store.offline = false;
    if (!isAnswered) {
      [answered, store.error] = [key, ""];
      show(asked, kept, ready);
      emit("frame");
    }
    return report(false, false);
  }
  if (flying?.key === key) flying.passed = false;
  // A slow frame is worth finishing during a drag, but not once the hand has let go elsewhere.
  if (flying && (flying.key === key || store.held || !flying.slow))
    return report(true, store.behind);
  if (!flying && isAnswered) return report(false, false);

  const flight = { key, slow: false, passed: false };
  flying = flight;
  clearTimeout(retry);
  report(true, store.behind);
  const slow = setTimeout(() => {
    flight.slow = true;
    if (flying === flight) store.behind = true;
    follow();
  }, SLOW_MS);
  const nodeSet = asked.view && !scene.redraws ? nodeSetOf(scene, asked.view) : null;
  const outcome = await Promise.all([ask("frame", asked), nodeSet]).catch((error) => error);
  clearTimeout(slow);
  if (!(outcome instanceof Error)) keep(asked, outcome[0]);
  if (flying !== flight || !store.scene) return;
  flying = null;
  store.behind = flight.slow;

  const status = outcome instanceof Refusal ? outcome.status : 0;
  store.offline = outcome instanceof Error && (!status || status === UNKNOWN_TICKET);
  if (asked.token === store.scene.token && status !== SUPERSEDED && !flight.passed) {
    if (store.offline) {
      if (status) tellPage();
      retry = setTimeout(follow, RETRY_MS);
      return report(true, true);
    }
    answered = key;
    store.error = status ? outcome.message : "";
    if (!status) show(asked, outcome[0], outcome[1]);
    follow(); // first, so that the server works while this frame is drawn
    return emit("frame");
  }
  follow();
}

/**
 * @param {import("./types.js").Question} asked
 * @param {import("./types.js").Frame} frame
 * @param {import("./types.js").NodeSet | null} fixedNodes
 */
function show(asked, frame, fixedNodes) {
  const nodeSet = frame.nodes ? nodeSetFrom(frame.nodes, store.scene?.network ?? "") : fixedNodes;
  const left = frame.left && { asked, frame: frame.left, drawn: drawnOf(frame.left, nodeSet) };
  store.shown = { asked, frame, drawn: drawnOf(frame, nodeSet), left };
  if (!nodeSet) return;
  if (nodeSet.identity !== nodeSetIdentity) store.group = new Set();
  nodeSetIdentity = nodeSet.identity;
}

/** @param {import("./types.js").Frame} frame @param {import("./types.js").NodeSet | null} nodeSet */
function drawnOf({ picture }, nodeSet) {
  if (!nodeSet || !picture) return null;
  return {
    nodeSet,
    picture,
    labels: new Int8Array(unpacked(picture.labels)),
    marks: new Int8Array(unpacked(picture.marks)),
    points: nodeSet.points ?? new Float32Array(unpacked(picture.flat?.points ?? "")),
  };
}

/** @param {boolean} waiting @param {boolean} behind */
function report(waiting, behind) {
  Object.assign(store, { waiting, behind });
  emit("status");
}

// After the other listeners, so that a part that is being mounted is on the page by then.
on(["scene", "settings", "stage"], null, () => queueMicrotask(follow));
