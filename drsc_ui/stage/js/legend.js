// The key under the canvas. Each entry is a button that selects its nodes.

import { attributeColouring, colourShown, showsErrors } from "./colouring.js";
import { fill, h } from "./dom.js";
import { isByName } from "./labels.js";
import { LEVELS, moveLevels, movesTitle } from "./moves.js";
import { set } from "./settings.js";
import { on, select, shownOn, store } from "./store.js";
import { movesShown } from "./survey.js";
import { coloursOf, GREY, icon, lookOf, shapeOf, swatched } from "./symbols.js";

/** @typedef {(drawn: import("./types.js").Drawn) => boolean[]} Chosen */

/** @param {string | undefined} half @param {(Node | string)[]} content @param {Chosen} chosen */
function entryOn(half, content, chosen) {
  const onclick = () => {
    const drawn = shownOn(half)?.drawn;
    if (drawn) select(chosen(drawn).flatMap((yes, place) => (yes ? [place] : [])));
    if (store.settings.focus) set({ focus: null });
  };
  return h("button", { type: "button", title: "Select these nodes.", onclick }, ...content);
}

/** @param {import("./types.js").Drawn} drawn @param {string} colouring */
function groupsOf({ nodeSet, picture }, colouring) {
  if (!showsErrors(colouring)) {
    return attributeColouring()?.keys.map(({ name }, colour) => ({ name, colour })) ?? [];
  }
  if (colouring === "found") {
    return picture.communities.map(({ name, colour, number }) => {
      const isPlain = isByName(picture) || name === `Community ${number}`;
      return { name: isPlain ? name : `${name} (#${number})`, colour };
    });
  }
  return nodeSet.truthNames.slice(0, 100).map((name, colour) => ({ name, colour }));
}

/** @param {HTMLElement} root @param {string} [half] */
export function legend(root, half) {
  const entry = entryOn.bind(null, half);
  const list = h("div", { class: "legend", role: "group", "aria-label": "Legend" });
  let built = "";
  on(["frame", "settings", "stage", "survey", "colouring"], root, () => {
    const [shown, levels] = [shownOn(half), moveLevels()];
    list.hidden = !shown?.drawn;
    if (!shown?.drawn) return;
    const { nodeSet } = shown.drawn;
    const colouring = colourShown(nodeSet);
    const groups = levels ? [] : groupsOf(shown.drawn, colouring);
    const pinned = shown.frame.moved !== undefined;
    const wanted = JSON.stringify([
      groups.map((g) => g.name + g.colour),
      colouring,
      pinned,
      levels && movesShown(),
      Boolean(nodeSet.sides),
      store.scene?.network,
    ]);
    if (built === wanted) return;
    built = wanted;
    const outline = { fill: "none", stroke: "currentColor", "stroke-width": 0.4 };
    /** @param {string} shape @param {string} name @param {number} bit */
    const marked = (shape, name, bit) =>
      entry([icon(shape, outline), name], ({ marks }) =>
        Array.from(marks, (mark) => (mark & bit) > 0),
      );
    const marks = [
      nodeSet.truth &&
        groups.length > 0 &&
        showsErrors(colouring) &&
        marked("M-1,-1L1,1M-1,1L1,-1", "Misclustered", 1),
      pinned && marked(shapeOf(0), half ? "Disagree" : "Moved", 2),
    ];
    const mayScroll = groups.length > 6; // which must not hide what the marks mean
    fill(
      list,
      ...(mayScroll ? marks : []),
      levels && movesTitle(),
      ...(levels ? LEVELS : []).map(({ name, colour }, level) =>
        entry([icon(shapeOf(0), { fill: colour }), name], () =>
          Array.from(moveLevels() ?? [], (one) => one === level),
        ),
      ),
      ...groups.map(({ name, colour }) =>
        entry([swatched(nodeSet, colour, name, lookOf(nodeSet, colour))], (drawn) =>
          Array.from(coloursOf(drawn), (one) => one === colour),
        ),
      ),
      ...(nodeSet.sides ? ["One side", "The other side"] : []).map((name, side) =>
        entry([icon(shapeOf(side), { fill: GREY }), name], ({ nodeSet }) =>
          Array.from(nodeSet.sides ?? [], (one) => one === side),
        ),
      ),
      ...(mayScroll ? [] : marks),
    );
  });
  return list;
}
