// Changes take effect here at once. The page, and so the URL, gets them when the hand lets go.

import { emit, store } from "./store.js";

/** @type {Record<string, string | null>} What the page has yet to confirm; null is a default. */
let changes = {};
/** @type {{id: string, settings: Record<string, string | null>} | null} */
let sent = null;
/** @type {(message: unknown) => void} */
let send = () => {};
let timer = 0;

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
  [changes, sent, store.held] = [{}, null, false];
}

/** Give up the changes that the page has not taken. */
export function dropChanges() {
  forget();
  merge();
}

/** The sliders have left the page, and with them the way to tell it anything. */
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
  const names = (/** @type {typeof before} */ one) => one?.sliders.map((s) => s.name).join();
  if (scene.network !== before?.network || names(scene) !== names(before)) {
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
  sent = { id: Math.random().toString(36), settings: { ...changes } };
  send(sent);
}

/** @param {boolean} held */
export function hold(held) {
  store.held = held;
  if (!held) commit(150);
  emit("settings");
}

/** A slider's default, which may follow the other sliders. @param {string} name */
export function defaultOf(name) {
  const { shown, scene } = store;
  const source = shown?.asked.token === scene?.token ? shown?.frame : scene;
  return source?.defaults[name] ?? 0;
}

/** @param {string} name */
export function currentValue(name) {
  return Number(store.settings[name] ?? defaultOf(name));
}
