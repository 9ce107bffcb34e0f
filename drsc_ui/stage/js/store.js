// The state that the parts share, and word of its changes.

export const store = {
  /** @type {import("./types.js").Scene | null} */
  scene: null,
  /** @type {import("./types.js").Settings} The page's, with the changes that it has yet to see. */
  settings: {},
  /** @type {{root: HTMLElement, view: import("./types.js").View, confidence: boolean} | null} */
  stage: null,
  /** @type {import("./types.js").Shown | null} */
  shown: null,
  /** Why the present settings have no frame. */
  error: "",
  offline: false,
  /** A frame is on its way; if it is slow, the picture is also `behind`. */
  waiting: false,
  behind: false,
  /** A slider is held or playing. */
  held: false,
  /** The name of the slider that was last touched. */
  hand: "",
  /** The page has yet to see a change. */
  ahead: false,
  /** @type {Set<number>} The places of the selected nodes. */
  group: new Set(),
  /** @type {{of: unknown, values?: Float32Array, focus?: number | null, error?: string} | null} */
  confidence: null,
};

/** @typedef {"scene" | "settings" | "stage" | "frame" | "status" | "group" | "idle" | "survey" | "colouring"} Topic */

/** @type {Set<{topics: Topic[], owner: Element | null, react: () => void}>} */
const listeners = new Set();

/**
 * Call `react` on each of these topics, for as long as `owner` is on the page.
 * @param {Topic[]} topics
 * @param {Element | null} owner
 * @param {() => void} react
 */
export function on(topics, owner, react) {
  listeners.add({ topics, owner, react });
}

/** @param {Topic} topic */
export function emit(topic) {
  for (const listener of [...listeners]) {
    if (listener.owner?.isConnected === false) listeners.delete(listener);
    else if (listener.topics.includes(topic)) listener.react();
  }
}

/** @param {Iterable<number>} places */
export function select(places) {
  store.group = new Set(places);
  emit("group");
}

/** The frame of one of two pictures, or of the only one. @param {string} [half] */
export function shownOn(half) {
  return (half === "left" ? store.shown?.left : store.shown) ?? null;
}
