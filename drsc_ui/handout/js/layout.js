// The stage's parts, set out as on Explore, with the words that a reader of a saved page needs.

import { button, counted, h } from "../../stage/js/dom.js";
import { helpButton } from "../../stage/js/help.js";
import { notesPart } from "../../stage/js/notes.js";
import { picturePart } from "../../stage/js/picture.js";
import { stopPlaying } from "../../stage/js/player.js";
import { scoresPart } from "../../stage/js/scores.js";
import { set } from "../../stage/js/settings.js";
import { slidersPart } from "../../stage/js/slider-group.js";
import { on, store } from "../../stage/js/store.js";
import { placeOf } from "./answers.js";

/** @typedef {import("./types.js").Contents} Contents */

const LIMITS =
  "This is a saved page. It moves one slider at a time: the others go back to the saved " +
  "settings. A slider stops only at values that the page holds, and each frame is a real run.";
const GUIDE =
  "Tap or click a node to inspect it. Drag to pan, and pinch to zoom. With Lasso on, drag around " +
  "nodes to select them.\n\n# is a community's number in tables.";

/**
 * @template Data
 * @param {HTMLElement} parent A part listens only while it is on the page.
 * @param {string} name
 * @param {(root: HTMLElement) => (data: Data) => void} part
 * @param {Data} data
 */
function mount(parent, name, part, data) {
  const root = h("div", { class: `stage stage-${name}` });
  parent.append(root);
  part(root)(data);
}

/** @param {Contents["about"]} about */
function heading({ title, nodes, edges, method, k }) {
  const element = h("h1");
  function show() {
    const now = store.shown?.frame.edges ?? edges;
    const parts = [title, counted(nodes, "node"), counted(now, "edge"), `${method}, K = ${k}`];
    element.textContent = parts.join(" · ");
  }
  on(["frame"], null, show);
  show();
  return element;
}

/** @param {Contents} contents @param {HTMLElement} parent */
function addSliders({ scene, groups, about }, parent) {
  const titles = { model: "The model", method: about.method, further: "More settings" };
  for (const [group, title] of Object.entries(titles)) {
    const names = groups[group];
    if (!scene.sliders.some(({ name }) => names.includes(name))) continue;
    const holder =
      group === "further"
        ? h("details", {}, h("summary", {}, title))
        : h("div", {}, h("h2", {}, title));
    parent.append(holder);
    mount(holder, "sliders", slidersPart, { group, names });
  }
}

/** @param {Contents} contents */
function limits(contents) {
  const { scene } = contents;
  const back = button("Back to the saved settings", "Put every slider where it was saved.", () => {
    stopPlaying();
    set({ ...scene.saved });
  });
  // Unlike `disabled`, this leaves the keyboard's focus on it.
  const show = () => back.setAttribute("aria-disabled", `${!placeOf(contents, store.settings)}`);
  on(["settings"], null, show);
  show();
  return h("div", { class: "stage limits" }, h("p", { class: "caption" }, LIMITS), back);
}

/** @param {Contents} contents @param {HTMLElement} body */
export function layOut(contents, body) {
  const { about, view, scene } = contents;
  const isStill = !scene.sliders.length;
  const controls = h("section", { class: "controls", "aria-label": "Settings" }, limits(contents));
  const result = h("div", { class: "result" }, h("h2", { class: "unseen" }, "The result"));
  const still = `This is a saved page. ${about.method} has no sliders, so it holds one result. `;
  const credit = h("p", { class: "credit" }, isStill && still, about.credit);
  body.append(
    h("main", { class: isStill && "still" }, heading(about), !isStill && controls, result, credit),
  );
  addSliders(contents, controls);
  mount(result, "scores", scoresPart, { tiles: [], compact: false });
  mount(result, "picture", picturePart, { view, side: true, height: null, compact: false });
  mount(result, "notes", notesPart, { notes: [] });
  // The stage's own guide speaks of controls that are not here.
  result.querySelector(".toolbar > .help")?.replaceWith(helpButton("the picture", () => GUIDE));
}
