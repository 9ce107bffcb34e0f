// The drawn nodes. Unless sliders change the network, they are fetched once for each view.

import { ask, unpacked } from "./server.js";

/** @typedef {import("./types.js").NodeSet} NodeSet */
/** @typedef {import("./types.js").Scene} Scene */
/** @typedef {import("./types.js").View} View */

const SIZE_STEPS = 32; // to a size of 1

/** @type {Map<string, {coming: Promise<NodeSet>, ready?: NodeSet}>} */
const nodeSets = new Map();

/** @param {Scene} scene @param {View} view */
export function nodeSetOf({ token, network }, view) {
  const key = `${network} ${view}`;
  for (const other of nodeSets.keys()) if (!other.startsWith(network)) nodeSets.delete(other);
  const entry = nodeSets.get(key) ?? {
    coming: ask("cast", { token, view }).then((sent) => nodeSetFrom(sent, network)),
  };
  nodeSets.set(key, entry);
  entry.coming.then(
    (ready) => Object.assign(entry, { ready }),
    () => nodeSets.delete(key),
  );
  return entry.coming;
}

/** @param {Scene} scene @param {View} view */
export function readyNodeSet({ network }, view) {
  return nodeSets.get(`${network} ${view}`)?.ready ?? null;
}

/** @param {any} sent @param {string} network @returns {NodeSet} */
export function nodeSetFrom(sent, network) {
  const degrees = new Int32Array(unpacked(sent.degrees));
  const weights = sent.weights ? new Float64Array(unpacked(sent.weights)) : null;
  const heft = weights ?? degrees;
  const whole = (/** @type {string?} */ text) => (text ? new Int32Array(unpacked(text)) : null);
  const sizes = (/** @type {string?} */ text) =>
    text ? new Float32Array(new Uint8Array(unpacked(text))).map((size) => size / SIZE_STEPS) : null;
  return {
    ...sent,
    identity: network + sent.ids,
    order: new Uint16Array(unpacked(sent.order)),
    sizes: sizes(sent.sizes),
    widths: sizes(sent.widths),
    degrees,
    weights,
    truth: whole(sent.truth),
    sides: whole(sent.sides),
    edges: whole(sent.edges),
    points: sent.points ? new Float32Array(unpacked(sent.points)) : null,
    byDegree: [...degrees.keys()].sort((a, b) => heft[b] - heft[a]),
  };
}
