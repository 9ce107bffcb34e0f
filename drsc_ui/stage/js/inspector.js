// Why the chosen node is where it is.

import { bars } from "./counts.js";
import { figure, h } from "./dom.js";
import { helpButton } from "./help.js";
import { confidenceIsWanted, hasConfidence } from "./idle.js";
import { store } from "./store.js";
import { communityNamed } from "./symbols.js";

/** @typedef {import("./types.js").Focus} Focus */

const CONFIDENCE_HELP = "How firmly it stays when the edges are resampled.";

/** @param {Focus} focus */
function verdict({ community, centres, edges }) {
  if (community < 0) return "It was set aside, so it has no point in the embedding.";
  if (!centres.length || !edges.length) return "";
  const [nearest, most] = [centres[0][0], edges[0][0]];
  const own = edges.find(([number]) => number === community)?.[2] ?? 0;
  const point =
    nearest === community
      ? `Its point is nearest the centre of community ${community}`
      : `Its point is nearer the centre of community ${nearest}, but the method overruled that`;
  if (own < edges[0][2]) {
    return `${point}. Its edges lead more into ${most < 0 ? "nodes set aside" : `community ${most}`}.`;
  }
  const tied = edges[1]?.[2] === own;
  return `${point}. ${tied ? "Its edges lead as much into another" : "Its edges agree"}.`;
}

function confidenceText() {
  const { confidence, shown, held } = store;
  if (confidence?.of === shown) return confidence?.error ?? `${confidence?.focus?.toFixed(2)} of 1`;
  if (!confidenceIsWanted()) return "not yet worked out";
  return held ? "comes when the slider rests" : "resampling the edges…";
}

/** @param {string} term @param {Node | string} value @param {string} [help] */
function fact(term, value, help) {
  return [h("dt", {}, term, help && helpButton(term, () => help)), h("dd", {}, value)];
}

/** @param {import("./types.js").Drawn} drawn @param {Focus} focus */
export function inspector(drawn, focus) {
  const truth = (focus.truth ?? "unknown") + (focus.wrong ? " (misclustered)" : "");
  const facts = h(
    "dl",
    {},
    ...fact("Found", communityNamed(drawn, focus.community)),
    ...(drawn.nodeSet.truth ? fact("True label", truth) : []),
    ...fact("Degree", figure(focus.degree)),
    ...(drawn.nodeSet.weights ? fact("Total weight", figure(focus.weight)) : []),
    ...(hasConfidence() ? fact("Confidence", confidenceText(), CONFIDENCE_HELP) : []),
  );
  /** @type {[Node, number, string][]} */
  const edges = focus.edges.map(([number, count, weight]) => [
    communityNamed(drawn, number),
    weight,
    drawn.nodeSet.weights ? `${count} (weight ${figure(weight)})` : `${count}`,
  ]);
  /** @type {[Node, number, string][]} */
  const centres = focus.centres.map(([n, far]) => [communityNamed(drawn, n), far, figure(far)]);
  const attributes = focus.attributes.flatMap(([title, value]) => fact(title, value));
  return h(
    "div",
    {},
    h("p", {}, verdict(focus), focus.place < 0 && " It is not among the nodes drawn."),
    facts,
    centres.length > 0 && h("h4", {}, "Distance to the nearest centres"),
    bars(centres),
    edges.length > 0 && h("h4", {}, "Edges into each community"),
    bars(edges),
    attributes.length > 0 && h("h4", {}, "Attributes"),
    attributes.length > 0 && h("dl", {}, ...attributes),
  );
}
