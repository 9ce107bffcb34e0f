// A small chart for each setting: the error and the gap along it, all on one scale.

import { figure, fill, h, svg } from "./dom.js";
import { positionOf } from "./scale.js";
import { latest } from "./settings.js";
import { on, store } from "./store.js";
import { survey } from "./survey.js";

/** @typedef {import("./types.js").Curve} Curve */

const [LEFT, RIGHT, TOP, FLOOR] = [32, 26, 6, 76];

/** @param {Curve} curve @param {number} width @param {number} stop */
function xOf({ stops }, width, stop) {
  return LEFT + ((width - LEFT - RIGHT) * stop) / (stops.length - 1);
}

/** @param {Curve} curve @param {number} width @param {{loss: number, gap: number}} tops
 * @param {number} counted The nodes of which a loss is a share. */
function chart(curve, width, tops, counted) {
  const { points, stops } = curve;
  const x = (/** @type {number} */ stop) => xOf(curve, width, stop);
  const y = (/** @type {number} */ share) => FLOOR - (FLOOR - TOP) * share;
  const up = (/** @type {number} */ loss) => y(loss / counted / tops.loss);
  const line = (/** @type {string} */ kind, /** @type {string[]} */ corners) =>
    corners.length > 0 && svg("path", { class: kind, d: `M${corners.join("L")}` });
  const band = (/** @type {"seeds" | "draws"} */ kind) => {
    const edge = (/** @type {number} */ end) =>
      points.flatMap((point) => (point[kind] ? `${x(point.at)},${up(point[kind][end])}` : []));
    return line(kind, [...edge(0), ...edge(1).reverse()]);
  };
  const dot = (/** @type {Curve["points"][0]} */ { at, loss, said, doubtful, seeds, draws }) => {
    const bands = Object.entries({ seeds, draws }).map(([kind, ends]) =>
      ends ? ` Over ${kind}: ${ends.join(" to ")}.` : "",
    );
    const title = svg("title", {}, `At ${figure(stops[at])}: ${said}.${bands.join("")}`);
    return svg("circle", { class: doubtful && "doubtful", cx: x(at), cy: up(loss), r: 2.5 }, title);
  };
  const home = curve.default === null ? -1 : positionOf(curve, curve.default);
  const isClear = (/** @type {number} */ end) => Math.abs(x(end) - x(home)) > 30;
  const ticks = [0, stops.length - 1].filter((end) => home < 0 || isClear(end));
  return [
    svg("path", { class: "axes", d: `M${LEFT},${TOP}V${FLOOR}H${width - RIGHT}V${TOP}` }),
    home >= 0 && svg("path", { class: "home", d: `M${x(home)},${TOP}V${FLOOR + 3}` }),
    band("draws"),
    band("seeds"),
    line(
      "gap",
      points.map(({ at, gap }) => `${x(at)},${y(gap / tops.gap)}`),
    ),
    line(
      "loss",
      points.map(({ at, loss }) => `${x(at)},${up(loss)}`),
    ),
    ...points.map(dot),
    ...[...ticks, ...(home < 0 ? [] : [home])].map((stop) =>
      svg("text", { x: x(stop), y: FLOOR + 13 }, figure(stops[stop])),
    ),
    ...[0, 1].flatMap((end) => [
      svg(
        "text",
        { class: "of-loss", x: LEFT - 4, y: y(end) + 3 },
        `${Math.round(100 * end * tops.loss)}%`,
      ),
      svg("text", { class: "of-gap", x: width - RIGHT + 4, y: y(end) + 3 }, figure(end * tops.gap)),
    ]),
  ];
}

/** The next tenth up. @param {number[]} shares */
function topOf(shares) {
  return Math.ceil(10 * Math.max(0.1, ...shares)) / 10;
}

/** @param {HTMLElement} root */
export function curvesPart(root) {
  const [list, key] = [h("div", { class: "list" }), h("div", { class: "key" })];
  root.append(list, key);
  /** @type {{curve: Curve, plot: Element, now: Element}[]} */
  let charts = [];
  let drawn = "";

  function markNow() {
    for (const { curve, plot, now } of charts) {
      const [name, ...others] = curve.names;
      const value = Number(store.settings[name] ?? latest()?.defaults[name] ?? curve.default);
      const x = xOf(curve, plot.clientWidth, positionOf(curve, value));
      now.setAttribute("d", others.length ? "" : `M${x},${TOP}V${FLOOR}`);
    }
  }

  function draw() {
    const { curves = [], counted = 1 } = survey() ?? {};
    const wanted = JSON.stringify([curves, root.clientWidth]);
    if (drawn === wanted) return;
    drawn = wanted;
    const points = curves.flatMap((curve) => curve.points);
    const losses = points.flatMap(({ loss, seeds, draws }) => [
      loss,
      seeds?.[1] ?? 0,
      draws?.[1] ?? 0,
    ]);
    const tops = {
      loss: topOf(losses.map((n) => n / counted)),
      gap: topOf(points.map((p) => p.gap)),
    };
    charts = curves.map((curve) => ({
      curve,
      plot: svg("svg", { height: FLOOR + 16, role: "img", "aria-label": `Along ${curve.title}` }),
      now: svg("path", { class: "now" }),
    }));
    const titled = (/** @type {(typeof charts)[0]} */ { curve, plot }) => {
      const held = h("p", { class: "caption" }, curve.held && `Held: ${curve.held}`);
      return h("figure", {}, h("figcaption", {}, curve.title), plot, held);
    };
    fill(list, ...charts.map(titled));
    for (const { curve, plot, now } of charts) {
      fill(plot, now, ...chart(curve, plot.clientWidth, tops, counted));
    }
    const sign = (/** @type {string} */ kind, /** @type {string} */ words) =>
      curves.length > 0 && h("span", {}, h("i", { class: kind }), words);
    fill(
      key,
      sign("loss", store.scene?.labelled ? "Error" : "Nodes moved from the defaults' split"),
      sign("gap", "Eigenvalue gap"),
      sign("seeds", "Range over seeds"),
      points.some(({ draws }) => draws) && sign("draws", "Range over draws of the model"),
      sign("doubtful", "Doubtful"),
      sign("now", "Your value"),
    );
    markNow();
  }

  new ResizeObserver(draw).observe(root);
  on(["survey", "scene"], root, draw);
  on(["settings", "frame"], root, markNow);
  return draw;
}
