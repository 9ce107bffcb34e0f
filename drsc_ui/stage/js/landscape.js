// The map over two settings, and the puck that moves both.

import { fill, h, svg } from "./dom.js";
import { helpButton } from "./help.js";
import { stopPlaying } from "./player.js";
import { positionOf } from "./scale.js";
import { change, commit, hold, latest } from "./settings.js";
import { on, store } from "./store.js";
import { shadeColour, survey } from "./survey.js";
import { gridSize, shareAt, terrain, valueText } from "./terrain.js";

/** @typedef {import("./types.js").Axis} Axis */

/** @type {Record<string, number[]>} */
const WAYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const HELP =
  "Drag the puck, or move it with the arrow keys; Home goes to the default. The picture and the " +
  "scores are computed at the puck's own values. The map gives each point the colour of the " +
  "nearest setting that was run, and runs more of them along its cliffs. Colours change by " +
  "ratios, so a small rise shows beside a large one. A mark beyond the map sits at its edge. " +
  "Where it is hatched, DRSLIM's long walks outweigh its short ones, so their sum diverges.";

/** @param {Axis} axis */
function valueOn({ name, default: usual }) {
  const text = store.settings[name];
  if (text === "true" || text === "false") return Number(text === "true");
  return Number(text ?? latest()?.defaults[name] ?? usual);
}

/** The default draws the puck in from `reach` stops away.
 * @param {Axis[]} axes @param {number[]} wanted @param {number} reach */
function moveTo(axes, wanted, reach) {
  const stops = axes.map((axis, s) => Math.min(Math.max(wanted[s], 0), axis.stops.length - 1));
  const isHome = axes.every((axis, side) => {
    const home = axis.stops.indexOf(axis.default);
    return home >= 0 && Math.abs(stops[side] - home) <= (axis.step > 1 ? reach : 0);
  });
  const values = axes.map((axis, side) => [
    axis.name,
    isHome ? null : `${axis.stops[stops[side]]}`,
  ]);
  if (values.some(([name, text]) => (store.settings[`${name}`] ?? null) !== text)) {
    change(Object.fromEntries(values));
  }
}

/** @param {HTMLElement} area @param {() => Axis[] | undefined} movable */
function followHand(area, movable) {
  /** @param {PointerEvent} event */
  function drag({ clientX, clientY }) {
    const [axes, box] = [movable(), area.getBoundingClientRect()];
    if (!axes) return;
    const shares = [(clientX - box.left) / box.width, (box.bottom - clientY) / box.height];
    const stops = axes.map((axis, s) => Math.round((shares[s] * gridSize(axis) - 0.5) * axis.step));
    moveTo(axes, stops, 2);
  }
  area.addEventListener("pointerdown", (event) => {
    if (event.button || !event.isPrimary) return;
    stopPlaying();
    area.setPointerCapture(event.pointerId);
    hold(true);
    drag(event);
  });
  area.addEventListener("pointermove", (event) => {
    if (area.hasPointerCapture(event.pointerId)) drag(event);
  });
  area.addEventListener("lostpointercapture", () => hold(false));
  area.addEventListener("keydown", (event) => {
    const [axes, way] = [movable(), WAYS[event.key]];
    if (!axes || event.altKey || event.metaKey || (!way && event.key !== "Home")) return;
    event.preventDefault();
    stopPlaying();
    const next = (/** @type {Axis} */ axis, /** @type {number} */ side) => {
      const stop = positionOf(axis, valueOn(axis)) + way[side] * Math.ceil(axis.step / 4);
      // Several stops are 0, and a step up passes them all.
      return way[side] > 0 ? Math.max(stop, axis.stops.lastIndexOf(0) + 1) : stop;
    };
    if (way) moveTo(axes, axes.map(next), 0);
    else change(Object.fromEntries(axes.map(({ name }) => [name, null])));
    commit(500);
  });
}

/** @param {import("./types.js").Landscape} map */
function key({ title, marks, cells, path }) {
  const colours = [0, 0.25, 0.5, 0.75, 1].map(shadeColour);
  const ramp = h("span", { class: "ramp" }, ...marks.map((mark) => h("span", {}, mark)));
  ramp.style.background = `linear-gradient(to right, ${colours})`;
  const sign = (/** @type {string} */ kind, /** @type {string} */ words) =>
    h("span", {}, h("i", { class: kind }), words);
  return [
    h("span", {}, title, ramp),
    sign("home", "Default"),
    path.length > 0 && sign("way", "τ₂'s default"),
    cells.some(({ diverges }) => diverges) && sign("diverging", "Walks diverge"),
    cells.some(({ shade }) => shade === null) && "✕ Refused",
  ];
}

/** @param {HTMLElement} root */
export function landscapePart(root) {
  const [ground, puck] = [svg("svg"), h("div", { class: "puck" })];
  const area = h("div", { "data-landscape": true, tabindex: 0, role: "application" }, ground, puck);
  const [across, up] = [h("div", { class: "across" }), h("div", { class: "upward" })];
  const [keys, caption] = [h("div", { class: "key" }), h("span")];
  const help = helpButton("the landscape", () => HELP);
  root.append(h("p", { class: "caption" }, caption, help), up, area, across, keys);
  let [blocked, drawn] = [false, ""];
  const movable = () => (blocked ? undefined : survey()?.map?.axes);
  followHand(area, movable);

  function placePuck() {
    const axes = movable();
    puck.hidden = !axes;
    if (!axes) return;
    const [x, y] = axes.map((axis) => 100 * shareAt(axis, positionOf(axis, valueOn(axis))));
    Object.assign(puck.style, { left: `${x}%`, bottom: `${y}%` });
    const where = axes.map((axis) => `${axis.symbol} = ${valueText(axis, valueOn(axis))}`);
    area.setAttribute("aria-label", `The landscape. Arrows move the puck from ${where.join(", ")}`);
  }

  function draw() {
    const { map, status } = survey() ?? {};
    const held = map?.held ? `Held: ${map.held}.` : "";
    caption.textContent = map ? `Drag the puck. ${held} ${status}` : "Working on the map…";
    placePuck();
    const wanted = JSON.stringify([map, area.clientWidth, area.clientHeight]);
    if (drawn === wanted) return;
    drawn = wanted;
    area.dataset.cells = String(map?.cells.length ?? 0);
    fill(ground, ...(map ? terrain(map, area.clientWidth, area.clientHeight) : []));
    fill(keys, ...(map ? key(map) : []));
    [across.textContent, up.textContent] = map?.axes.map(({ label }) => `${label} →`) ?? ["", ""];
  }

  new ResizeObserver(draw).observe(area);
  on(["survey", "scene"], root, draw);
  on(["settings", "frame"], root, placePuck);
  return (/** @type {{blocked: boolean}} */ data) => {
    blocked = data.blocked;
    draw();
  };
}
