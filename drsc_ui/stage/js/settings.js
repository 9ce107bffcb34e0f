// Changes take effect here at once. The page, and so the URL, gets them when the hand lets go.
// A page that draws from the sliders itself gets them on the way too, as fast as it can take them.

import { emit, store } from "./store.js";

/** @type {Record<string, string | null>} What the page has yet to confirm; null is a default. */
let changes = {};
/** @type {{id: string, settings: Record<string, string | null>} | null} */
let sent = null;
/** @type {(message: unknown) => void} */
let send = () => {};
let timer = 0;
/** @type {{root: {isConnected: boolean}, ack: string | null} | null} How far that page has got. */
let pace = null;
/** @type {string | null} */
let lastId = null;
let untold = false;

function merge() {
  const pairs = Object.entries({ ...store.scene?.settings, ...changes });
  store.settings = /** @type {any} */ (Object.fromEntries(pairs.filter(([, v]) => v !== null)));
  store.ahead = Object.keys(changes).length > 0;
  document.body.toggleAttribute(
    "data-stage-ahead",
    Boolean(store.scene?.sliders.some(({ name }) => name in changes)),
  );
  emit("settings");
}

function forget() {
  clearTimeout(timer);
  [changes, sent, untold, store.held] = [{}, null, false, false];
}

/** Give up the changes that the page has not taken. */
export function dropChanges() {
  forget();
  merge();
}

/** The scene has left the page, and with it the way to tell it anything. */
export function dropScene() {
  Object.assign(store, { scene: null, shown: null, error: "", offline: false });
  send = () => {};
  dropChanges();
  emit("scene");
}

/**
 * @param {import("./types.js").Scene} scene
 * @param {(message: unknown) => void} sender
 */
export function takeScene(scene, sender) {
  const before = store.scene;
  if (sent && scene.ack === sent.id) {
    for (const [name, value] of Object.entries(sent.settings)) {
      if (changes[name] === value) delete changes[name];
    }
    sent = null;
  }
  if (scene.network !== before?.network || scene.sliders[0]?.name !== before.sliders[0]?.name) {
    forget();
    [store.shown, store.error] = [null, ""];
  }
  [store.scene, send] = [scene, sender];
  merge();
  emit("scene");
  if (sent) commit(2000); // in case that message was lost
}

/** @param {Record<string, string | null>} values */
export function change(values) {
  clearTimeout(timer);
  Object.assign(changes, values);
  merge();
}

/** A slider's step. On a saved page, it sends the others back to where they were saved.
 * @param {string} name @param {string | null} value */
export function slide(name, value) {
  [store.hand, untold] = [name, true];
  change({ ...store.scene?.saved, [name]: value });
  keepPace();
}

/** The page has finished drawing. @param {{isConnected: boolean}} root @param {string | null} ack */
export function takePace(root, ack) {
  pace = { root, ack };
  keepPace();
}

function keepPace() {
  if (!untold || !pace?.root.isConnected || pace.ack !== lastId || store.scene?.heavy) return;
  sent = null; // the changes stay ours until the hand lets go, which is what writes the URL
  message(true);
}

/** @param {boolean} passing */
function message(passing) {
  [lastId, untold] = [Math.random().toString(36), false];
  const made = { id: lastId, settings: { ...changes }, passing };
  send(made);
  return made;
}

/** Change, and tell the page soon. @param {Record<string, string | null>} values */
export function set(values) {
  change(values);
  commit(150);
}

/** Tell the page, after a pause that leaves the frame a clear run. @param {number} pause */
export function commit(pause) {
  clearTimeout(timer);
  timer = setTimeout(() => store.ahead && !store.held && tellPage(), pause);
}

/** This also makes the page run again, and so issue a new ticket if the server has lost ours. */
export function tellPage() {
  clearTimeout(timer); // a second message could cross the visitor's next click, and undo it
  sent = message(false);
}

/** @param {boolean} held */
export function hold(held) {
  store.held = held;
  if (!held) commit(150);
  emit("settings");
}

/** The frame on the screen or, until there is one, what the page knew. */
export function latest() {
  const { shown, scene } = store;
  return shown && shown.asked.token === scene?.token ? shown.frame : scene;
}

/** A slider's default, which may follow the other sliders. @param {import("./types.js").Slider} slider */
export function defaultOf(slider) {
  return latest()?.defaults[slider.name] ?? slider.default;
}

/** @param {import("./types.js").Slider} slider */
export function currentValue(slider) {
  return Number(store.settings[slider.name] ?? defaultOf(slider));
}
