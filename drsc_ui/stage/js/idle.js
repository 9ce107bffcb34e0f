// Work that waits until nothing moves: a node's confidence, and then frames ahead of the hand.

import { fetchAhead } from "./ahead.js";
import { ask, reasonFor, unpacked } from "./server.js";
import { emit, on, store } from "./store.js";

const QUIET_MS = 700;

let stop = new AbortController();
let timer = 0;
/** @type {unknown} The frame for which the visitor asked for confidence on a heavy network. */
let demanded = null;

/** Whether this stage can work it out at all. */
export function hasConfidence() {
  return !store.scene?.paired && !store.scene?.saved;
}

/** Whether the frame on the screen has its confidence, or will get it unasked. */
export function confidenceIsWanted() {
  const { shown, scene, stage } = store;
  const inspecting = shown?.drawn?.picture.focus && (!scene?.heavy || demanded === shown);
  return Boolean(shown?.drawn && hasConfidence() && (stage?.confidence || inspecting));
}

export function demandConfidence() {
  demanded = store.shown;
  emit("status");
  emit("idle");
}

/** @param {AbortSignal} signal */
async function fillConfidence(signal) {
  const { shown } = store;
  if (!shown || !confidenceIsWanted() || store.confidence?.of === shown) return;
  try {
    const { values, focus } = await ask("confidence", shown.asked, signal);
    store.confidence = { of: shown, values: new Float32Array(unpacked(values)), focus };
  } catch (error) {
    store.confidence = { of: shown, error: reasonFor(error) };
  }
  emit("idle");
}

function restart() {
  stop.abort();
  clearTimeout(timer);
  if (store.held || store.waiting || store.ahead) return;
  stop = new AbortController();
  const { signal } = stop;
  const work = () => fillConfidence(signal).then(() => fetchAhead(signal));
  // Idle work that is cut short starts again after the next change.
  timer = setTimeout(() => work().catch(() => {}), confidenceIsWanted() ? 0 : QUIET_MS);
}

on(["settings", "status", "stage"], null, restart);
document.addEventListener("visibilitychange", restart);
