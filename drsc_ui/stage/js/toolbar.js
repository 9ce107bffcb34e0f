// The controls above the canvas.

import { BY, colourShown, showsErrors } from "./colouring.js";
import { button, counted, fill, h } from "./dom.js";
import { helpButton } from "./help.js";
import { searchBox } from "./search.js";
import { set } from "./settings.js";
import { on, store } from "./store.js";
import { movesShown } from "./survey.js";

const KINDS = {
  plane: ["Plane", "The two principal components: true distances, in two directions only."],
  map: ["Map", "Keeps each node beside its nearest neighbours, in however many directions."],
  axes: ["Axes", "Two columns of the embedding, as they are."],
};
const GUIDE = [
  "Tap or click a node to inspect it. Drag to pan, and pinch to zoom. With Lasso on, drag around " +
    "nodes to select them. Pin keeps a result, and rings the nodes that move from then on.",
  "A community is named after the true group that it is matched with. # is its number in tables.",
  ...Object.values(KINDS).map((kind) => kind.join(". ")),
].join("\n\n");

/** @param {HTMLSelectElement} list @param {string[][]} choices @param {string} value */
function offer(list, choices, value) {
  const { options } = list;
  if (options.length !== choices.length || choices.some(([one], i) => one !== options[i].value)) {
    fill(list, ...choices.map(([value, title]) => h("option", { value }, title)));
  }
  if (list.value !== value) list.value = value;
}

/** The switch between plane, map and raw axes. @param {HTMLElement} root */
function projectionSwitch(root) {
  const width = () => store.shown?.drawn?.picture.width ?? 0;
  const buttons = Object.entries(KINDS).map(([kind, [title, help]]) =>
    button(title, help, () => {
      const axes = width() === 2 ? "1,2" : "2,3";
      set(kind === "axes" ? { axes } : { projection: kind, axes: null });
    }),
  );
  const onchange = () => set({ axes: columns.map((list) => list.value).join() });
  const columns = ["Across", "Up"].map((title) =>
    h("select", {
      "aria-label": title,
      title: `The column that runs ${title.toLowerCase()}.`,
      onchange,
    }),
  );
  const joined = h(
    "div",
    { class: "joined", role: "group", "aria-label": "Projection" },
    ...buttons,
  );
  const all = h("div", { class: "row further" }, joined, ...columns);
  on(["frame", "stage"], root, () => {
    const kind = store.shown?.drawn?.picture.flat?.kind;
    all.hidden = store.stage?.view === "network";
    Object.keys(KINDS).forEach((name, i) => {
      buttons[i].setAttribute("aria-pressed", String(name === kind));
    });
    buttons[2].disabled = width() < 2;
    const choices = Array.from({ length: width() }, (_, i) => [`${i + 1}`, `${i + 1}`]);
    columns.forEach((list, i) => {
      list.hidden = kind !== "axes";
      offer(list, choices, store.settings.axes?.split(",")[i] ?? "");
    });
  });
  return all;
}

/** A setting that is on unless it is unticked.
 * @param {HTMLElement} root @param {string} name @param {string} title @param {string} help
 * @param {() => unknown} applies */
function tick(root, name, title, help, applies) {
  const box = h("input", {
    type: "checkbox",
    onchange: () => set({ [name]: box.checked ? null : "false" }),
  });
  const label = h("label", { class: "further", title: help }, box, title);
  on(["settings", "stage", "frame"], root, () => {
    label.hidden = !applies();
    box.checked = store.settings[name] !== "false";
  });
  return label;
}

/** How far two pictures differ. @param {HTMLElement} root */
function disagreement(root) {
  const words = h("strong", { class: "search disagreement" });
  on(["frame", "stage"], root, () => {
    const count = store.shown?.frame.moved;
    const said = count
      ? `They disagree on ${counted(count, "node")}.`
      : "They agree on every node.";
    words.textContent = count === undefined ? "" : said;
  });
  return words;
}

/** @param {HTMLElement} root @param {import("./point-canvas.js").PointCanvas} plot */
export function toolbar(root, plot) {
  const colour = h("select", {
    "aria-label": "Colour",
    title: "What the colours show.",
    onchange: () =>
      set({
        colour: colour.value === "found" ? null : colour.value,
        ...(movesShown() && { moves: "none" }),
      }),
  });
  const nodeSet = () => store.shown?.drawn?.nodeSet;
  const marking = tick(
    root,
    "crosses",
    "Crosses",
    "Draw each misclustered node as a cross.",
    () => store.scene?.labelled && showsErrors(colourShown(nodeSet())),
  );
  const sizing = tick(
    root,
    "sized",
    "Sizes",
    "Size nodes by degree, and edges by weight.",
    () => store.stage?.view === "network",
  );
  on(["settings", "stage", "survey", "frame"], root, () => {
    const truth = store.scene?.labelled ? [["true", "Colour: true"]] : [];
    const own = (nodeSet()?.colourable ?? []).map((name) => [BY + name, `By ${name}`]);
    const choices = [["found", "Colour: found"], ...truth, ...own, ["none", "No colour"]];
    if (movesShown()) choices.push(["moves", "Colour: moves"]);
    offer(colour, choices, movesShown() ? "moves" : (store.settings.colour ?? "found"));
    colour.value ||= "found";
  });
  const lasso = button("Lasso", "Drag around nodes to select them. Shift and drag does too.", () =>
    lasso.setAttribute("aria-pressed", String(plot.canvas.classList.toggle("lasso"))),
  );
  lasso.setAttribute("aria-pressed", "false");
  /** @param {string} sign @param {string} name @param {number} factor 0 resets the view. */
  const zoom = (sign, name, factor) => {
    const act = () => {
      if (factor) plot.viewport.zoomBy(factor);
      else plot.viewport.reset();
      plot.repaint();
    };
    return button(sign, name, act, name);
  };
  const zooms = [zoom("+", "Zoom in", 1.5), zoom("−", "Zoom out", 1 / 1.5), zoom("Fit", "Fit", 0)];
  const first = plot.half === "right" ? [disagreement(root)] : [searchBox(root), colour];
  const parts = [...first, marking, sizing, projectionSwitch(root), lasso];
  const help = helpButton("the picture", () => GUIDE);
  return h(
    "div",
    { class: "toolbar row" },
    ...parts,
    h("div", { class: "joined" }, ...zooms),
    help,
  );
}
