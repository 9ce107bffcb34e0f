// What the engine has to say about the frame on the screen.

import { fill, h } from "./dom.js";
import { on, shownOn, store } from "./store.js";

/** @param {HTMLElement} root @param {string} [half] */
export function notesPart(root, half) {
  /** @type {string[]} The page's own stand until the first frame comes. */
  let pages = [];
  function show() {
    const notes = store.error ? [] : (shownOn(half)?.frame.notes ?? pages);
    if (root.textContent !== notes.join("")) fill(root, ...notes.map((note) => h("p", {}, note)));
  }
  on(["frame"], root, show);
  return (/** @type {{notes: string[]}} */ data) => {
    pages = data.notes;
    show();
  };
}
