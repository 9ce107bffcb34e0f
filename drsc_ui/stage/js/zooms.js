// Each picture's zoom, which outlasts a change of view but not of network.

import { store } from "./store.js";
import { Viewport } from "./viewport.js";

/** @type {Map<string, Viewport>} */
const viewports = new Map();
/** @type {string | undefined} */
let network;

function current() {
  if (network !== store.scene?.network) viewports.clear();
  network = store.scene?.network;
  return viewports;
}

/** @param {string} kind "network", or a projection. @param {string} [half] */
export function viewportOf(kind, half = "") {
  const viewport = current().get(kind + half) ?? new Viewport();
  viewports.set(kind + half, viewport);
  return viewport;
}

/** It shows nothing, but tells the page what is in view, for a still figure. */
export function zoomsPart() {
  /** @param {{told: string}} data @param {(zooms: string) => void} send */
  return ({ told }, send) => {
    const moved = [...current()].filter(([, one]) => one.zoom !== 1 || one.shift.some(Boolean));
    const pairs = moved.map(([kind, one]) => [kind, [...one.inView, one.zoom]]);
    const zooms = JSON.stringify(Object.fromEntries(pairs));
    if (zooms !== told) send(zooms);
  };
}
