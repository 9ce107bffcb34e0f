// Find a node by name. The browser's own list offers the matches, the best-connected first.

import { fill, h } from "./dom.js";
import { set } from "./settings.js";
import { on, store } from "./store.js";

const MOST_OFFERED = 12;

/** @param {string} typed */
function matches(typed) {
  const [nodeSet, wanted] = [store.shown?.drawn?.nodeSet, typed.trim().toLowerCase()];
  const names = nodeSet?.byDegree.map((place) => nodeSet.names[place]) ?? [];
  const holding = names.filter((name) => name.toLowerCase().includes(wanted));
  const equal = holding.filter((name) => name.toLowerCase() === wanted);
  return [...new Set([...equal.filter((name) => name === typed), ...equal, ...holding])];
}

/** @param {HTMLElement} root */
export function searchBox(root) {
  const list = h("datalist", { id: "stage-names" });
  const box = h("input", {
    type: "search",
    list: list.id,
    placeholder: "Find a node",
    "aria-label": "Find a node",
    title: "Type a node's name, or part of it, and press Enter.",
    autocomplete: "off",
    maxlength: 2000,
  });
  const offer = () => {
    const offered = matches(box.value).slice(0, MOST_OFFERED);
    fill(list, ...offered.map((value) => h("option", { value })));
  };
  const find = () => {
    // Where only a sample is drawn, the name may be that of a node that the server alone knows.
    const sampled = store.shown?.drawn?.nodeSet.sampled;
    if (box.value && !sampled) box.value = matches(box.value)[0] ?? box.value;
    if (box.value !== (store.settings.focus ?? "")) set({ focus: box.value || null });
  };
  box.addEventListener("focus", offer);
  box.addEventListener("input", offer);
  box.addEventListener("change", find);
  box.addEventListener("search", find);
  let focus = "";
  on(["settings", "stage"], root, () => {
    if (focus === (store.settings.focus ?? "")) return;
    focus = store.settings.focus ?? "";
    box.value = focus;
  });
  return h("div", { class: "search" }, box, list);
}
