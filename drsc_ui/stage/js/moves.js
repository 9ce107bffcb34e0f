// Nodes coloured by how often they change community.

import { h } from "./dom.js";
import { unpacked } from "./server.js";
import { KINDS_OF_RUN, movesShown, survey } from "./survey.js";

/** Each level's name, the least share of runs that it takes, and its colour. */
export const LEVELS = [
  { name: "Never", from: 0, colour: "#B9BEC6" },
  { name: "Under 10%", from: 1e-9, colour: "#F0C05A" },
  { name: "10 to 30%", from: 0.1, colour: "#E8731A" },
  { name: "More", from: 0.3, colour: "#C2185B" },
];

let known = { shares: "", levels: new Uint8Array() };

/** Each drawn node's place in `LEVELS`, or null if the picture is not coloured so. */
export function moveLevels() {
  const shares = survey()?.moves[movesShown() ?? ""]?.shares;
  if (!shares) return null;
  if (known.shares !== shares) {
    const level = (/** @type {number} */ share) =>
      LEVELS.filter(({ from }) => share / 255 >= from).length - 1;
    known = { shares, levels: new Uint8Array(unpacked(shares)).map(level) };
  }
  return known.levels;
}

/** For a tooltip. @param {number} place */
export function movesOf(place) {
  const kind = movesShown();
  if (!kind) return null;
  const share = new Uint8Array(unpacked(survey()?.moves[kind].shares ?? ""))[place] / 255;
  return h("div", {}, `Moves over ${KINDS_OF_RUN[kind]}: ${Math.round(100 * share)}% of runs`);
}

export function movesTitle() {
  return h("span", { class: "remark" }, `Moves over ${KINDS_OF_RUN[movesShown() ?? ""]}:`);
}
