// On a phone the sidebar covers the picture, so one slider at a time stands under it.

import { fill, h } from "./dom.js";
import { addSlider } from "./slider.js";
import { on, store } from "./store.js";

const NARROW = matchMedia("(max-width: 767px)");

/** @param {HTMLElement} root */
export function phoneSlider(root) {
  const holder = h("div");
  const which = h("select", { "aria-label": "Setting to move" });
  which.addEventListener("change", () => {
    store.hand = which.value;
    build();
  });
  const row = h("div", { class: "phone-slider" }, which, holder);
  let built = "";

  function build() {
    const hasSidebar =
      store.scene?.saved || document.querySelector("[data-testid=stSidebar] .stage");
    const hidden = NARROW.matches && hasSidebar;
    const sliders = (hidden && store.scene?.sliders.filter(({ idle }) => !idle)) || [];
    const chosen = sliders.find(({ name }) => name === store.hand) ?? sliders[0];
    const wanted = JSON.stringify([sliders, chosen]);
    if (built === wanted) return;
    built = wanted;
    row.hidden = !chosen;
    fill(which, ...sliders.map((slider) => h("option", { value: slider.name }, slider.symbol)));
    holder.replaceChildren();
    if (!chosen) return;
    which.value = chosen.name;
    addSlider(chosen, holder);
  }

  on(["scene", "stage", "frame"], root, build);
  return row;
}
