// What the Sensitivity page has found out so far, and its findings in words.

import { button, fill, h } from "./dom.js";
import { helpButton } from "./help.js";
import { set } from "./settings.js";
import { emit, on, store } from "./store.js";

/** @type {Record<string, string>} */
export const KINDS_OF_RUN = {
  settings: "settings",
  seeds: "seeds",
  resamples: "resamples",
  k: "K ± 1",
};
const DOUBT_HELP =
  "A node counts if it leaves its default community in at least one run in ten. Settings are " +
  "those on the map and the curves that are not doubtful. A resample keeps a random half of the " +
  "edges, so it is the hardest test. K ± 1 asks for one community more or fewer. " +
  "Press a count to colour the picture by how often each " +
  "node moves; a table below lists them all. No true labels are used.";
const VIRIDIS = [
  [253, 231, 37],
  [94, 201, 98],
  [33, 145, 140],
  [59, 82, 139],
  [68, 1, 84],
];

/** @type {import("./types.js").Survey | null} */
let latest = null;

/** The page hands over each new state in a part of its own, which shows nothing. */
export function surveyPart() {
  return (/** @type {import("./types.js").Survey} */ data) => {
    latest = data;
    emit("survey");
  };
}

export function survey() {
  return store.scene?.surveyed && latest?.of === store.scene.network ? latest : null;
}

/** The kind of run whose moves colour the picture, if any. With no map, one does at first. */
export function movesShown() {
  const moves = survey()?.moves ?? {};
  const first = survey()?.map ? "" : Object.keys(moves).find((kind) => moves[kind].count);
  const kind = store.settings.moves ?? first ?? "";
  return kind in moves ? kind : null;
}

/** From yellow at 0 to dark blue at 1. @param {number} shade */
export function shadeColour(shade) {
  const at = Math.min(Math.max(shade, 0), 1) * (VIRIDIS.length - 1);
  const [from, to] = [VIRIDIS[Math.floor(at)], VIRIDIS[Math.ceil(at)]];
  return `rgb(${from.map((part, i) => Math.round(part + (at % 1) * (to[i] - part)))})`;
}

/** @param {HTMLElement} root */
export function findingsPart(root) {
  const said = [0, 1].map(() => h("section"));
  const counts = h("p", { class: "counts-of-moves" });
  const most = h("p", { class: "most" });
  const title = "Which nodes are in doubt?";
  const heading = h(
    "h4",
    {},
    title,
    helpButton("nodes in doubt", () => DOUBT_HELP),
  );
  root.append(...said, h("section", { "aria-label": title }, heading, counts, most));
  const waiting = () => h("span", { class: "remark" }, survey()?.status || "Working it out…");
  let built = "";

  function show() {
    const { findings = [], moves = {}, status } = survey() ?? {};
    const wanted = JSON.stringify([findings, Object.values(moves).map(({ count }) => count)]);
    if (built !== wanted + status) {
      built = wanted + status;
      said.forEach((section, place) => {
        const [question, answer] = findings[place] ?? [];
        section.hidden = findings.length > 0 && !question;
        fill(section, h("h4", {}, question), h("p", {}, answer ?? waiting()));
      });
      const buttons = Object.entries(moves).map(([kind, { count }]) => {
        const label = `${count.toLocaleString("en")} over ${KINDS_OF_RUN[kind]}`;
        const toggle = () => set({ moves: movesShown() === kind ? "none" : kind });
        const made = button(label, "Colour the picture by how often each node moves.", toggle);
        made.dataset.kind = kind;
        return made;
      });
      fill(counts, ...(buttons.length ? buttons : [waiting()]));
    }
    const kind = movesShown() ?? Object.keys(moves).find((one) => moves[one].count) ?? "";
    const names = moves[kind]?.most.join(", ");
    most.textContent = most.title = names ? `Most often: ${names}` : "";
    for (const one of counts.querySelectorAll("button")) {
      one.setAttribute("aria-pressed", String(one.dataset.kind === movesShown()));
    }
  }

  on(["survey", "scene", "settings"], root, show);
  return show;
}
