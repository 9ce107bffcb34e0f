// A diagram's poses as numbers, and the moments between two of them.

import { boxOf } from "./viewport.js";

/** @typedef {import("./diagram-types.js").Moment} Moment */

const PADDING = 0.04;

/** @param {import("./diagram-types.js").Pose} pose @param {number} edges How many there are.
 * @returns {Moment} */
export function momentOf(pose, edges) {
  const points = pose.points.flat().map((value) => value ?? NaN);
  const box = pose.box?.flat() ?? boxOf(Float32Array.from(points.filter(Number.isFinite)));
  const room = PADDING * Math.max(box[2] - box[0], box[3] - box[1]);
  const entries = pose.matrix?.[1] ?? Array(edges).fill(1);
  const mean = entries.reduce((sum, entry) => sum + entry, 0) / entries.length;
  return {
    points,
    box: box.map((side, i) => side + (i < 2 ? -room : room)),
    sizes: pose.sizes ?? pose.points.map(() => 1),
    widths: entries.map((entry) => entry / mean),
    centres: pose.centres?.flat() ?? [],
    drawn: [pose.axes ? 0 : 1],
  };
}

/** What has no place at one end stays where it is at the other.
 * @param {Moment} from @param {Moment} to @param {number} part From 0 to 1. */
export function between(from, to, part) {
  if (part >= 1) return to;
  if (part <= 0) return from;
  /** @param {number[]} first @param {number[]} last */
  const mixed = (first, last) =>
    last.map((end, i) => {
      const value = first[i] + part * (end - first[i]);
      return Number.isNaN(value) ? end : value;
    });
  const names = /** @type {(keyof Moment)[]} */ (Object.keys(to));
  const moment = /** @type {Moment} */ (
    Object.fromEntries(names.map((name) => [name, mixed(from[name], to[name])]))
  );
  if (from.widths.length !== to.widths.length) moment.widths = to.widths;
  return moment;
}

/** The moment at any place along the poses. @param {Moment[]} moments @param {number} place */
export function momentAt(moments, place) {
  return between(moments[Math.floor(place)], moments[Math.ceil(place)], place % 1);
}
