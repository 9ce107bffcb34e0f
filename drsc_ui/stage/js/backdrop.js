// What lies under the points: the network's edges, or a grid with its scale.

import { figure } from "./dom.js";
import { GREY } from "./symbols.js";

/** @typedef {import("./paint.js").Tools} Tools */
/** @typedef {import("./viewport.js").Viewport} Viewport */

// Mostly the edges stay where they are while a slider moves, so they are painted once and copied.
const layer = document.createElement("canvas");
/** @type {unknown[]} */
let layered = [];

/** @param {Tools} tools @param {import("./point-canvas.js").PointCanvas} plot
 * @param {Int32Array} edges @param {Float32Array | null} widths */
export function paintEdges({ pen }, { viewport, screen, points }, edges, widths) {
  const wanted = [edges, widths, points, JSON.stringify([viewport, devicePixelRatio])];
  if (wanted.some((part, i) => part !== layered[i])) {
    layered = wanted;
    Object.assign(layer, { width: pen.canvas.width, height: pen.canvas.height });
    const under = /** @type {CanvasRenderingContext2D} */ (layer.getContext("2d"));
    under.scale(devicePixelRatio, devicePixelRatio);
    under.strokeStyle = GREY;
    under.lineWidth = 1 / devicePixelRatio; // hairlines are by far the quickest to draw
    const share = 17 * Math.sqrt((viewport.zoom * devicePixelRatio) / edges.length);
    under.globalAlpha = Math.min(share, 0.6);
    for (let i = 0; i < edges.length; i += 2) {
      if (widths) under.lineWidth = widths[i / 2] / devicePixelRatio;
      under.beginPath();
      under.moveTo(screen[2 * edges[i]], screen[2 * edges[i] + 1]);
      under.lineTo(screen[2 * edges[i + 1]], screen[2 * edges[i + 1] + 1]);
      under.stroke();
    }
  }
  pen.drawImage(layer, 0, 0, viewport.width, viewport.height);
}

/** @param {Tools} tools @param {Viewport} viewport @param {[string, string]} titles
 * An axis with no title has no scale. */
export function paintGrid({ pen, ink, size }, { scale, origin, width, height }, titles) {
  const decade = 10 ** Math.floor(Math.log10((80 * size) / scale));
  const step = decade * ([1, 2, 5].find((times) => times * decade * scale >= 80 * size) ?? 10);
  pen.fillStyle = ink;
  titles.forEach((title, axis) => {
    const [gap, length] = [step * scale, axis ? height : width];
    const first = Math.ceil(-origin[axis] / gap);
    for (let i = 0; title && i < length / gap; i++) {
      const at = Math.round(origin[axis] + (first + i) * gap);
      pen.globalAlpha = 0.08;
      if (axis) pen.fillRect(0, at, width, 1);
      else pen.fillRect(at, 0, 1, height);
      pen.globalAlpha = 0.6;
      const text = figure((axis ? -1 : 1) * (first + i) * step);
      if (axis && at > 32 * size && at < height - 20 * size) pen.fillText(text, 4, at - 3);
      if (!axis && at < width - 125 * size) pen.fillText(text, at + 3, height - 5);
    }
  });
  if (titles[1]) pen.fillText(`↑ ${titles[1]}`, 4, 14 * size);
  pen.textAlign = "right";
  pen.fillText(`${titles[0]} →`, width - 4, height - 5);
  pen.textAlign = "left";
  pen.globalAlpha = 1;
}
