// A community's colour and shape, as in the engine's drawing/palette.py.

import { attributeColouring, colourShown } from "./colouring.js";
import { h, svg } from "./dom.js";

export const GREY = "#8A8F98";

/** @param {number} corners @param {number} turn @param {number} outer @param {number} [inner] */
function polygon(corners, turn, outer, inner = outer) {
  const points = Array.from({ length: corners }, (_, i) => {
    const [angle, radius] = [2 * Math.PI * (turn + i / corners), i % 2 ? inner : outer];
    return `${(radius * Math.sin(angle)).toFixed(2)},${(-radius * Math.cos(angle)).toFixed(2)}`;
  });
  return `M${points.join("L")}Z`;
}

const SHAPES = [
  "M1,0A1,1 0 1 1 -1,0A1,1 0 1 1 1,0Z",
  polygon(4, 1 / 8, 1.25),
  polygon(4, 0, 1.3),
  polygon(3, 0, 1.4),
  polygon(3, 1 / 2, 1.4),
  polygon(5, 0, 1.15),
  polygon(10, 0, 1.45, 0.65),
  polygon(12, 0, 1.35, 0.75),
  polygon(3, 3 / 4, 1.4),
  polygon(3, 1 / 4, 1.4),
];

/** A path of radius about 1. @param {number} index */
export function shapeOf(index) {
  return SHAPES[Math.max(index, 0) % SHAPES.length];
}

/** @param {import("./types.js").NodeSet} nodeSet @param {number} index -1 for none. */
export function colourOf({ palette }, index) {
  return index < 0 ? GREY : palette[index % palette.length];
}

/** @param {string} shape @param {import("./dom.js").Attributes} paint */
export function icon(shape, paint) {
  const attributes = { class: "swatch", viewBox: "-1.5 -1.5 3 3", "aria-hidden": "true" };
  return svg("svg", attributes, svg("path", { d: shape, ...paint }));
}

/** On a two-mode network, shape is taken by the sides.
 * @param {import("./types.js").NodeSet} nodeSet @param {number} index @param {string} name */
export function swatched(
  nodeSet,
  index,
  name,
  look = { colour: colourOf(nodeSet, index), shape: index },
) {
  const mark = icon(shapeOf(nodeSet.sides ? 0 : look.shape), { fill: look.colour });
  return h("span", { class: "named", title: name }, mark, name);
}

/** A found community's swatch and name, and then the number that tables and exports give it.
 * @param {import("./types.js").Drawn} drawn @param {number} number */
export function communityNamed({ nodeSet, picture }, number) {
  const community = picture.communities.find((one) => one.number === number);
  const named = swatched(nodeSet, community?.colour ?? -1, community?.name ?? "Set aside");
  if (community && community.name !== `Community ${number}`) {
    named.append(h("span", { class: "remark" }, ` (#${number})`));
  }
  return named;
}

/** Each node's place in the palette, or among an attribute's keys.
 * @param {import("./types.js").Drawn} drawn */
export function coloursOf({ nodeSet, picture, labels }) {
  const shown = colourShown(nodeSet);
  if (shown === "true" && nodeSet.truth) return nodeSet.truth;
  if (shown !== "found") return attributeColouring()?.codes ?? new Int32Array(labels).fill(-1);
  /** @type {number[]} */
  const byNumber = [];
  for (const { number, colour } of picture.communities) byNumber[number] = colour;
  return new Int32Array(labels).map((n) => byNumber[n] ?? -1);
}

/** The look of one of `coloursOf`. @param {import("./types.js").NodeSet} nodeSet @param {number} code */
export function lookOf(nodeSet, code) {
  return attributeColouring()?.keys[code] ?? { colour: colourOf(nodeSet, code), shape: code };
}
