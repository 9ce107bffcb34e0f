// A frame depends only on what was asked, so each one that comes is kept until room is needed.

import { store } from "./store.js";

/** @typedef {import("./types.js").Frame} Frame */
/** @typedef {import("./types.js").Question} Question */

export const MOST_BYTES = 40e6;
const OWN = ["colour", "crosses", "sized", "moves"]; // settings that the browser applies by itself

/** @type {Map<string, {frame: Frame, bytes: number}>} The least recently used comes first. */
const kept = new Map();
let total = 0;

/**
 * What to ask for the frame at the present settings, with these changes. Null if there are no frames.
 * @param {Record<string, string | null>} [changes]
 * @returns {Question | null}
 */
export function question(changes = {}) {
  const { scene, stage } = store;
  if (!scene?.token) return null;
  const slid = scene.sliders.map(({ name }) => name);
  const pairs = Object.entries({ ...store.settings, ...changes })
    .filter(([name, text]) => text !== null && !OWN.includes(name))
    // The page spells some numbers differently, such as 1e-05.
    .map(([name, text]) => [name, slid.includes(name) ? String(Number(text) || text) : text]);
  return {
    token: scene.token,
    view: stage?.view ?? null,
    settings: Object.fromEntries(pairs.sort()),
  };
}

/** @param {Question} asked */
export function keptFrame(asked) {
  const key = JSON.stringify(asked);
  const found = kept.get(key);
  if (found && kept.delete(key)) kept.set(key, found);
  return found?.frame;
}

/** @param {Question} asked @param {Frame} frame */
export function keep(asked, frame) {
  if (keptFrame(asked)) return;
  const bytes = JSON.stringify(frame).length;
  kept.set(JSON.stringify(asked), { frame, bytes });
  total += bytes;
  for (const [key, oldest] of kept) {
    if (total <= MOST_BYTES) break;
    kept.delete(key);
    total -= oldest.bytes;
  }
}

export function dropKeptFrames() {
  kept.clear();
  total = 0;
}
