// The column beside the canvas: the spectrum, and under it the table, a node or a group.
// Headings and buttons stay in place from frame to frame, so that they keep the keyboard's focus.

import { counts } from "./counts.js";
import { button, counted, fill, h } from "./dom.js";
import { exportGroup, makeUp } from "./group.js";
import { confidenceIsWanted, demandConfidence, hasConfidence } from "./idle.js";
import { inspector } from "./inspector.js";
import { set } from "./settings.js";
import { spectrum } from "./spectrum.js";
import { on, select, shownOn, store } from "./store.js";
import { thresholdChart } from "./threshold.js";

/** @param {string} name @param {HTMLElement[]} buttons */
function panel(name, ...buttons) {
  const [title, body] = [h("h3", { "aria-live": "polite" }), h("div")];
  const head = h("div", { class: "row head" }, title, ...buttons);
  const section = h("section", { "aria-label": name, hidden: true }, head, body);
  /** @param {string | undefined} heading Undefined hides it. @param {() => Node} content */
  function show(heading, content) {
    section.hidden = heading === undefined;
    if (title.textContent !== heading) title.textContent = heading ?? "";
    fill(body, !section.hidden && content());
  }
  return { section, show };
}

/** @param {HTMLElement} root @param {string} [half] */
export function side(root, half) {
  const [plot, table] = [h("div", { class: "usual" }), h("div", { class: "usual" })];
  const around = button("Neighbours", "Select this node and its neighbours as a group.", () => {
    const focus = shownOn(half)?.drawn?.picture.focus;
    if (focus) select([focus.place, ...focus.neighbours].filter((place) => place >= 0));
  });
  const sure = button("Confidence", "Work it out. That takes 30 more runs.", demandConfidence);
  const leave = button("✕", "Close the inspector.", () => set({ focus: null }), "Close");
  const node = panel("Inspector", sure, around, leave);
  const failure = h("p", { class: "alert", role: "alert" });
  const save = button("Export CSV", "Download a row for each selected node.", () => {
    failure.textContent = "";
    exportGroup().catch((error) => fill(failure, `The export failed. ${error.message}`));
  });
  const group = panel(
    "Selection",
    save,
    button("✕", "Clear it.", () => select([]), "Clear"),
  );
  group.section.append(failure);
  const lower = h("div", { class: "lower", tabindex: 0 }, group.section, node.section, table);
  /** @type {unknown[]} */
  let built = [];

  on(["frame", "group", "idle", "stage"], root, () => {
    const shown = shownOn(half);
    const state = [
      shown,
      store.group,
      store.confidence,
      confidenceIsWanted(),
      root.classList.contains("alone"),
    ];
    if (!shown?.drawn || state.every((part, i) => part === built[i])) return;
    built = state;
    const { drawn } = shown;
    const { focus } = drawn.picture;
    const { size } = store.group;
    const isAlone = root.classList.contains("alone");
    fill(plot, !isAlone && spectrum(drawn.picture, Number(shown.frame.scores.data.eigengap)));
    node.show(shown.asked.settings.focus, () =>
      focus ? inspector(drawn, focus) : h("p", {}, "No node has this name."),
    );
    around.hidden = !focus;
    save.hidden = Boolean(half || store.scene?.saved);
    sure.hidden = !focus || !hasConfidence() || confidenceIsWanted();
    group.show(size ? `${counted(size, "node")} selected` : undefined, () => makeUp(drawn));
    const asking = !node.section.hidden || size > 0;
    const { threshold } = shown.frame;
    const isUsual = !asking && !isAlone;
    fill(table, isUsual && counts(drawn), isUsual && threshold && thresholdChart(threshold));
    root.classList.toggle("asking", asking);
  });
  return h("div", { class: "side" }, plot, lower);
}
