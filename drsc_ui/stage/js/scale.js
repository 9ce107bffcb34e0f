// A slider's positions, which number its stops, and its values.

import { defaultOf } from "./settings.js";

/** @typedef {import("./types.js").Slider} Slider */

const TRACE_STEPS = 24;

/** The nearest stop; beyond the range, its end. @param {{stops: number[]}} slider
 * @param {number} value */
export function positionOf({ stops }, value) {
  const next = stops.findIndex((stop) => stop >= value);
  if (next < 0) return stops.length - 1;
  return next && value - stops[next - 1] < stops[next] - value ? next - 1 : next;
}

/** How far along the slider a value lies, from 0 to 1. @param {Slider} slider @param {number} value */
export function shareOf(slider, value) {
  return positionOf(slider, value) / (slider.stops.length - 1);
}

/**
 * The setting at a position, spelt as in a URL. The default's own position gives null.
 * @param {Slider} slider
 * @param {number} position
 * @param {boolean} [dragged] A pointer skips positions, so the default draws it in from near by.
 */
export function settingAt(slider, position, dragged = false) {
  if (slider.settings) return slider.settings[position];
  const usual = defaultOf(slider);
  const reach =
    dragged && slider.stops.length > 100 && position && usual !== slider.stops[0] ? 2 : 0;
  const isUsual = usual !== null && Math.abs(position - positionOf(slider, usual)) <= reach;
  return isUsual ? null : String(slider.stops[position]);
}

/** The values that a trace shows, coarsest first. @param {Slider} slider */
export function traceValues({ stops }) {
  const [values, finest] = [new Set([stops[0]]), Math.round(stops.length / TRACE_STEPS) || 1];
  for (const stride of [4 * finest, 2 * finest, finest]) {
    for (let at = stops.length - 1; at >= 0; at -= stride) values.add(stops[at]);
  }
  return [...values];
}
