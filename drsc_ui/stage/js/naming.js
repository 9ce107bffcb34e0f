// Which nodes are named, and where the names go. The engine's drawing/naming.py has the same rule.

/** @typedef {number[]} Box Left, top, right and bottom, in pixels. */
/** @typedef {{width: number, height: number, line: number}} Sheet `line` is a name's height. */

export const LINE = 14;
export const CROWD = 300; // with more nodes in view, a line ties each name to its own
const MOST_TRIED = 150;
const LEADS_SHARE = 0.06; // of the sheet, for names that hide a node
const SHORTEST = 5; // in lines: a shorter name takes as much of that share, or numbers would crowd in
const [CELL, GAP] = [2, 2.5];
const LEADS = 12; // where no line ties a name to its node, only so many may hide one
const BERTH = 6; // beside a name, a stranger would pass for its node
// biome-ignore format: beside the node, above, below, and then a little higher or lower
const SPOTS = [[1, 0], [-1, 0], [0, -1], [0, 1], [1, -0.5], [-1, -0.5], [1, 0.5], [-1, 0.5]];

/** The best-connected node of each community, then the second of each, and so on.
 * @param {number[]} ranked Places, the best connected first. @param {Int8Array} labels */
export function inTurns(ranked, labels) {
  /** @type {number[][]} */
  const turns = [];
  const next = new Int32Array(128);
  next[0] = MOST_TRIED; // those with no community wait for all the rest
  for (const place of ranked) {
    const turn = Math.min(next[labels[place] + 1]++, 2 * MOST_TRIED);
    turns[turn] ??= [];
    turns[turn].push(place);
  }
  return turns.flat();
}

/** @param {Box} box @param {Box[]} taken @param {Sheet} sheet */
function isClear([left, top, right, bottom], taken, { width, height }) {
  if (Math.min(left, top) < 0 || right >= width || bottom >= height) return false;
  return !taken.some(
    (other) =>
      left < other[2] + GAP && other[0] < right + GAP && top < other[3] && other[1] < bottom,
  );
}

/**
 * A box for each name that has room. No name touches another, or hides a node that was named before
 * it. Each goes where it hides the least, and once a few have hidden something, the rest must
 * hide no node.
 * @param {number[]} places The nodes in view, the most wanted first.
 * @param {Float32Array} screen
 * @param {(place: number) => number} radiusOf
 * @param {(place: number) => number} lengthOf
 * @param {Sheet} sheet
 * @param {Box[]} headings
 */
export function placeNames(places, screen, radiusOf, lengthOf, sheet, headings) {
  const { width, height, line } = sheet;
  const cell = (/** @type {number} */ at) => Math.max(Math.floor(at / CELL), 0);
  const columns = cell(width) + 1;
  const covered = new Uint8Array(columns * (cell(height) + 1));
  for (const place of places) {
    const [x, y, radius] = [screen[2 * place], screen[2 * place + 1], radiusOf(place)];
    const last = Math.min(cell(x + radius), columns - 1);
    for (let row = cell(y - radius); row <= cell(y + radius); row++) {
      for (let i = cell(x - radius); i <= last; i++) covered[row * columns + i] = Math.ceil(radius);
    }
  }
  /** @param {Box} box */
  function hiddenBy([left, top, right, bottom]) {
    let sum = 0;
    for (let row = cell(top); row <= cell(bottom); row++) {
      for (let i = cell(left), last = Math.min(cell(right), columns - 1); i <= last; i++)
        sum += covered[row * columns + i];
    }
    return sum;
  }

  /** @type {Map<number, Box>} */
  const found = new Map();
  const taken = [...headings];
  let allowance = LEADS_SHARE * width * height;
  for (const [turn, place] of places.slice(0, MOST_TRIED).entries()) {
    const [gap, half] = [radiusOf(place) + GAP, lengthOf(place) / 2];
    let least = allowance > 0 && (turn < LEADS || places.length > CROWD) ? Infinity : 1;
    for (const [dx, dy] of SPOTS) {
      const x = screen[2 * place] + dx * (gap + half);
      const y = screen[2 * place + 1] + dy * (gap + line / 2);
      const box = [x - half, y - line / 2, x + half, y + line / 2];
      const wide = [box[0] - (dx > 0 ? 0 : BERTH), box[1], box[2] + (dx < 0 ? 0 : BERTH), box[3]];
      const hidden = least && isClear(box, taken, sheet) ? hiddenBy(wide) : Infinity;
      if (hidden < least) found.set(place, box);
      least = Math.min(least, hidden);
    }
    const [best, core] = [found.get(place), radiusOf(place) / 2];
    if (!best) continue;
    const [x, y] = [screen[2 * place], screen[2 * place + 1]];
    taken.push(best, [x - core, y - core, x + core, y + core]);
    if (least) allowance -= line * Math.max(2 * half, SHORTEST * line);
  }
  return found;
}

/** Above the middle of a community or, if another is there, as near as there is room.
 * @param {number[]} middle @param {number} length @param {Sheet} sheet @param {Box[]} taken */
export function placeHeading([across, y], length, sheet, taken) {
  const { width, height, line } = sheet;
  if (!(across >= 0 && across <= width && y >= 0 && y <= height)) return undefined;
  const half = length / 2;
  const x = Math.min(Math.max(across, half + GAP), width - half - GAP);
  return [-1.5, 0.5, -2.5, 1.5, -3.5, 2.5]
    .map((lines) => [x - half, y + lines * line, x + half, y + (lines + 1) * line])
    .find((box) => isClear(box, taken, sheet));
}
