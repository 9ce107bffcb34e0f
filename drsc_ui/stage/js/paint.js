// Paints one picture: the backdrop, the points, their marks, and names on top.

import { paintEdges, paintGrid } from "./backdrop.js";
import { paintCommunityNames, paintNames } from "./labels.js";
import { store } from "./store.js";
import { colourOf, coloursOf, shapeOf } from "./symbols.js";

/** @typedef {import("./point-canvas.js").PointCanvas} PointCanvas */
/** @typedef {import("./types.js").Drawn} Drawn */
/** @typedef {{pen: CanvasRenderingContext2D, ink: string, paper: string, radius: number}} Tools */

const SPRITE = 48;
const DIMMED = 0.13;
const MANY_ERRORS = 0.25; // as a share of the nodes

/** @type {Map<string, HTMLCanvasElement>} Stamping a ready shape is quicker than filling it. */
const sprites = new Map();

/** @param {string} colour @param {string} shape @param {number} pixels */
function sprite(colour, shape, pixels) {
  const key = `${colour} ${pixels} ${shape}`;
  let made = sprites.get(key);
  if (!made) {
    if (sprites.size > 2000) sprites.clear();
    made = Object.assign(document.createElement("canvas"), { width: pixels, height: pixels });
    const pen = /** @type {CanvasRenderingContext2D} */ (made.getContext("2d"));
    pen.setTransform(pixels / 3, 0, 0, pixels / 3, pixels / 2, pixels / 2);
    pen.fillStyle = colour;
    pen.fill(new Path2D(shape));
    sprites.set(key, made);
  }
  return made;
}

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
  pen.font = `12px ${style.fontFamily}`;
  const room = (viewport.width * viewport.height * viewport.zoom) / drawn.labels.length;
  const radius = Math.min(Math.max(room ** 0.3 / 2, 0.9), 6);
  const tools = { pen, ink: style.color, paper: style.backgroundColor, radius };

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
  const { confidence, stage, shown } = store;
  const sure = stage?.confidence && confidence?.of === shown ? confidence?.values : undefined;
  const scaleOf = (/** @type {number} */ place) => (sure ? 0.6 + 1.5 * (1 - sure[place]) : 1);
  const pixels = sure ? SPRITE : Math.ceil(3 * radius * devicePixelRatio);
  /** @type {HTMLCanvasElement[]} */
  const stamps = [];
  const crossing = store.settings.colour !== "none" && store.settings.crosses !== "false";
  const wrong = crossing ? places.filter((place) => marks[place] & 1) : [];
  pen.globalAlpha = 0.8 * strength;
  for (const place of places) {
    if (crossing && marks[place] & 1) continue;
    const [colour, side] = [colours[place], nodeSet.sides?.[place]];
    const slot = 2 * (colour + 1) + (side ?? 0);
    stamps[slot] ??= sprite(colourOf(nodeSet, colour), shapeOf(side ?? colour), pixels);
    const size = 3 * radius * scaleOf(place);
    const [x, y] = [screen[2 * place], screen[2 * place + 1]];
    pen.drawImage(stamps[slot], x - size / 2, y - size / 2, size, size);
  }
  // An error is a cross in its own colour. Its outline shows up a few, and fades among many.
  const share = marks.reduce((sum, mark) => sum + (mark & 1), 0) / marks.length;
  const width = Math.min(radius / 2, 2.2);
  const outline = Math.min(Math.max((MANY_ERRORS - share) / 0.15, 0), 1);
  pen.lineCap = "round";
  for (const place of wrong) {
    const [x, y] = [screen[2 * place], screen[2 * place + 1]];
    const arm = radius * (0.9 + 0.3 * outline) * scaleOf(place);
    pen.beginPath();
    for (const slope of [arm, -arm]) {
      pen.moveTo(x - arm, y - slope);
      pen.lineTo(x + arm, y + slope);
    }
    Object.assign(pen, {
      globalAlpha: strength * outline,
      strokeStyle: ink,
      lineWidth: width + 1.4,
    });
    if (outline) pen.stroke();
    const strokeStyle = colourOf(nodeSet, colours[place]);
    Object.assign(pen, { globalAlpha: strength, strokeStyle, lineWidth: width });
    pen.stroke();
  }
  Object.assign(pen, { globalAlpha: strength, lineWidth: Math.min(radius / 2, 1.6) });
  pen.strokeStyle = ink;
  for (const place of places) if (marks[place] & 2) ring(pen, screen, place, 1.4 * radius + 2);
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
