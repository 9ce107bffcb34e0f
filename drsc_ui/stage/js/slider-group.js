// Some of the scene's sliders, with the lines that explain them.

import { liveSliders } from "./ahead.js";
import { button, h } from "./dom.js";
import { currentValue, set } from "./settings.js";
import { addSlider } from "./slider.js";
import { on, store } from "./store.js";
import { curveTop, scoreText } from "./trace.js";

const LOCK_HELP =
  "The default τ₂ is worked out from the matrix that τ₁ gives, so it moves when τ₁ does. " +
  "Lock it to see what τ₁ does alone.";

/** Says whether τ₂ moves with τ₁, and changes that.
 * @param {import("./types.js").Slider} tau2 @param {HTMLElement} parent */
function addLock(tau2, parent) {
  const saved = store.scene?.saved;
  const isLocked = () => (saved ? saved.tau2 !== null : "tau2" in store.settings);
  const lock = button("", LOCK_HELP, () =>
    set({ tau2: isLocked() ? null : `${currentValue(tau2)}` }),
  );
  const words = h("span", { title: !saved && LOCK_HELP });
  const row = h("div", { class: "lock" }, words, !saved && lock);
  parent.append(row);
  function show() {
    words.textContent = isLocked() ? "τ₂ stays put when τ₁ moves." : "τ₂ changes when τ₁ does.";
    lock.textContent = isLocked() ? "Unlock" : "Lock";
    lock.setAttribute("aria-label", `${lock.textContent} τ₂`);
    row.classList.toggle("locked", isLocked());
  }
  on(["settings"], row, show);
  show();
}

/** @param {string} group */
function keyText(group) {
  if (group === "model") {
    const lags = store.scene?.lagging.length;
    return lags ? "This model is too large to follow your hand. It is drawn when you let go." : "";
  }
  if (group === "further" || !liveSliders().length) return "";
  const what =
    (store.scene?.labelled ? "error" : "gap") + (store.scene?.paired ? " on the right" : "");
  return `Curves: ${what}, 0 to ${scoreText(curveTop(), 0)}. Red is doubtful.`;
}

/** @param {HTMLElement} root */
export function slidersPart(root) {
  const [list, key] = [h("div", { class: "list" }), h("p", { class: "caption" })];
  root.append(list, key);
  let wanted = { group: "", names: /** @type {string[]} */ ([]) };
  /** @type {Map<string, HTMLElement>} One that has not changed stays, and so keeps the hand. */
  let built = new Map();

  function build() {
    const sliders = store.scene?.sliders.filter(({ name }) => wanted.names.includes(name)) ?? [];
    const before = built;
    built = new Map(
      sliders.map((one) => [JSON.stringify(one), before.get(JSON.stringify(one)) ?? h("div")]),
    );
    for (const [which, holder] of before) if (!built.has(which)) holder.remove();
    [...built.values()].forEach((holder, place) => {
      if (holder.isConnected) return;
      const slider = sliders[place];
      list.insertBefore(holder, list.children[place] ?? null);
      if (slider.name === "tau2" && !slider.idle) addLock(slider, holder);
      addSlider(slider, holder);
    });
  }

  function explain() {
    const text = keyText(wanted.group);
    if (key.textContent !== text) key.textContent = text;
  }

  on(["scene"], root, build);
  on(["scene", "idle", "settings"], root, explain);
  return (/** @type {typeof wanted} */ data) => {
    wanted = data;
    build();
    explain();
  };
}
