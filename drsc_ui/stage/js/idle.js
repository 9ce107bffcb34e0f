// Work that waits until nothing moves: a node's confidence, and then the sliders' traces.

import { traceValues } from "./scale.js";
import { ask, Refusal, SUPERSEDED, UNKNOWN_TICKET, unpacked } from "./server.js";
import { emit, on, store } from "./store.js";

const QUIET_MS = 700;
const MOST_TRACES = 200;

/** @typedef {Map<number, number>} Trace The score at each value; NaN where a run is refused. */
/** @type {Map<string, Trace>} */
const traces = new Map();
let stop = new AbortController();
let timer = 0;
/** @type {unknown} The frame for which the visitor asked for confidence on a heavy network. */
let demanded = null;

/** The other sliders' settings. @param {string} name */
function others(name) {
  const names = store.scene?.sliders.map((slider) => slider.name) ?? [];
  const pairs = Object.entries(store.settings).filter(([n]) => n !== name && names.includes(n));
  return Object.fromEntries(pairs.sort());
}

/** What is known so far along one slider, with the others as they are now. @param {string} name */
export function traceOf(name) {
  const key = JSON.stringify([store.scene?.token, name, others(name)]);
  const trace = traces.get(key) ?? new Map();
  if (traces.size > MOST_TRACES) traces.clear();
  traces.set(key, trace);
  return trace;
}

/** Whether the frame on the screen has its confidence, or will get it unasked. */
export function confidenceIsWanted() {
  const { shown, scene, stage } = store;
  const inspecting = shown?.drawn?.picture.focus && (!scene?.heavy || demanded === shown);
  return Boolean(shown?.drawn && (stage?.confidence || inspecting));
}

export function demandConfidence() {
  demanded = store.shown;
  emit("status");
  emit("idle");
}

/** @param {unknown} error The engine's refusal, or else it is thrown again. */
function reason(error) {
  const passing = [SUPERSEDED, UNKNOWN_TICKET];
  if (error instanceof Refusal && !passing.includes(error.status)) return error.message;
  throw error;
}

/** @param {AbortSignal} signal */
async function fillConfidence(signal) {
  const { shown } = store;
  if (!shown || !confidenceIsWanted() || store.confidence?.of === shown) return;
  try {
    const { values, focus } = await ask("confidence", shown.asked, signal);
    store.confidence = { of: shown, values: new Float32Array(unpacked(values)), focus };
  } catch (error) {
    store.confidence = { of: shown, error: reason(error) };
  }
  emit("idle");
}

/** Coarse to fine, and the sliders in turn. @param {AbortSignal} signal */
async function fillTraces(signal) {
  const { scene } = store;
  if (!scene || scene.heavy) return;
  const points = scene.sliders
    .filter((slider) => !slider.idle)
    .flatMap((s) => traceValues(s).map((value, turn) => ({ name: s.name, value, turn })))
    .sort((a, b) => a.turn - b.turn);
  for (const { name, value } of points) {
    const trace = traceOf(name);
    if (document.hidden) return;
    if (trace.has(value)) continue;
    const settings = { ...others(name), [name]: String(value) };
    try {
      trace.set(value, (await ask("trace", { token: scene.token, settings }, signal)).score);
    } catch (error) {
      reason(error);
      trace.set(value, Number.NaN);
    }
    emit("idle");
  }
}

function restart() {
  stop.abort();
  clearTimeout(timer);
  if (store.held || store.waiting || store.ahead) return;
  stop = new AbortController();
  const { signal } = stop;
  const work = () => fillConfidence(signal).then(() => fillTraces(signal));
  // Idle work that is cut short starts again after the next change.
  timer = setTimeout(() => work().catch(() => {}), confidenceIsWanted() ? 0 : QUIET_MS);
}

on(["settings", "status", "stage"], null, restart);
document.addEventListener("visibilitychange", restart);
