// The make-up of the selected nodes, and their table as a file.

import { bars } from "./counts.js";
import { figure, h } from "./dom.js";
import { ask } from "./server.js";
import { store } from "./store.js";
import { communityNamed } from "./symbols.js";

/** Each value among the selected nodes with its count, commonest first.
 * @param {ArrayLike<number>} values */
function tally(values) {
  /** @type {Map<number, number>} */
  const counts = new Map();
  for (const place of store.group) counts.set(values[place], 1 + (counts.get(values[place]) ?? 0));
  return [...counts].sort((a, b) => b[1] - a[1]).slice(0, 100);
}

/** @param {import("./types.js").Drawn} drawn */
export function makeUp(drawn) {
  const { nodeSet, labels, marks } = drawn;
  const places = [...store.group];
  const mean = (/** @type {ArrayLike<number>} */ values) =>
    figure(places.reduce((sum, place) => sum + values[place], 0) / places.length);
  const weight = nodeSet.weights ? `, and mean total weight ${mean(nodeSet.weights)}` : "";
  const wrong = places.filter((place) => marks[place] & 1).length;
  const truths = nodeSet.truth ? tally(nodeSet.truth) : [];
  return h(
    "div",
    {},
    h(
      "p",
      {},
      `Mean degree ${mean(nodeSet.degrees)}${weight}.`,
      nodeSet.truth && ` ${wrong} misclustered.`,
    ),
    h("h4", {}, "Found"),
    bars(tally(labels).map(([number, count]) => [communityNamed(drawn, number), count])),
    nodeSet.truth && h("h4", {}, "True label"),
    bars(truths.map(([group, count]) => [nodeSet.truthNames[group] ?? "unknown", count])),
  );
}

/** The server writes the table, so that it is the same as the other downloads. */
export async function exportGroup() {
  const { shown } = store;
  const bits = new Uint8Array(Math.ceil((shown?.drawn?.labels.length ?? 0) / 8));
  for (const place of store.group) bits[place >> 3] |= 128 >> (place & 7);
  const { csv } = await ask("export", {
    ...shown?.asked,
    group: btoa(String.fromCharCode(...bits)),
  });
  const href = URL.createObjectURL(new Blob([csv], { type: "text/csv" }));
  h("a", { href, download: "selected-nodes.csv" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
