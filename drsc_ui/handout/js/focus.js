// The facts about one node, which on the live stage come from the server's inspector.py.

import { nodeSetFrom } from "../../stage/js/node-set.js";
import { unpacked } from "../../stage/js/server.js";

/** @typedef {import("./types.js").Network} Network */

/** @param {Network} network */
function opened(network) {
  return {
    network,
    nodeSet: nodeSetFrom(network.nodes, ""),
    counts: new Uint16Array(unpacked(network.counts)),
    ends: new Uint16Array(unpacked(network.ends)),
    weights: network.weights ? new Float64Array(unpacked(network.weights)) : null,
  };
}

/** @type {ReturnType<typeof opened> | undefined} */
let last;

/** Each neighbour, with the weight of its edge.
 * @param {ReturnType<typeof opened>} network @param {number} place */
function neighboursOf({ counts, ends, weights }, place) {
  /** @type {Map<number, number>} */
  const found = new Map();
  for (let from = 0, edge = 0; from <= place; from++) {
    for (const stop = edge + counts[from]; edge < stop; edge++) {
      if (from === place) found.set(ends[edge], weights?.[edge] ?? 1);
      else if (ends[edge] === place) found.set(from, weights?.[edge] ?? 1);
    }
  }
  return found;
}

/**
 * @param {string} name
 * @param {import("./types.js").Held} held
 * @param {Network} network
 * @returns {import("../../stage/js/types.js").Focus | null}
 */
export function focusOn(name, { frame: { picture }, centres, distances }, network) {
  if (last?.network !== network) last = opened(network);
  const { names, degrees, weights, truth, truthNames } = last.nodeSet;
  const place = names.indexOf(name);
  if (place < 0 || !picture) return null;
  const [labels, marks, numbers] = [picture.labels, picture.marks, centres].map(
    (text) => new Int8Array(unpacked(text)),
  );
  const neighbours = neighboursOf(last, place);
  /** @type {Map<number, [number, number, number]>} */
  const edges = new Map();
  for (const [other, weight] of neighbours) {
    const [, count, sum] = edges.get(labels[other]) ?? [0, 0, 0];
    edges.set(labels[other], [labels[other], count + 1, sum + weight]);
  }
  const each = numbers.length / names.length;
  const own = labels[place] < 0 ? [] : numbers.subarray(each * place, each * (place + 1));
  return {
    name,
    place,
    neighbours: [...neighbours.keys()],
    degree: degrees[place],
    weight: (weights ?? degrees)[place],
    community: labels[place],
    truth: (truth && truthNames[truth[place]]) ?? null,
    attributes: network.attributes.flatMap(([title, values]) => {
      const value = values[place];
      return value === null ? [] : [/** @type {[string, string]} */ ([title, value])];
    }),
    wrong: Boolean(marks[place] & 1),
    edges: [...edges.values()].sort((a, b) => b[2] - a[2] || a[0] - b[0]),
    centres: Array.from(own, (number, i) => [number, distances[each * place + i]]),
  };
}
