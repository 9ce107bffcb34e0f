// Paints one picture: the backdrop, the points, their marks, and names on top.

import { paintEdges, paintGrid } from "./backdrop.js";
import { colourShown, showsErrors } from "./colouring.js";
import { inView, paintCommunityNames, paintNames } from "./labels.js";
import { LEVELS, moveLevels } from "./moves.js";
import { inTurns } from "./naming.js";
import { crossSprite, shapeSprite } from "./sprites.js";
import { store } from "./store.js";
import { coloursOf, lookOf, shapeOf } from "./symbols.js";

/** @typedef {import("./point-canvas.js").PointCanvas} PointCanvas */
/** @typedef {import("./types.js").Drawn} Drawn */
/** @typedef {{pen: CanvasRenderingContext2D, ink: string, paper: string, radius: number,
 * radiusOf: (place: number) => number, size: number}} Tools `radius` is a plain point's. `size` is 1,
 * or more at a projector. */

const SPRITE = 48;
const USUAL_FONT = 13.05; // in pixels
const HUB = 1.5; // a larger node has a rim
const DIMMED = 0.13;
const PLAIN = { sizes: null, widths: null };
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
  const { sizes, widths } = store.settings.sized === "false" ? PLAIN : drawn.nodeSet;
  const radiusOf = (/** @type {number} */ place) => (sizes ? radius * sizes[place] : radius);
  const tools = { pen, ink: style.color, paper: style.backgroundColor, radius, radiusOf, size };

  if (drawn.nodeSet.edges) paintEdges(tools, plot, drawn.nodeSet.edges, widths);
  if (drawn.picture.flat?.titles) paintGrid(tools, viewport, drawn.picture.flat.titles);
  const { focus } = drawn.picture;
  const around = focus ? [focus.place, ...focus.neighbours].filter((place) => place >= 0) : [];
  const lit = new Set([...store.group, ...around]);
  if (focus && focus.place >= 0) paintSpokes(tools, screen, focus);
  const everyone = Array.from(drawn.nodeSet.order);
  if (lit.size)
    paintPoints(
      tools,
      drawn,
      screen,
      everyone.filter((p) => !lit.has(p)),
      DIMMED,
    );
  paintPoints(tools, drawn, screen, lit.size ? everyone.filter((p) => lit.has(p)) : everyone, 1);

  pen.strokeStyle = tools.ink;
  pen.lineWidth = 2;
  if (focus && focus.place >= 0) ring(pen, screen, focus.place, radiusOf(focus.place) + 5);
  const isHeaded = !lit.size && colourShown(drawn.nodeSet) === "found";
  const headings = isHeaded ? paintCommunityNames(tools, plot, drawn) : [];
  // A simulated node's name is only a number, which would flicker as the edges change.
  const isNamed = (drawn.nodeSet.edges && !store.scene?.redraws) || viewport.zoom > 2;
  const { byDegree } = drawn.nodeSet;
  if (focus) {
    const near = new Set(focus.neighbours);
    const wanted = [focus.place, ...byDegree.filter((place) => near.has(place))];
    paintNames(tools, plot, inView(plot, wanted), headings);
  } else if (isNamed) {
    paintNames(tools, plot, inTurns(inView(plot, byDegree), drawn.labels), headings);
  }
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
function paintPoints({ pen, ink, paper, radius, radiusOf }, drawn, screen, places, strength) {
  const { nodeSet, marks } = drawn;
  const [colours, levels] = [coloursOf(drawn), moveLevels()];
  const { confidence, stage, shown } = store;
  const sure = stage?.confidence && confidence?.of === shown ? confidence?.values : undefined;
  const crossing =
    !levels && showsErrors(colourShown(nodeSet)) && store.settings.crosses !== "false";
  // An error is a cross in its own colour. A few are outlined, and painted last. Many take their
  // turn with the other nodes.
  const share = marks.reduce((sum, mark) => sum + (mark & 1), 0) / marks.length;
  const outline = Math.min(Math.max(Math.round((MANY_ERRORS - share) / 0.03) / 5, 0), 1);

  /** @type {Map<number, HTMLCanvasElement>} */
  const stamps = new Map();
  let opacity = 0;
  /** @param {number} place @param {boolean} isCross */
  function stamp(place, isCross) {
    const unsure = sure ? 1 - sure[place] : levels ? levels[place] / 4 : null;
    const own = radiusOf(place);
    const size = 3 * own * (unsure === null ? 1 : 0.6 + 1.5 * unsure);
    const pixels = unsure === null ? Math.ceil(size * devicePixelRatio) : SPRITE;
    const side = nodeSet.sides?.[place];
    const isHub = own > HUB * radius;
    const mark = isCross ? 4 : (side ?? 0) + (isHub ? 2 : 0);
    const slot =
      5 * (1024 * (levels ? levels[place] + 4 * colours[place] : colours[place]) + pixels) + mark;
    let made = stamps.get(slot);
    if (!made) {
      const { colour, shape } = lookOf(nodeSet, colours[place]);
      const hue = levels ? LEVELS[levels[place]].colour : colour;
      made = isCross
        ? crossSprite(hue, ink, outline, pixels)
        : shapeSprite(hue, shapeOf(side ?? shape), pixels, isHub ? paper : undefined);
      stamps.set(slot, made);
    }
    const wanted = isCross || isHub ? strength : 0.8 * strength;
    if (wanted !== opacity) pen.globalAlpha = opacity = wanted;
    pen.drawImage(made, screen[2 * place] - size / 2, screen[2 * place + 1] - size / 2, size, size);
  }
  const last = [];
  for (const place of levels ? [...places].sort((a, b) => levels[a] - levels[b]) : places) {
    const isCross = crossing && (marks[place] & 1) > 0;
    if (isCross && outline) last.push(place);
    else stamp(place, isCross);
  }
  for (const place of last) stamp(place, true);
  pen.globalAlpha = strength;
  pen.lineWidth = Math.min(radius / 2, 1.6);
  pen.strokeStyle = ink;
  const ringed = places.filter((place) => marks[place] & 2);
  if (ringed.length > MANY_RINGS) pen.globalAlpha *= Math.max(MANY_RINGS / ringed.length, 0.25);
  for (const place of ringed) ring(pen, screen, place, 1.4 * radiusOf(place) + 2);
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
