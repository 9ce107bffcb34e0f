// What every lesson has: terms that explain themselves, and the keys of a clicker.

import { fill, h } from "./dom.js";
import { stopPlaying } from "./player.js";
import { tellPage } from "./settings.js";
import { store } from "./store.js";

/** @type {Record<string, string>} */
const WAYS = { ArrowRight: "next", PageDown: "next", ArrowLeft: "back", PageUp: "back" };

/** @param {HTMLElement} bubble @param {Element} link @param {[string, string]} term */
function explain(bubble, link, [name, meaning]) {
  const { left, top, bottom } = link.getBoundingClientRect();
  const below = bottom < 0.6 * innerHeight;
  fill(bubble, h("strong", {}, `${name}. `), meaning);
  bubble.style.setProperty("--left", `${left}px`);
  bubble.style.top = below ? `${bottom + 6}px` : "auto";
  bubble.style.bottom = below ? "auto" : `${innerHeight - top + 6}px`;
  bubble.showPopover();
}

/** @param {HTMLElement} root */
export function lessonPart(root) {
  const bubble = h("div", { class: "bubble", popover: "auto", role: "status" });
  root.append(bubble);
  let data = { terms: /** @type {Record<string, [string, string]>} */ ({}), present: false };
  const gone = new AbortController();
  const isGone = () => !root.isConnected && (gone.abort() ?? true);

  /** @param {MouseEvent} event */
  function click(event) {
    const link = event.target instanceof Element && event.target.closest("a[href^='#term-']");
    if (isGone() || !link) return;
    event.preventDefault();
    event.stopPropagation();
    explain(bubble, link, data.terms[link.getAttribute("href") ?? ""]);
  }

  /** At a projector the keys always step, or the last slider that was touched would take them.
   * @param {KeyboardEvent} event */
  function press(event) {
    const { key, target, altKey, ctrlKey, metaKey, shiftKey } = event;
    if (isGone() || !(key in WAYS) || altKey || ctrlKey || metaKey || shiftKey) return;
    const own = data.present
      ? "input:not([type=range])"
      : "input, select, canvas, [role=radiogroup]";
    const isTaken = target instanceof Element && target.closest(own);
    if (key.startsWith("Page") ? !data.present : isTaken) return;
    event.preventDefault();
    event.stopPropagation();
    stopPlaying();
    if (store.ahead) tellPage();
    const button = document.querySelector(`.st-key-lesson-${WAYS[key]} button`);
    if (button instanceof HTMLElement) button.click();
  }

  addEventListener("click", click, { capture: true, signal: gone.signal });
  addEventListener("keydown", press, { capture: true, signal: gone.signal });
  return (/** @type {typeof data} */ news) => {
    data = news;
  };
}
