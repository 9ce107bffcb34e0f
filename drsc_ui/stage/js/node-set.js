// The drawn nodes, fetched once for each network and view.

import { ask, unpacked } from "./server.js";

/** @type {Map<string, Promise<import("./types.js").NodeSet>>} */
const nodeSets = new Map();

/** @param {import("./types.js").Scene} scene @param {import("./types.js").View} view */
export function nodeSetOf({ token, network }, view) {
  const key = `${network} ${view}`;
  for (const other of nodeSets.keys()) if (!other.startsWith(network)) nodeSets.delete(other);
  const nodeSet =
    nodeSets.get(key) ?? ask("cast", { token, view }).then((sent) => read(sent, network));
  nodeSets.set(key, nodeSet);
  nodeSet.catch(() => nodeSets.delete(key));
  return nodeSet;
}

/** @param {any} sent @param {string} network @returns {import("./types.js").NodeSet} */
function read(sent, network) {
  const degrees = new Int32Array(unpacked(sent.degrees));
  const weights = sent.weights ? new Float64Array(unpacked(sent.weights)) : null;
  const heft = weights ?? degrees;
  const whole = (/** @type {string?} */ text) => (text ? new Int32Array(unpacked(text)) : null);
  return {
    ...sent,
    identity: network + sent.ids,
    degrees,
    weights,
    truth: whole(sent.truth),
    sides: whole(sent.sides),
    edges: whole(sent.edges),
    points: sent.points ? new Float32Array(unpacked(sent.points)) : null,
    byDegree: [...degrees.keys()].sort((a, b) => heft[b] - heft[a]),
  };
}
