// The stage's questions, answered from what the page holds.

import { BY } from "../../stage/js/colouring.js";
import { positionOf } from "../../stage/js/scale.js";
import { Refusal } from "../../stage/js/server.js";
import { focusOn } from "./focus.js";

/** @typedef {import("./types.js").Contents} Contents */
/** @typedef {import("../../stage/js/types.js").Settings} Settings */

const REFUSED = 422;

/** The place in `held` of the frame at these settings, where at most one slider has moved.
 * @param {Contents} contents @param {Settings} settings */
export function placeOf({ scene, along }, settings) {
  const places = scene.sliders.map((slider) => {
    const { name } = slider;
    const value = settings[name] ?? scene.defaults[name] ?? slider.default;
    return along[name][positionOf(slider, Number(value))];
  });
  return places.find(Boolean) ?? 0;
}

/** @param {Contents} contents @returns {import("../../stage/js/server.js").Source} */
export function answersIn(contents) {
  return async (route, { settings = {} }) => {
    if (route === "colouring") {
      return contents.colourings.find(({ title }) => BY + title === settings.colour);
    }
    const held = contents.held[route === "cast" ? 0 : placeOf(contents, settings)];
    if ("refusal" in held) throw new Refusal(REFUSED, held.refusal);
    const network = contents.networks[held.network];
    if (route === "cast") return network.nodes;
    const focus = "focus" in settings ? focusOn(settings.focus, held, network) : null;
    const frame = {
      ...held.frame,
      picture: { ...held.frame.picture, focus },
      nodes: contents.scene.redraws ? network.nodes : undefined,
    };
    return route === "trace" ? { frame } : frame;
  };
}
