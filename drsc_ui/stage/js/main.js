// Builds each part the first time that Streamlit mounts it, and hands it the page's data.

import { h } from "./dom.js";
import "./frames.js";
import "./idle.js";
import { dropKeptFrames } from "./kept-frames.js";
import { notesPart } from "./notes.js";
import { picturePart } from "./picture.js";
import { stopPlaying } from "./player.js";
import { scoresPart } from "./scores.js";
import { dropRequests } from "./server.js";
import { dropChanges, dropScene, takePace, takeScene, tellPage } from "./settings.js";
import { slidersPart } from "./slider-group.js";
import { emit, on, store } from "./store.js";

/** It shows nothing, but tells tests and tools when the page has yet to catch up.
 * @param {HTMLElement} root */
function scenePart(root) {
  on(["settings"], root, () => root.setAttribute("aria-busy", String(store.ahead)));
  return () => {};
}

/** @param {HTMLElement} root */
function pacePart(root) {
  return (/** @type {{ack: string | null}} */ { ack }) => takePace(root, ack);
}

const PARTS = {
  scene: scenePart,
  pace: pacePart,
  sliders: slidersPart,
  scores: scoresPart,
  picture: picturePart,
  notes: notesPart,
};

/** @type {WeakMap<HTMLElement, (data: any) => void>} */
const built = new WeakMap();

const styled = new Promise((done) => {
  const href = new URL("stage.css", import.meta.url).href;
  document.head.append(h("link", { rel: "stylesheet", href, onload: done, onerror: done }));
});

/** @type {HTMLElement | null} The holder of the scene, through which the page is told. */
let line = null;

/** @param {import("./types.js").Mount<any>} mounted
 * @returns {Promise<() => void>} For Streamlit to call when the part has left the page. */
export async function mount({ data, parentElement, setTriggerValue }) {
  await styled;
  if (!parentElement.isConnected) return () => {};
  if (data.part === "scene") {
    line = parentElement;
    takeScene(data, (changes) => setTriggerValue("changes", changes));
  }
  if (!built.has(parentElement)) {
    const root = h("div", { class: `stage stage-${data.part}` });
    parentElement.append(root);
    built.set(parentElement, PARTS[/** @type {keyof typeof PARTS} */ (data.part)](root));
  }
  built.get(parentElement)?.(data);
  return tidy;
}

/** Streamlit may also call this for a part that has only been given new data. */
function tidy() {
  if (line?.isConnected === false) {
    line = null;
    dropKeptFrames();
    stopPlaying();
    dropRequests();
    dropScene();
  }
  if (store.stage?.root.isConnected === false) {
    store.stage = null;
    emit("stage");
  }
}

/** A control outside the stage may lead away from it, so the page first gets what it has missed.
 * @param {Event} event */
function handOver({ target }) {
  if (!(target instanceof Element) || target.closest(".stage")) return;
  if (!target.closest("a, button, input, label")) return;
  stopPlaying();
  if (store.ahead) tellPage();
}

addEventListener("pointerdown", handOver, true);
addEventListener("focusin", handOver, true);
addEventListener("popstate", dropChanges);
