// The button that moves a slider along its range.

import { button, fill, svg } from "./dom.js";
import { positionOf } from "./scale.js";
import { hold } from "./settings.js";
import { on, store } from "./store.js";

const SECONDS = 8;

/** Stops whichever slider is playing. */
export let stopPlaying = () => {};

/**
 * @param {import("./types.js").Slider} slider
 * @param {HTMLInputElement} range
 * @param {(position: number) => void} move
 */
export function playButton(slider, range, move) {
  const last = slider.stops.length - 1;
  const end = slider.playsTo === null ? last : positionOf(slider, slider.playsTo);
  const stride = Math.ceil(last / 160);
  const where = slider.playsTo === null ? "along its range" : `to ${slider.playsTo}`;
  const control = button("", `Move ${slider.symbol} ${where}, or stop it.`, () =>
    timer ? stopPlaying() : play(),
  );
  let timer = 0;

  function label() {
    const d = timer ? "M1,0h3v10h-3ZM6,0h3v10h-3Z" : "M1,0L10,5L1,10Z";
    fill(control, svg("svg", { viewBox: "0 0 10 10" }, svg("path", { d })));
    control.setAttribute("aria-label", `${timer ? "Pause" : "Play"} ${slider.symbol}`);
  }

  function step() {
    const at = range.valueAsNumber;
    if (at === end || !range.isConnected || !store.held) stopPlaying();
    // It waits for each frame, so that a slow network skips none.
    else if (!store.waiting) move(at + Math.min(Math.max(end - at, -stride), stride));
  }

  function play() {
    stopPlaying();
    hold(true);
    if (range.valueAsNumber === end) move(end === last ? 0 : last);
    timer = setInterval(step, (1000 * SECONDS * stride) / last);
    stopPlaying = () => {
      clearInterval(timer);
      [timer, stopPlaying] = [0, () => {}];
      label();
      hold(false);
    };
    label();
  }

  label();
  // It starts from a picture, and only one of a phone's two copies of the slider starts it.
  on(["frame"], control, () => {
    if (store.scene?.start !== slider.name || store.waiting) return;
    store.scene.start = null;
    play();
  });
  return control;
}
