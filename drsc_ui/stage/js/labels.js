// Text on the picture: nodes' names where there is room, and each community's.

/** @typedef {import("./paint.js").Tools} Tools */

const CELL = 4;
const MOST_TRIED = 3000;
const MOST_NAMES = 120;
const LONGEST = 24;
const MOST_NAMED = 5;

/** Whether the picture has room for the communities' names, and not only their numbers.
 * @param {import("./types.js").Picture} picture */
export function isByName({ communities }) {
  return (
    communities.length <= MOST_NAMED && communities.every(({ name }) => name.length <= LONGEST)
  );
}

/** @param {Tools} tools @param {string} text @param {number} x @param {number} y */
function write({ pen, ink, paper, size }, text, x, y) {
  Object.assign(pen, { strokeStyle: paper, fillStyle: ink, lineWidth: 3, lineJoin: "round" });
  pen.strokeText(text, x, y + 4 * size);
  pen.fillText(text, x, y + 4 * size);
}

/**
 * A name goes right or left of its node, if it would cover no point and no other name.
 * @param {Tools} tools
 * @param {import("./viewport.js").Viewport} viewport
 * @param {Float32Array} screen
 * @param {string[]} names
 * @param {number[]} places The nodes to name, the most wanted first.
 * @param {number} always A node that is named wherever it is.
 */
export function paintNames(tools, { width, height }, screen, names, places, always) {
  const columns = Math.ceil(width / CELL);
  const lines = Math.round(3 * tools.size); // a name's height, in cells
  const half = (CELL * lines) / 2;
  const taken = new Uint8Array(columns * Math.ceil(height / CELL));
  const inside = (/** @type {number} */ x, /** @type {number} */ y) =>
    x >= 0 && x < width && y >= half && y < height - half;
  const cell = (/** @type {number} */ x, /** @type {number} */ y) =>
    Math.floor(y / CELL) * columns + Math.floor(x / CELL);
  const visible = places.filter((place) => inside(screen[2 * place], screen[2 * place + 1]));
  for (const place of visible) taken[cell(screen[2 * place], screen[2 * place + 1])] = 1;

  let written = 0;
  for (const place of visible.slice(0, MOST_TRIED)) {
    const name = names[place];
    const text = name.length > LONGEST ? `${name.slice(0, LONGEST - 1)}…` : name;
    const [x, y] = [screen[2 * place], screen[2 * place + 1]];
    const gap = Math.max(tools.radius + (place === always ? 8 : 3), CELL);
    if (place !== always && taken[cell(x + gap, y)] && taken[cell(x - gap, y)]) continue;
    const length = tools.pen.measureText(text).width;
    for (const left of [x + gap, x - gap - length]) {
      if (!inside(left, y) || !inside(left + length, y)) continue;
      const rows = Array.from({ length: lines + 1 }, (_, i) => CELL * i - half).map((up) => [
        cell(left, y + up),
        cell(left + length, y + up) + 1,
      ]);
      if (place !== always && rows.some((row) => taken.subarray(...row).includes(1))) continue;
      for (const row of rows) taken.fill(1, ...row);
      write(tools, text, left, y);
      written++;
      break;
    }
    if (written >= MOST_NAMES) break;
  }
}

/**
 * Above the middle of each community, so that colour is never the only cue.
 * @param {Tools} tools @param {import("./types.js").Drawn} drawn @param {Float32Array} screen
 */
export function paintCommunityNames(tools, { labels, nodeSet, picture }, screen) {
  if (nodeSet.edges && !nodeSet.sides) return; // the drawing has names, and shapes for the communities
  /** @type {number[][][]} */
  const members = [];
  const stride = Math.ceil(labels.length / 2000);
  for (let place = 0; place < labels.length; place += stride) {
    if (labels[place] < 0) continue;
    members[labels[place]] ??= [[], []];
    for (const axis of [0, 1]) members[labels[place]][axis].push(screen[2 * place + axis]);
  }
  tools.pen.save();
  tools.pen.font = `bold ${tools.pen.font.replace(/[\d.]+px/, `${14 * tools.size}px`)}`;
  tools.pen.textAlign = "center";
  members.forEach((axes, number) => {
    const [x, y] = axes.map((values) => Float32Array.from(values).sort()[values.length >> 1]);
    const name = picture.communities.find((one) => one.number === number)?.name ?? "";
    const text = isByName(picture) ? name : `#${number}`;
    const [reach, width] = [
      tools.pen.measureText(text).width / 2 + 2,
      tools.pen.canvas.clientWidth,
    ];
    const kept = x < 0 || x > width ? x : Math.min(Math.max(x, reach), width - reach);
    write(tools, text, kept, y - 14 * tools.size);
  });
  tools.pen.restore();
}
