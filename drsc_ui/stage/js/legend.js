// The key under the canvas. Each entry is a button that selects its nodes.

import { fill, h } from "./dom.js";
import { isByName } from "./labels.js";
import { set } from "./settings.js";
import { on, select, store } from "./store.js";
import { coloursOf, GREY, icon, shapeOf, swatched } from "./symbols.js";

/** @param {(Node | string)[]} content @param {(drawn: import("./types.js").Drawn) => boolean[]} chosen */
function entry(content, chosen) {
  const onclick = () => {
    const drawn = store.shown?.drawn;
    if (drawn) select(chosen(drawn).flatMap((yes, place) => (yes ? [place] : [])));
    if (store.settings.focus) set({ focus: null });
  };
  return h("button", { type: "button", title: "Select these nodes.", onclick }, ...content);
}

/** @param {import("./types.js").Drawn} drawn @param {string | undefined} colouring */
function groupsOf({ nodeSet, picture }, colouring) {
  if (colouring === "none") return [];
  if (colouring !== "true" || !nodeSet.truth) {
    return picture.communities.map(({ name, colour, number }) => {
      const isPlain = isByName(picture) || name === `Community ${number}`;
      return { name: isPlain ? name : `${name} (#${number})`, colour };
    });
  }
  return nodeSet.truthNames.slice(0, 100).map((name, colour) => ({ name, colour }));
}

/** @param {HTMLElement} root */
export function legend(root) {
  const list = h("div", { class: "legend", role: "group", "aria-label": "Legend" });
  let built = "";
  on(["frame", "settings", "stage"], root, () => {
    const { shown, settings } = store;
    if (!shown?.drawn) return;
    const { nodeSet } = shown.drawn;
    const groups = groupsOf(shown.drawn, settings.colour);
    const pinned = shown.frame.moved !== undefined;
    const wanted = JSON.stringify([
      groups.map((g) => g.name + g.colour),
      pinned,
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
    fill(
      list,
      ...groups.map(({ name, colour }) =>
        entry([swatched(nodeSet, colour, name)], (drawn) =>
          Array.from(coloursOf(drawn, store.settings.colour), (one) => one === colour),
        ),
      ),
      ...(nodeSet.sides ? ["One side", "The other side"] : []).map((name, side) =>
        entry([icon(shapeOf(side), { fill: GREY }), name], ({ nodeSet }) =>
          Array.from(nodeSet.sides ?? [], (one) => one === side),
        ),
      ),
      nodeSet.truth && groups.length > 0 && marked("M-1,-1L1,1M-1,1L1,-1", "Misclustered", 1),
      pinned && marked(shapeOf(0), "Moved", 2),
    );
  });
  return list;
}
