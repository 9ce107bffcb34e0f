// The keyboard on the canvas: all that the pointer does.

import { change, commit, set } from "./settings.js";
import { select, store } from "./store.js";

/** @type {Record<string, number[]>} */
const WAYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
/** @type {Record<string, number>} */
const ZOOMS = { "+": 1.4, "=": 1.4, "-": 1 / 1.4 };

export const KEYS =
  "Arrows go from node to node, and with Shift add each to the group. Enter adds or removes " +
  "one, Ctrl and arrows pan, + and − zoom, 0 resets the view, and Escape clears.";

/**
 * The nearest node that lies that way, or -1.
 * @param {Float32Array} screen @param {number} from @param {number[]} way
 */
function nextNode(screen, from, [dx, dy]) {
  let [best, least] = [-1, Infinity];
  for (let i = 0; i < screen.length; i += 2) {
    const [x, y] = [screen[i] - screen[2 * from], screen[i + 1] - screen[2 * from + 1]];
    const along = x * dx + y * dy;
    const cost = along + 2 * Math.abs(x * dy - y * dx);
    if (along > 0 && cost < least) [best, least] = [i / 2, cost];
  }
  return best;
}

/** @param {import("./point-canvas.js").PointCanvas} plot @param {KeyboardEvent} event */
function act({ drawn, viewport, screen }, event) {
  if (!drawn) return false;
  const [way, here] = [WAYS[event.key], drawn.nodeSet.names.indexOf(store.settings.focus)];
  if (way && (event.ctrlKey || event.metaKey)) {
    viewport.panBy(-60 * way[0], -60 * way[1]);
  } else if (event.ctrlKey || event.metaKey || event.altKey) {
    return false;
  } else if (way) {
    const lost = !Number.isFinite(screen[2 * here]);
    const next = lost ? drawn.nodeSet.byDegree[0] : nextNode(screen, here, way);
    if (next < 0) return true;
    if (event.shiftKey) select([...store.group, ...(lost ? [] : [here]), next]);
    change({ focus: drawn.nodeSet.names[next] });
    commit(500);
  } else if (event.key === "Enter" && here >= 0) {
    const group = new Set(store.group);
    select(group.delete(here) ? group : group.add(here));
  } else if (event.key === "Escape") {
    select([]);
    set({ focus: null });
  } else if (event.key in ZOOMS) {
    viewport.zoomBy(ZOOMS[event.key]);
  } else if (event.key === "0") {
    viewport.reset();
  } else {
    return false;
  }
  return true;
}

/** @param {import("./point-canvas.js").PointCanvas} plot */
export function followKeyboard(plot) {
  plot.canvas.addEventListener("keydown", (event) => {
    if (!act(plot, event)) return;
    event.preventDefault();
    plot.repaint();
  });
}
