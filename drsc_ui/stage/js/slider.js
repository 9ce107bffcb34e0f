// A slider: a native range input, a box for an exact value, a trace and a play button.

import { figure, h } from "./dom.js";
import { helpButton } from "./help.js";
import { playButton, stopPlaying } from "./player.js";
import { positionOf, settingAt, shareOf } from "./scale.js";
import { commit, currentValue, defaultOf, hold, latest, set, slide } from "./settings.js";
import { on, store } from "./store.js";
import { addTrace } from "./trace.js";

const KEY_PAUSE_MS = 500; // another key press is likely, and a page run would slow its frame

/** What was typed stays whole, and what was computed is rounded. @param {number} value */
function boxText(value) {
  const isComputed = value !== Number(value.toPrecision(12));
  return String(isComputed ? Number(value.toPrecision(value < 0.01 ? 2 : 4)) : value);
}

/** @param {import("./types.js").Slider} slider @param {HTMLElement} parent */
export function addSlider(slider, parent) {
  const { name, symbol, idle, low, high } = slider;
  const title = slider.label + (idle ? ` (${idle})` : "");
  const disabled = Boolean(idle);
  const range = h("input", { type: "range", max: slider.stops.length - 1, disabled });
  const step = slider.isWhole ? 1 : "any";
  const box = h("input", { type: "number", min: low, max: high, step, disabled });
  const [tick, band] = [h("span", { class: "tick" }), h("span", { class: "band" }, "noise")];
  const track = h("div", { class: "track" }, name === "signal" && band, tick, range);
  range.setAttribute("aria-label", title);
  range.setAttribute("aria-description", slider.help);
  box.setAttribute("aria-label", `Exact value of ${symbol}`);
  const lags = () => Boolean(store.scene?.lagging.includes(name));
  let [dragging, shown] = [false, ""];

  /** @param {number} position */
  const move = (position) => slide(name, settingAt(slider, position, dragging));

  /** A saved page holds only its stops, and the box says at once which one it went to. */
  function moveToNearest() {
    const usual = store.scene?.defaults[name] ?? slider.default ?? currentValue(slider);
    const position = positionOf(slider, box.value ? box.valueAsNumber : usual);
    move(position);
    commit(0);
    box.value = boxText(slider.stops[position]);
  }

  function show() {
    if (dragging && lags()) return;
    const value = currentValue(slider);
    // A lesson's slider only has a place to start, where a method's has a default to follow.
    const usual = latest()?.defaults[name];
    const follows = usual !== undefined && !(name in store.settings);
    const [from, to] = (name === "signal" && latest()?.threshold?.band) || [0, 0];
    const [isTyping, isOffered] = [document.activeElement === box, store.scene?.play === name];
    // Most sliders stand still while one moves, and touching them would slow its frames.
    const wanted = String([value, usual, follows, from, to, isTyping, isOffered, dragging, lags()]);
    if (shown === wanted) return;
    shown = wanted;
    if (!dragging) range.value = String(positionOf(slider, value));
    range.setAttribute("aria-valuetext", figure(value) + (follows ? " (default)" : ""));
    if (!isTyping) box.value = idle ? "" : boxText(value);
    box.classList.toggle("usual", follows);
    const type = slider.settings ? "Type a value, for the nearest stop." : "Type an exact value.";
    const way = usual === undefined || follows ? type : "Empty it for the default.";
    box.title = (follows ? "The default. " : "") + way;
    tick.hidden = usual === undefined;
    tick.style.setProperty("--at", String(shareOf(slider, usual ?? 0)));
    band.style.setProperty("--at", String(shareOf(slider, from)));
    band.style.setProperty("--to", String(shareOf(slider, to)));
    row.classList.toggle("offered", isOffered);
    play.disabled = disabled || lags();
  }

  range.addEventListener("pointerdown", () => {
    if (idle) return;
    stopPlaying();
    dragging = true;
    hold(true);
    const [done, from] = [new AbortController(), range.value];
    const release = () => {
      done.abort();
      if (lags() && range.value !== from) move(range.valueAsNumber);
      dragging = false;
      hold(false);
    };
    for (const end of ["pointerup", "pointercancel"]) addEventListener(end, release, done);
  });
  range.addEventListener("input", () => {
    const position = range.valueAsNumber;
    if (!dragging) stopPlaying();
    if (dragging && lags()) box.value = String(slider.stops[position]);
    else move(position);
    commit(KEY_PAUSE_MS);
  });
  range.addEventListener("focus", () => {
    store.hand = name;
  });
  range.addEventListener("blur", () => commit(0));
  box.addEventListener("change", () => {
    stopPlaying();
    if (!box.reportValidity()) return;
    if (slider.settings) moveToNearest();
    else if (box.value) set({ [name]: String(box.valueAsNumber) });
    else if (defaultOf(slider) !== null) set({ [name]: null });
  });
  box.addEventListener("blur", () => {
    shown = ""; // what was typed may have been refused
    show();
  });

  const help = helpButton(symbol, () => slider.help);
  const heading = h("div", { class: "heading" }, h("span", { title: slider.help }, title), help);
  const play = playButton(slider, range, move);
  const row = h("div", { class: idle ? "slider idle" : "slider" }, heading, track, box, play);
  parent.append(row);
  if (!idle) addTrace(slider, track);
  on(["settings", "frame", "scene"], row, show);
  show();
}
