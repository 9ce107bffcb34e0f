// Builds each part the first time that Streamlit mounts it, and hands it the page's data.

import { curvesPart } from "./curves.js";
import { diagramPart } from "./diagram.js";
import { h } from "./dom.js";
import { landscapePart } from "./landscape.js";
import { lessonPart } from "./lesson.js";
import { findingsPart, surveyPart } from "./survey.js";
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
import { zoomsPart } from "./zooms.js";

/** @typedef {(data: any, send: (changes: unknown) => void) => void} Update */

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

/** @type {Record<string, (root: HTMLElement, half?: string) => Update>} */
const PARTS = {
  scene: scenePart,
  pace: pacePart,
  sliders: slidersPart,
  scores: scoresPart,
  picture: picturePart,
  notes: notesPart,
  zooms: zoomsPart,
  survey: surveyPart,
  findings: findingsPart,
  landscape: landscapePart,
  curves: curvesPart,
  diagram: diagramPart,
  lesson: lessonPart,
};

/** @type {WeakMap<HTMLElement, Update>} */
const built = new WeakMap();

/** @param {string} name */
function addStyles(name) {
  const href = new URL(name, import.meta.url).href;
  return new Promise((done) => {
    document.head.append(h("link", { rel: "stylesheet", href, onload: done, onerror: done }));
  });
}

const styled = Promise.all(["stage.css", "survey.css", "lesson.css"].map(addStyles));

/** @type {HTMLElement | null} The holder of the scene, through which the page is told. */
let line = null;

/** @param {import("./types.js").Mount<any>} mounted
 * @returns {Promise<() => void>} For Streamlit to call when the part has left the page. */
export async function mount({ data, parentElement, setTriggerValue }) {
  await styled;
  if (!parentElement.isConnected) return () => {};
  const send = (/** @type {unknown} */ changes) => setTriggerValue("changes", changes);
  if (data.part === "scene") {
    line = parentElement;
    takeScene(data, send);
  }
  if (!built.has(parentElement)) {
    const root = h("div", { class: `stage stage-${data.part}` });
    parentElement.append(root);
    built.set(parentElement, PARTS[data.part](root, data.half));
  }
  built.get(parentElement)?.(data, send);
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
