// A slider: a native range input, a box for an exact value, a trace and a play button.

import { figure, h } from "./dom.js";
import { helpButton } from "./help.js";
import { playButton, stopPlaying } from "./player.js";
import { lastPosition, positionOf, valueAt } from "./scale.js";
import { change, commit, currentValue, defaultOf, hold, set } from "./settings.js";
import { on, store } from "./store.js";
import { addTrace } from "./trace.js";

const KEY_PAUSE_MS = 500; // another key press is likely, and a page run would slow its frame

/** A lesson's slider only has a place to start. @param {import("./types.js").Slider} slider */
function hasDefault({ name, sets }) {
  return sets[0][0] === name;
}

/** @param {import("./types.js").Slider} slider @param {HTMLElement} parent */
export function addSlider(slider, parent) {
  const { name, declared, idle } = slider;
  const title = declared.label + (idle ? ` (${idle})` : "");
  const disabled = Boolean(idle);
  const range = h("input", { type: "range", max: lastPosition(slider), disabled });
  const step = slider.low === null ? 1 : "any";
  const box = h("input", { type: "number", min: 0, max: declared.high, step, disabled });
  const tick = h("span", { class: "tick" });
  const track = h("div", { class: "track" }, hasDefault(slider) && tick, range);
  range.setAttribute("aria-label", title);
  box.setAttribute("aria-label", `Exact value of ${slider.symbol}`);
  let dragging = false;

  /** @param {number} position */
  function move(position) {
    // A pointer skips positions, so the default draws it in from a little way off.
    const reach = dragging && slider.low !== null && position && defaultOf(name) ? 2 : 0;
    const usual = Math.abs(position - positionOf(slider, defaultOf(name))) <= reach;
    change({ [name]: usual ? null : String(valueAt(slider, position)) });
  }

  function show() {
    const value = currentValue(name);
    const usual = hasDefault(slider) && value === defaultOf(name);
    if (!dragging) range.value = String(positionOf(slider, value));
    range.setAttribute("aria-valuetext", figure(value) + (usual ? " (default)" : ""));
    if (document.activeElement !== box) {
      box.value = idle
        ? ""
        : String(usual ? Number(value.toPrecision(value < 0.01 ? 2 : 4)) : value);
    }
    box.classList.toggle("usual", usual);
    box.title = usual ? "The default. Type an exact value." : "Empty it for the default.";
    tick.style.setProperty("--at", `${positionOf(slider, defaultOf(name)) / lastPosition(slider)}`);
    row.classList.toggle("offered", store.scene?.play === name);
  }

  range.addEventListener("pointerdown", () => {
    if (idle) return;
    stopPlaying();
    dragging = true;
    hold(true);
    const done = new AbortController();
    const release = () => {
      done.abort();
      dragging = false;
      hold(false);
    };
    for (const end of ["pointerup", "pointercancel"]) addEventListener(end, release, done);
  });
  range.addEventListener("input", () => {
    const position = range.valueAsNumber;
    if (!dragging) stopPlaying();
    move(position);
    commit(KEY_PAUSE_MS);
  });
  range.addEventListener("blur", () => commit(0));
  box.addEventListener("change", () => {
    stopPlaying();
    if (box.reportValidity()) set({ [name]: box.value ? String(box.valueAsNumber) : null });
  });
  box.addEventListener("blur", show);

  const help = helpButton(slider.symbol, () => declared.help);
  const heading = h("div", { class: "heading" }, h("span", { title: declared.help }, title), help);
  const row = h("div", { class: idle ? "slider idle" : "slider" }, heading, track, box);
  range.setAttribute("aria-description", declared.help);
  row.append(playButton(slider, range, move));
  parent.append(row);
  if (!idle) addTrace(slider, track);
  on(["settings", "frame", "scene"], row, show);
  show();
}

/** @param {HTMLElement} root */
export function slidersPart(root) {
  const key = h("p", { class: "caption" });
  let built = "";
  return (/** @type {import("./types.js").Scene} */ { sliders, labelled, heavy }) => {
    const curves = `The curve is the ${labelled ? "error" : "gap"} along the slider. `;
    key.textContent = `${heavy ? "" : curves}${sliders.some(hasDefault) ? "A tick marks the default." : ""}`;
    key.hidden = sliders.every(({ idle }) => idle);
    if (built === JSON.stringify(sliders)) return;
    built = JSON.stringify(sliders);
    root.replaceChildren();
    for (const slider of sliders) addSlider(slider, root);
    root.append(key);
  };
}
