// Draws the landscape: its cells, its axes and the default. Places are counted in grid steps.

import { figure, svg } from "./dom.js";
import { positionOf } from "./scale.js";
import { shadeColour } from "./survey.js";

/** @typedef {import("./types.js").Axis} Axis */
/** @typedef {import("./types.js").Landscape} Landscape */

const PIXELS = 8; // to a grid step, in which each point takes the nearest cell's colour

/** @param {{stops: number[], step: number}} axis */
export function gridSize({ stops, step }) {
  return (stops.length - 1) / step + 1;
}

/** How far along its side a stop lies, from 0 to 1. @param {Axis} axis @param {number} stop */
export function shareAt(axis, stop) {
  return (stop / axis.step + 0.5) / gridSize(axis);
}

/** @param {Axis} axis @param {number} value */
export function valueText({ stops }, value) {
  return typeof stops[0] === "boolean" ? ["off", "on"][Number(value)] : figure(value);
}

/** The outline of the points that are nearest to each cell. @param {Landscape} map */
function regions({ axes, cells }, width = 1, height = 1) {
  const [columns, rows] = axes.map((axis) => PIXELS * gridSize(axis));
  const [xs, ys] = axes.map((axis, side) =>
    cells.map(({ at }) => PIXELS * (at[side] / axis.step + 0.5) - 0.5),
  );
  const [outlines, wide, tall] = [cells.map(() => ""), width / columns, height / rows];
  for (let row = 0; row < rows && cells.length; row++) {
    const nearest = Array.from({ length: columns }, (_, column) => {
      let [best, least] = [0, Infinity];
      for (let i = 0; i < xs.length; i++) {
        const far = (xs[i] - column) ** 2 + (ys[i] - row) ** 2;
        if (far < least) [best, least] = [i, far];
      }
      return best;
    });
    for (let start = 0, end = 1; end <= columns; end++) {
      if (nearest[end] === nearest[start]) continue;
      const [top, bottom] = [height - (row + 1) * tall, height - row * tall];
      outlines[nearest[start]] +=
        `M${start * wide},${top}H${end * wide}V${bottom}H${start * wide}Z`;
      start = end;
    }
  }
  return outlines;
}

/** @param {Landscape} map @param {number} width @param {number} height */
export function terrain(map, width, height) {
  const { axes, cells } = map;
  const [across, up] = axes;
  const x = (/** @type {number} */ stop) => width * shareAt(across, stop);
  const y = (/** @type {number} */ stop) => height * (1 - shareAt(up, stop));
  const outlines = regions(map, width, height);
  const isRoomy = width / gridSize(across) > 27;
  const stripe = svg("path", { d: "M0,0V7", stroke: "#fff", "stroke-width": 2, opacity: 0.5 });
  const tile = { width: 7, height: 7, patternUnits: "userSpaceOnUse" };
  const parts = [
    svg("pattern", { id: "stage-hatch", patternTransform: "rotate(45)", ...tile }, stripe),
  ];
  cells.forEach(({ at, shade, said }, i) => {
    const where = axes.map((axis, s) => `${axis.symbol} = ${valueText(axis, axis.stops[at[s]])}`);
    const look = { d: outlines[i], fill: shade === null ? "#8A8F98" : shadeColour(shade) };
    parts.push(
      svg("path", { class: "cell", ...look }, svg("title", {}, `${where.join(", ")}: ${said}`)),
    );
  });
  const hatched = outlines.filter((_, i) => cells[i].diverges).join("");
  parts.push(svg("path", { class: "diverging", d: hatched, fill: "url(#stage-hatch)" }));
  const inside = (/** @type {Record<string, number>} */ point) =>
    axes.every(
      ({ name, stops }) => point[name] >= stops[0] && point[name] <= stops[stops.length - 1],
    );
  const way = map.path.filter(inside).map((point) => {
    const [u, v] = axes.map((axis) => positionOf(axis, point[axis.name]));
    return `${x(u)},${y(v)}`;
  });
  for (const kind of way.length ? ["halo", "way"] : []) {
    parts.push(svg("path", { class: kind, d: `M${way.join("L")}` }));
  }
  for (const { at, shade, text } of cells) {
    const [u, v] = axes.map(({ step }, side) => at[side] / step);
    if (u % 1 || v % 1 || (!isRoomy && (u + v) % 2)) continue;
    const ink = shade !== null && shade < 0.45 ? "#000" : "#fff";
    parts.push(svg("text", { class: "number", x: x(at[0]), y: y(at[1]) + 3.5, fill: ink }, text));
  }
  const [u, v] = axes.map((axis) => positionOf(axis, axis.default));
  for (const kind of ["halo", "home"]) {
    parts.push(
      svg("rect", { class: kind, x: x(u) - 15, y: y(v) - 10, width: 30, height: 20, rx: 3 }),
    );
  }
  axes.forEach((axis, side) => {
    const every = (side || width / gridSize(axis) > 34 ? 1 : 2) * axis.step;
    for (let stop = 0; stop < axis.stops.length; stop += every) {
      const place = side ? { x: -5, y: y(stop) + 4, class: "up" } : { x: x(stop), y: height + 13 };
      parts.push(svg("text", place, valueText(axis, axis.stops[stop])));
    }
  });
  return parts;
}
