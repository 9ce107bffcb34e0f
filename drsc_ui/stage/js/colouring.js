// What the colours show. An attribute's are fetched when it is chosen, and serve every frame.

import { ask, unpacked } from "./server.js";
import { emit, on, store } from "./store.js";

export const BY = "by:"; // before an attribute's name, in the URL's `colour`

/** @type {{nodes?: string, colour?: string, ready?: import("./types.js").Colouring}} */
let held = {};

/** The URL's `colour`. One that these nodes lack gives way to the communities.
 * @param {import("./types.js").NodeSet | undefined} nodeSet */
export function colourShown(nodeSet) {
  const { colour = "found" } = store.settings;
  if (colour === "true") return nodeSet?.truth ? colour : "found";
  if (!colour.startsWith(BY)) return colour;
  return nodeSet?.colourable.includes(colour.slice(BY.length)) ? colour : "found";
}

/** Whether the colours are of groups that a node can be misclustered in. @param {string} colour */
export function showsErrors(colour) {
  return colour === "found" || colour === "true";
}

/** The chosen attribute's, once it has come. Until then the points are grey. */
export function attributeColouring() {
  return held.ready;
}

function follow() {
  const [nodeSet, asked] = [store.shown?.drawn?.nodeSet, store.shown?.asked];
  const colour = colourShown(nodeSet);
  if (!colour.startsWith(BY)) held = {};
  else if (held.colour !== colour || held.nodes !== nodeSet?.identity) {
    /** @type {typeof held} */
    const mine = { colour, nodes: nodeSet?.identity };
    held = mine;
    ask("colouring", { token: store.scene?.token, view: asked?.view, settings: { colour } }).then(
      (sent) => {
        mine.ready = { ...sent, codes: new Int32Array(new Int8Array(unpacked(sent.codes))) };
        emit("colouring");
      },
      () => Object.assign(mine, { colour: undefined }), // the next frame or change asks again
    );
  }
}

on(["frame", "settings"], null, follow);
