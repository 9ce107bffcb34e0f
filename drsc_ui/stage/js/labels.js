// Text on the picture: nodes' names where there is room, and each community's.

import { CROWD, LINE, placeHeading, placeNames } from "./naming.js";

/** @typedef {import("./paint.js").Tools} Tools */
/** @typedef {import("./naming.js").Box} Box */
/** @typedef {import("./point-canvas.js").PointCanvas} PointCanvas */

const LONGEST = 24;
const MOST_NAMED = 5;

/** Whether the picture has room for the communities' names, and not only their numbers.
 * @param {import("./types.js").Picture} picture */
export function isByName({ communities }) {
  return (
    communities.length <= MOST_NAMED && communities.every(({ name }) => name.length <= LONGEST)
  );
}

/** @param {Tools} tools @param {string} text @param {Box} box */
function write({ pen, ink, paper }, text, [left, top, , bottom]) {
  const baseline = bottom - (bottom - top) / 4;
  Object.assign(pen, { strokeStyle: paper, fillStyle: ink, lineWidth: 3, lineJoin: "round" });
  pen.strokeText(text, left, baseline);
  pen.fillText(text, left, baseline);
}

/** @param {Tools} tools @param {PointCanvas} plot */
function sheetOf({ size }, { viewport: { width, height } }) {
  return { width, height, line: LINE * size };
}

/** @param {PointCanvas} plot @param {number[]} places */
export function inView({ screen, viewport: { width, height } }, places) {
  return places.filter((place) => {
    const [x, y] = [screen[2 * place], screen[2 * place + 1]];
    return x >= 0 && x < width && y >= 0 && y < height;
  });
}

/**
 * @param {Tools} tools
 * @param {PointCanvas} plot
 * @param {number[]} places The nodes in view, the most wanted first.
 * @param {Box[]} headings
 */
export function paintNames(tools, plot, places, headings) {
  if (!places.length || !plot.drawn) return;
  const { nodeSet, picture } = plot.drawn;
  /** @param {number} place */
  function nameOf(place) {
    const letters = [...nodeSet.names[place].slice(0, 4 * LONGEST)];
    return (letters.length > LONGEST ? [...letters.slice(0, LONGEST - 1), "…"] : letters).join("");
  }
  const boxes = placeNames(
    places,
    plot.screen,
    (place) => tools.radiusOf(place) + (place === picture.focus?.place ? 5 : 0), // for its ring
    (place) => tools.pen.measureText(nameOf(place)).width,
    sheetOf(tools, plot),
    headings,
  );
  for (const [place, box] of boxes) {
    if (places.length > CROWD) tie(tools, plot.screen[2 * place], plot.screen[2 * place + 1], box);
    write(tools, nameOf(place), box);
  }
}

/** @param {Tools} tools @param {number} x @param {number} y @param {Box} box */
function tie({ pen, ink }, x, y, [left, top, right, bottom]) {
  Object.assign(pen, { strokeStyle: ink, fillStyle: ink, lineWidth: 1 });
  pen.beginPath();
  pen.arc(x, y, 1.3, 0, 2 * Math.PI);
  pen.fill();
  pen.beginPath();
  pen.moveTo(x, y);
  pen.lineTo(Math.min(Math.max(x, left), right), Math.min(Math.max(y, top), bottom));
  pen.stroke();
}

/**
 * Above the middle of each community, so that colour is never the only cue. Gives their boxes.
 * @param {Tools} tools @param {PointCanvas} plot @param {import("./types.js").Drawn} drawn
 */
export function paintCommunityNames(tools, plot, { labels, nodeSet, picture }) {
  if (nodeSet.edges && !nodeSet.sides) return []; // the drawing has names, and shapes for the communities
  /** @type {number[][][]} */
  const members = [];
  const stride = Math.ceil(labels.length / 2000);
  for (let place = 0; place < labels.length; place += stride) {
    if (labels[place] < 0) continue;
    members[labels[place]] ??= [[], []];
    for (const axis of [0, 1]) members[labels[place]][axis].push(plot.screen[2 * place + axis]);
  }
  tools.pen.save();
  tools.pen.font = `bold ${tools.pen.font.replace(/[\d.]+px/, `${14 * tools.size}px`)}`;
  /** @type {Box[]} */
  const taken = [];
  members.forEach((axes, number) => {
    const middle = axes.map((values) => Float32Array.from(values).sort()[values.length >> 1]);
    const name = picture.communities.find((one) => one.number === number)?.name ?? "";
    const text = isByName(picture) ? name : `#${number}`;
    const box = placeHeading(
      middle,
      tools.pen.measureText(text).width,
      sheetOf(tools, plot),
      taken,
    );
    if (!box) return;
    taken.push(box);
    write(tools, text, box);
  });
  tools.pen.restore();
  return taken;
}
