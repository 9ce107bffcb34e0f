// Paints one picture: the backdrop, the points, their marks, and names on top.

import { paintEdges, paintGrid } from "./backdrop.js";
import { paintCommunityNames, paintNames } from "./labels.js";
import { LEVELS, moveLevels } from "./moves.js";
import { crossSprite, shapeSprite } from "./sprites.js";
import { store } from "./store.js";
import { colourOf, coloursOf, shapeOf } from "./symbols.js";

/** @typedef {import("./point-canvas.js").PointCanvas} PointCanvas */
/** @typedef {import("./types.js").Drawn} Drawn */
/** @typedef {{pen: CanvasRenderingContext2D, ink: string, paper: string, radius: number,
 * size: number}} Tools `size` is 1, or more at a projector. */

const SPRITE = 48;
const USUAL_FONT = 13.05; // in pixels
const DIMMED = 0.13;
const MANY_RINGS = 80; // more are fainter, so that they do not hide the colours
const MANY_ERRORS = 0.25; // as a share of the nodes

/** @param {PointCanvas} plot */
export function paint(plot) {
  const { canvas, drawn, viewport, screen } = plot;
  const [width, height] = [viewport.width, viewport.height].map((size) =>
    Math.round(size * devicePixelRatio),
  );
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.reset();
  if (!drawn) return;
  pen.scale(devicePixelRatio, devicePixelRatio);
  const style = getComputedStyle(canvas);
  const size = Math.max(Number.parseFloat(style.fontSize) / USUAL_FONT, 1);
  pen.font = `${12 * size}px ${style.fontFamily}`;
  const room = (viewport.width * viewport.height * viewport.zoom) / drawn.labels.length;
  const radius = Math.sqrt(size) * Math.min(Math.max(room ** 0.3 / 2, 0.9), 6 * size);
  const tools = { pen, ink: style.color, paper: style.backgroundColor, radius, size };

  if (drawn.nodeSet.edges) paintEdges(tools, plot, drawn.nodeSet.edges);
  if (drawn.picture.flat?.titles) paintGrid(tools, viewport, drawn.picture.flat.titles);
  const { focus } = drawn.picture;
  const around = focus ? [focus.place, ...focus.neighbours].filter((place) => place >= 0) : [];
  const lit = new Set([...store.group, ...around]);
  if (focus && focus.place >= 0) paintSpokes(tools, screen, focus);
  const everyone = [...drawn.labels.keys()];
  paintPoints(tools, drawn, screen, lit.size ? everyone.filter((p) => !lit.has(p)) : [], DIMMED);
  paintPoints(tools, drawn, screen, lit.size ? [...lit] : everyone, 1);

  pen.strokeStyle = tools.ink;
  pen.lineWidth = 2;
  if (focus && focus.place >= 0) ring(pen, screen, focus.place, radius + 5);
  if (!lit.size && !store.settings.colour) paintCommunityNames(tools, drawn, screen);
  // A simulated node's name is only a number, which would flicker as the edges change.
  const isNamed = (drawn.nodeSet.edges && !store.scene?.redraws) || viewport.zoom > 2;
  const candidates = focus ? around : isNamed ? drawn.nodeSet.byDegree : [];
  paintNames(tools, viewport, screen, drawn.nodeSet.names, candidates, focus?.place ?? -1);
  pen.setLineDash([5, 4]);
  pen.strokeStyle = tools.ink;
  pen.lineWidth = 1.5;
  if (plot.lasso.length) pen.stroke(new Path2D(`M${plot.lasso.join("L")}Z`));
}

/**
 * @param {Tools} tools
 * @param {Drawn} drawn
 * @param {Float32Array} screen
 * @param {number[]} places
 * @param {number} strength
 */
function paintPoints({ pen, ink, radius }, drawn, screen, places, strength) {
  const { nodeSet, marks } = drawn;
  const colours = coloursOf(drawn, store.settings.colour);
  const levels = moveLevels();
  const { confidence, stage, shown } = store;
  const sure = stage?.confidence && confidence?.of === shown ? confidence?.values : undefined;
  /** @param {HTMLCanvasElement} made @param {number} place */
  const stamp = (made, place) => {
    const unsure = sure ? 1 - sure[place] : levels ? levels[place] / 4 : null;
    const size = 3 * radius * (unsure === null ? 1 : 0.6 + 1.5 * unsure);
    pen.drawImage(made, screen[2 * place] - size / 2, screen[2 * place + 1] - size / 2, size, size);
  };
  const pixels = sure || levels ? SPRITE : Math.ceil(3 * radius * devicePixelRatio);
  /** @type {HTMLCanvasElement[]} */
  const stamps = [];
  const crossing =
    !levels && store.settings.colour !== "none" && store.settings.crosses !== "false";
  const wrong = crossing ? places.filter((place) => marks[place] & 1) : [];
  pen.globalAlpha = 0.8 * strength;
  for (const place of levels ? [...places].sort((a, b) => levels[a] - levels[b]) : places) {
    if (crossing && marks[place] & 1) continue;
    const [colour, side] = [colours[place], nodeSet.sides?.[place]];
    const slot = LEVELS.length * (2 * (colour + 1) + (side ?? 0)) + (levels?.[place] ?? 0);
    const hue = levels ? LEVELS[levels[place]].colour : colourOf(nodeSet, colour);
    stamps[slot] ??= shapeSprite(hue, shapeOf(side ?? colour), pixels);
    stamp(stamps[slot], place);
  }
  // An error is a cross in its own colour. Its outline shows up a few, and fades among many.
  const share = marks.reduce((sum, mark) => sum + (mark & 1), 0) / marks.length;
  const outline = Math.min(Math.max(Math.round((MANY_ERRORS - share) / 0.03) / 5, 0), 1);
  /** @type {HTMLCanvasElement[]} */
  const crosses = [];
  pen.globalAlpha = strength;
  for (const place of wrong) {
    const colour = colours[place];
    crosses[colour + 1] ??= crossSprite(colourOf(nodeSet, colour), ink, outline, pixels);
    stamp(crosses[colour + 1], place);
  }
  pen.lineWidth = Math.min(radius / 2, 1.6);
  pen.strokeStyle = ink;
  const ringed = places.filter((place) => marks[place] & 2);
  if (ringed.length > MANY_RINGS) pen.globalAlpha *= Math.max(MANY_RINGS / ringed.length, 0.25);
  for (const place of ringed) ring(pen, screen, place, 1.4 * radius + 2);
  pen.globalAlpha = 1;
}

/** @param {Tools} tools @param {Float32Array} screen @param {import("./types.js").Focus} focus */
function paintSpokes({ pen, ink }, screen, { place, neighbours }) {
  pen.strokeStyle = ink;
  pen.globalAlpha = Math.min(Math.max(8 / neighbours.length, 0.08), 0.45);
  for (const other of neighbours) {
    pen.beginPath();
    pen.moveTo(screen[2 * place], screen[2 * place + 1]);
    pen.lineTo(screen[2 * other], screen[2 * other + 1]);
    pen.stroke();
  }
}

/** @param {Tools["pen"]} pen @param {Float32Array} screen @param {number} at @param {number} size */
function ring(pen, screen, at, size) {
  pen.beginPath();
  pen.arc(screen[2 * at], screen[2 * at + 1], size, 0, 2 * Math.PI);
  pen.stroke();
}
