// The numbers above the picture, and the pin. This element carries the frame being drawn.

import { button, counted, fill, h } from "./dom.js";
import { helpButton } from "./help.js";
import { set } from "./settings.js";
import { on, shownOn, store } from "./store.js";

/** @typedef {import("./types.js").Tile} Tile */

/** A tile stays in place from frame to frame, so that its help can stay open.
 * @param {Tile} first */
function addTile(first) {
  let about = first.help;
  const label = h("span");
  const [value, remark] = [h("div", { class: "value" }), h("div", { class: "remark" })];
  const help = helpButton(first.label, () => about);
  const element = h("div", {}, h("div", { class: "label" }, label, help), value, remark);
  /** @param {Tile} tile */
  function show(tile) {
    about = tile.help;
    element.title = tile.help;
    element.className = `tile ${store.error ? "" : tile.tone}`;
    label.textContent = tile.label;
    value.textContent = store.error ? "–" : tile.value;
    remark.textContent = store.error ? "" : tile.remark;
  }
  return { element, show };
}

/** The page's heading counts the edges. Only its text is touched, which Streamlit does not mind.
 * @param {number} edges */
function showEdges(edges) {
  const heading = document.querySelector("[data-testid=stMain] h2");
  const walker = heading && document.createTreeWalker(heading, NodeFilter.SHOW_TEXT);
  while (walker?.nextNode()) {
    const text = walker.currentNode;
    text.nodeValue = `${text.nodeValue}`.replace(/[\d,]+(?= edges)/, edges.toLocaleString("en"));
  }
}

/** @param {import("./types.js").Frame | undefined} frame */
function trouble(frame) {
  if (store.offline) return "The connection to the server is lost. Trying again…";
  return store.error || frame?.refusal || frame?.pinError || "";
}

/** @param {HTMLElement} root @param {string} [half] */
export function scoresPart(root, half) {
  const frameNow = () => shownOn(half)?.frame;
  // Beside another picture, Pin replaces a pin that is not this result.
  const isPinned = () =>
    "pin" in store.settings && (!half || store.settings.pin === frameNow()?.result);
  const [tiles, moved] = [h("div", { class: "tiles" }), h("div", { class: "remark" })];
  const alert = h("div", { class: "alert", role: "alert" });
  const help = half
    ? "Keep this result, so that either side can show it."
    : "Keep this result, and ring the nodes that change community from now on.";
  const pin = button("Pin", help, () =>
    set({ pin: isPinned() ? null : frameNow()?.result || null }),
  );
  root.append(tiles, h("div", { class: "pin" }, pin, moved), alert);
  /** @type {Tile[]} */
  let pages = [];
  /** @type {{labels: string, tiles: ReturnType<typeof addTile>[]}} */
  let built = { labels: "", tiles: [] };

  function showFrame() {
    const frame = frameNow();
    const wanted = frame?.scores.tiles ?? pages;
    const labels = wanted.map(({ label }) => label).join();
    if (built.labels !== labels) {
      built = { labels, tiles: wanted.map(addTile) };
      fill(tiles, ...built.tiles.map(({ element }) => element));
    }
    for (const [place, tile] of wanted.entries()) built.tiles[place].show(tile);
    const data = { ...frame?.scores.data, ...(half && { side: half }) };
    for (const name of Object.keys(root.dataset))
      if (frame && !(name in data)) delete root.dataset[name];
    for (const [name, value] of Object.entries(data)) {
      root.dataset[name] = store.error && name !== "side" ? "" : value;
    }
    if (frame?.edges !== undefined) showEdges(frame.edges);
    const count = store.error || half ? undefined : frame?.moved;
    const since = store.shown?.asked.settings.pin ? "since the pin" : "from the defaults";
    moved.textContent = count === undefined ? "" : `${counted(count, "node")} moved ${since}`;
  }

  function showStatus() {
    pin.textContent = isPinned() ? "Unpin" : "Pin";
    pin.hidden = frameNow()?.result === "";
    if (alert.textContent !== trouble(frameNow())) alert.textContent = trouble(frameNow());
    root.classList.toggle("behind", store.behind);
    root.setAttribute("aria-busy", String(store.waiting || store.ahead));
  }

  on(["frame"], root, showFrame);
  on(["status", "settings", "frame"], root, showStatus);
  return (/** @type {{tiles: Tile[], compact: boolean}} */ data) => {
    pages = data.tiles;
    root.classList.toggle("compact", data.compact);
    showFrame();
    showStatus();
  };
}
