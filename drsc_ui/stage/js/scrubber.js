// A slider along a diagram's poses, which comes to rest on one, with a button for each.

import { button, fill, h } from "./dom.js";

/** @type {Record<string, number>} */
const WAYS = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };

/**
 * @param {(place: number) => void} scrub The hand is at this place, perhaps between two poses.
 * @param {(pose: number) => void} go
 */
export function scrubber(scrub, go) {
  const range = h("input", { type: "range", step: 0.01, "aria-label": "Step" });
  const stops = h("div", { class: "stops" });
  const element = h("div", { class: "scrubber" }, range, stops);
  const nearest = () => Math.round(range.valueAsNumber);
  range.addEventListener("input", () => scrub(range.valueAsNumber));
  range.addEventListener("change", () => go(nearest()));
  range.addEventListener("keydown", (event) => {
    if (!(event.key in WAYS)) return;
    event.preventDefault();
    go(Math.min(Math.max(nearest() + WAYS[event.key], 0), Number(range.max)));
  });

  /** @param {string[]} titles @param {number} place */
  function show(titles, place) {
    element.hidden = titles.length < 2;
    if (stops.textContent !== titles.join("")) {
      fill(stops, ...titles.map((title, i) => button(title, "", () => go(i))));
      range.max = `${titles.length - 1}`;
      element.style.setProperty("--count", `${titles.length}`);
    }
    range.value = `${place}`;
    range.setAttribute("aria-valuetext", titles[Math.round(place)]);
    [...stops.children].forEach((stop, i) => {
      stop.setAttribute("aria-pressed", String(i === Math.round(place)));
    });
  }

  return { element, show };
}
