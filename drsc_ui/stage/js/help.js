// Help that a finger and a keyboard can reach, as they cannot reach a tooltip.

import { h } from "./dom.js";

const MARGIN = 8;

/**
 * A question mark, and the bubble that it opens.
 * @param {string} about
 * @param {() => string} text Asked for as the bubble opens.
 */
export function helpButton(about, text) {
  const bubble = h("div", { class: "bubble", popover: "auto", role: "note" });
  const mark = h("button", { type: "button", "aria-label": `Help on ${about}` }, "?");
  mark.popoverTargetElement = bubble;
  bubble.addEventListener("beforetoggle", () => {
    const { left } = mark.getBoundingClientRect();
    const { top, bottom } = (mark.closest(".tile, .slider") ?? mark).getBoundingClientRect();
    const below = bottom < innerHeight / 2;
    bubble.textContent = text();
    bubble.style.setProperty("--left", `${left}px`);
    bubble.style.top = below ? `${bottom + MARGIN}px` : "auto";
    bubble.style.bottom = below ? "auto" : `${innerHeight - top + MARGIN}px`;
  });
  return h("span", { class: "help" }, mark, bubble);
}
