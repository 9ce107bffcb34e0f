// Frames that are fetched while nothing moves: those next to the hand, and those of the traces.

import { keep, keptFrame, question } from "./kept-frames.js";
import { positionOf, settingAt, traceValues } from "./scale.js";
import { ask, reasonFor } from "./server.js";
import { currentValue } from "./settings.js";
import { emit, store } from "./store.js";

/** @typedef {import("./types.js").Slider} Slider */
/** @typedef {{score: number, doubtful: boolean}} Point The score is NaN where a run is refused. */

const MOST_TRACES = 200;
// How many stops to fetch on each side: of any slider, of the hand's first, and of the hand's last.
const [NEXT, NEAR, FAR] = [1, 4, 12];

/** @type {Map<string, Map<number, Point>>} */
const traces = new Map();

/** @param {string} name */
function traceKey(name) {
  const settings = store.scene?.saved ?? question()?.settings ?? {};
  const others = store.scene?.sliders.map((one) => one.name !== name && settings[one.name]);
  return JSON.stringify([store.scene?.token, others]);
}

/** What is known so far along one slider, with the others as they are now, or as they were saved.
 * @param {string} name */
export function traceOf(name) {
  return traces.get(traceKey(name)) ?? /** @type {Map<number, Point>} */ (new Map());
}

/** The sliders that are worth solving along. */
export function liveSliders() {
  const { scene } = store;
  if (!scene?.token || scene.heavy) return [];
  return scene.sliders.filter(({ idle, name }) => !idle && !scene.lagging.includes(name));
}

/** @param {string} name @param {string | null} setting @param {AbortSignal} signal */
async function fetched(name, setting, signal) {
  const asked = question({ ...store.scene?.saved, [name]: setting });
  if (!asked || document.hidden) throw new Error("Nobody is looking.");
  try {
    const frame = keptFrame(asked) ?? (await ask("trace", asked, signal)).frame;
    keep(asked, frame);
    return /** @type {import("./types.js").Frame} */ (frame);
  } catch (error) {
    reasonFor(error);
    return null;
  }
}

/** Nearest first. @param {Slider[]} sliders @param {number} reach @param {AbortSignal} signal */
async function fetchAround(sliders, reach, signal) {
  for (let away = 1; away <= reach; away++) {
    for (const slider of sliders) {
      const here = positionOf(slider, currentValue(slider));
      for (const position of [here + away, here - away]) {
        if (position in slider.stops)
          await fetched(slider.name, settingAt(slider, position), signal);
      }
    }
  }
}

/** Coarse to fine, and the sliders in turn. @param {Slider[]} sliders @param {AbortSignal} signal */
async function fillTraces(sliders, signal) {
  if (traces.size > MOST_TRACES) traces.clear();
  const points = sliders
    .flatMap((s) => traceValues(s).map((value, turn) => ({ name: s.name, value, turn })))
    .sort((a, b) => a.turn - b.turn);
  for (const { name, value } of points) {
    const trace = traceOf(name);
    if (trace.has(value)) continue;
    traces.set(traceKey(name), trace);
    const scores = (await fetched(name, String(value), signal))?.scores;
    trace.set(value, { score: scores?.curve ?? NaN, doubtful: scores?.data.doubtful === "true" });
    emit("idle");
  }
}

/** @param {AbortSignal} signal */
export async function fetchAhead(signal) {
  const sliders = liveSliders();
  const hand = [sliders.find(({ name }) => name === store.hand) ?? sliders.slice(0, 1)].flat();
  await fetchAround(hand, NEXT, signal);
  await fetchAround(sliders, NEXT, signal);
  await fetchAround(hand, NEAR, signal);
  await fillTraces(sliders, signal);
  await fetchAround(hand, FAR, signal);
}
