// The numbers above the picture, and the pin. This element carries the frame being drawn.

import { button, counted, fill, h } from "./dom.js";
import { helpButton } from "./help.js";
import { set } from "./settings.js";
import { on, store } from "./store.js";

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

function trouble() {
  if (store.offline) return "The connection to the server is lost. Trying again…";
  return store.error || store.shown?.frame.pinError || "";
}

/** @param {HTMLElement} root */
export function scoresPart(root) {
  const [tiles, moved] = [h("div", { class: "tiles" }), h("div", { class: "remark" })];
  const alert = h("div", { class: "alert", role: "alert" });
  const help = "Keep this result, and ring the nodes that change community from now on.";
  const pin = button("Pin", help, () =>
    set({ pin: "pin" in store.settings ? null : (store.shown?.frame.result ?? null) }),
  );
  root.append(tiles, h("div", { class: "pin" }, pin, moved), alert);
  /** @type {Tile[]} */
  let pages = [];
  /** @type {{labels: string, tiles: ReturnType<typeof addTile>[]}} */
  let built = { labels: "", tiles: [] };

  function showFrame() {
    const frame = store.shown?.frame;
    const wanted = frame?.scores.tiles ?? pages;
    const labels = wanted.map(({ label }) => label).join();
    if (built.labels !== labels) {
      built = { labels, tiles: wanted.map(addTile) };
      fill(tiles, ...built.tiles.map(({ element }) => element));
    }
    for (const [place, tile] of wanted.entries()) built.tiles[place].show(tile);
    const data = frame?.scores.data ?? {};
    for (const name of Object.keys(root.dataset))
      if (frame && !(name in data)) delete root.dataset[name];
    for (const [name, value] of Object.entries(data)) {
      root.dataset[name] = store.error ? "" : value;
    }
    if (frame?.edges !== undefined) showEdges(frame.edges);
    const count = store.error ? undefined : frame?.moved;
    moved.textContent = count === undefined ? "" : `${counted(count, "node")} moved since the pin`;
  }

  function showStatus() {
    pin.textContent = "pin" in store.settings ? "Unpin" : "Pin";
    if (alert.textContent !== trouble()) alert.textContent = trouble();
    root.classList.toggle("behind", store.behind);
    root.setAttribute("aria-busy", String(store.waiting || store.ahead));
  }

  on(["frame"], root, showFrame);
  on(["status", "settings"], root, showStatus);
  return (/** @type {{tiles: Tile[], compact: boolean}} */ data) => {
    pages = data.tiles;
    root.classList.toggle("compact", data.compact);
    showFrame();
    showStatus();
  };
}
