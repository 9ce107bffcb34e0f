// Where the model stands against the Kesten–Stigum threshold, by signal and mean degree.

import { h, svg } from "./dom.js";
import { helpButton } from "./help.js";

const [LEFT, RIGHT, TOP, FLOOR] = [26, 314, 5, 85];
const NEAR = 1.4; // times the threshold's signal
const HELP =
  "In the grey region there are too few edges for so weak a signal. In a large network with two " +
  "or three communities of one size, no method can then beat a guess; with more communities, no " +
  "quick method is known to. This is the Kesten–Stigum threshold. At a few hundred nodes the " +
  "change is gradual. With unequal sizes, the degrees alone give a little away.";

/** @param {import("./types.js").Threshold} threshold */
export function thresholdChart({ signal, degree, curve, band, isAbove }) {
  const [lowest, least, most] = [curve[0][0], Math.min(degree, 1), Math.max(degree, 60)];
  const x = (/** @type {number} */ s) => LEFT + ((RIGHT - LEFT) * (s - lowest)) / (1 - lowest);
  const y = (/** @type {number} */ d) =>
    FLOOR - (FLOOR - TOP) * Math.min(Math.max(Math.log(d / least) / Math.log(most / least), 0), 1);
  const edge = curve.map(([s, d]) => `${x(s)},${y(d)}`).join("L");
  const limit = band[signal < 0 ? 0 : 1];
  const isNear = isAbove && signal / limit < NEAR;
  const where = `${isNear ? "just " : ""}${isAbove ? "above" : "below"} the threshold`;
  const isReached = limit > lowest && limit < 1;
  const said =
    `This model is ${where}${isReached ? ` of signal ${limit.toFixed(2)}` : ""}` +
    (isNear ? ", and may still look like noise" : "");
  const plot = svg(
    "svg",
    { viewBox: `0 0 ${RIGHT + 6} ${FLOOR + 15}`, role: "img", "aria-label": said },
    svg("path", { class: "noise", d: `M${LEFT},${FLOOR}L${edge}V${FLOOR}Z` }),
    svg("path", { class: "axes", d: `M${LEFT},${TOP}V${FLOOR}H${RIGHT}` }),
    ...[0, 1].map((s) => svg("text", { x: x(s), y: FLOOR + 12 }, `${s}`)),
    ...[1, 10, 50].map((d) => svg("text", { x: LEFT - 10, y: y(d) + 3 }, `${d}`)),
    svg("text", { x: x(0.5), y: FLOOR + 12 }, "Signal →"),
    svg("text", { x: LEFT + 26, y: TOP + 9 }, "↑ Degree"),
    svg("text", { x: x(0), y: FLOOR - 6 }, "too weak to find"),
    svg("circle", { cx: x(signal), cy: y(degree), r: 4.5 }),
  );
  const help = helpButton("the threshold", () => HELP);
  return h("div", { class: "threshold" }, plot, h("p", { class: "caption" }, `${said}.`, help));
}
