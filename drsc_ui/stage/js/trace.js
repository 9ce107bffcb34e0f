// The small curve above a slider: the error, or the gap, along its range. All share one scale.

import { liveSliders, traceOf } from "./ahead.js";
import { figure, fill, h, svg } from "./dom.js";
import { shareOf } from "./scale.js";
import { on, store } from "./store.js";

const LEAST_TOP = 0.5;

/** The value at the top of every curve. */
export function curveTop() {
  const points = liveSliders().flatMap(({ name }) => [...traceOf(name).values()]);
  return Math.ceil(10 * Math.max(LEAST_TOP, ...points.map(({ score }) => score || 0))) / 10;
}

/** @param {number} score @param {number} [decimals] Of a percentage. */
export function scoreText(score, decimals = 1) {
  return store.scene?.labelled ? `${(100 * score).toFixed(decimals)}%` : figure(score);
}

/** @param {import("./types.js").Slider} slider @param {HTMLElement} track */
export function addTrace(slider, track) {
  const plot = svg("svg", { class: "trace", viewBox: "0 0 100 20", preserveAspectRatio: "none" });
  const tip = h("div", { class: "tip", hidden: true });
  plot.setAttribute("role", "img");
  track.prepend(plot, tip);
  const known = () => [...traceOf(slider.name)].sort(([a], [b]) => a - b);
  let drawn = "";

  function draw() {
    const [points, top] = [known(), curveTop()];
    const isLive = liveSliders().some(({ name }) => name === slider.name);
    const wanted = JSON.stringify([points, top, isLive]);
    if (drawn === wanted) return;
    drawn = wanted;
    const paths = { area: "", sound: "", doubtful: "" };
    points.slice(1).forEach((end, i) => {
      const ends = [points[i], end];
      const [[x, y], [u, v]] = ends.map(([value, { score }]) => [
        100 * shareOf(slider, value),
        20 - (20 * score) / top,
      ]);
      if (Number.isNaN(y + v)) return;
      paths.area += `M${x},20V${y}L${u},${v}V20Z`;
      paths[ends.some(([, point]) => point.doubtful) ? "doubtful" : "sound"] +=
        `M${x},${y}L${u},${v}`;
    });
    fill(plot, ...Object.entries(paths).map(([kind, d]) => svg("path", { class: kind, d })));
    const scores = points.map(([, { score }]) => score).filter(Number.isFinite);
    const what = store.scene?.labelled ? "The error" : "The gap";
    const range = `from ${scoreText(Math.min(...scores))} to ${scoreText(Math.max(...scores))}`;
    plot.setAttribute("aria-label", scores.length ? `${what} along it: ${range}` : "No curve yet");
    plot.setAttribute("data-points", String(points.length));
    plot.toggleAttribute("hidden", !isLive);
  }

  track.addEventListener("pointermove", ({ clientX, buttons }) => {
    tip.hidden = buttons > 0 || !known().length;
    if (tip.hidden) return;
    const { left, width } = plot.getBoundingClientRect();
    const away = (/** @type {number} */ value) =>
      Math.abs(shareOf(slider, value) - (clientX - left) / width);
    const [nearest] = known().sort(([a], [b]) => away(a) - away(b));
    const [value, { score, doubtful }] = nearest;
    const result = store.scene?.labelled ? `${scoreText(score)} wrong` : `gap ${scoreText(score)}`;
    const said = Number.isNaN(score) ? "refused" : result + (doubtful ? ", doubtful" : "");
    tip.textContent = `At ${figure(value)}: ${said}`;
    tip.style.setProperty("--at", String(shareOf(slider, value)));
  });
  track.addEventListener("pointerleave", () => {
    tip.hidden = true;
  });
  on(["idle", "settings"], track, draw);
  draw();
}
