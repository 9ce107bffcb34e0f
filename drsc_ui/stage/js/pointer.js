// The pointer on the canvas: hover for a name, click to inspect, drag to pan or lasso.

import { attributeColouring } from "./colouring.js";
import { figure, fill, h } from "./dom.js";
import { enclosed } from "./lasso.js";
import { movesOf } from "./moves.js";
import { followPinch } from "./pinch.js";
import { set } from "./settings.js";
import { select, store } from "./store.js";
import { communityNamed } from "./symbols.js";

/** @param {import("./point-canvas.js").PointCanvas} plot @returns {HTMLElement} The tooltip. */
export function followPointer(plot) {
  const { canvas } = plot;
  const tip = h("div", { class: "tip", role: "tooltip", hidden: true });
  /** @type {{at: number[], moved: boolean, lasso: boolean} | null} */
  let drag = null;

  /** @param {PointerEvent} event */
  const nodeUnder = (event) =>
    plot.nodeAt(event.offsetX, event.offsetY, event.pointerType === "touch" ? 22 : 10);

  /** @param {PointerEvent} event */
  function hover(event) {
    const [place, drawn] = [nodeUnder(event), plot.drawn];
    tip.hidden = place < 0 || !drawn;
    canvas.classList.toggle("over", !tip.hidden);
    if (tip.hidden || !drawn) return;
    const { names, degrees, weights, truth, truthNames } = drawn.nodeSet;
    const by = attributeColouring();
    fill(
      tip,
      h("strong", {}, names[place]),
      h("div", {}, `Degree: ${figure(degrees[place])}`),
      weights && h("div", {}, `Total weight: ${figure(weights[place])}`),
      h("div", {}, "Found: ", communityNamed(drawn, drawn.labels[place])),
      truth && h("div", {}, `True: ${truthNames[truth[place]] ?? "unknown"}`),
      by && h("div", {}, `${by.title}: ${by.keys[by.codes[place]].name}`),
      movesOf(place),
    );
    const left = Math.min(event.offsetX + 14, canvas.clientWidth - tip.offsetWidth);
    const top = event.offsetY + (event.offsetY > 100 ? -tip.offsetHeight - 10 : 14);
    tip.style.translate = `${left}px ${top}px`;
  }

  function end() {
    [drag, plot.lasso, tip.hidden] = [null, [], true];
    plot.repaint();
  }

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button || !event.isPrimary) return;
    const lasso = event.shiftKey || canvas.classList.contains("lasso");
    drag = { at: [event.offsetX, event.offsetY], moved: false, lasso };
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("pointermove", (event) => {
    if (!drag && event.pointerType !== "touch") hover(event);
    if (!drag || !event.isPrimary) return;
    const [x, y] = [event.offsetX - drag.at[0], event.offsetY - drag.at[1]];
    if (Math.hypot(x, y) < 4) return;
    if (drag.lasso) plot.lasso.push(drag.at);
    else plot.viewport.panBy(x, y);
    drag = { ...drag, at: [event.offsetX, event.offsetY], moved: true };
    tip.hidden = true;
    plot.repaint();
  });
  canvas.addEventListener("pointerup", (event) => {
    if (drag?.moved && drag.lasso) {
      select(enclosed([...plot.lasso, drag.at], plot.screen));
      if (store.settings.focus) set({ focus: null });
    } else if (drag && !drag.moved) {
      const name = plot.drawn?.nodeSet.names[nodeUnder(event)] ?? null;
      if (name === null) select([]);
      if (name !== (store.settings.focus ?? null)) set({ focus: name });
    }
    end();
  });
  canvas.addEventListener("pointercancel", end);
  followPinch(plot, end);
  canvas.addEventListener("pointerleave", () => {
    tip.hidden = true;
  });
  canvas.addEventListener("wheel", (event) => {
    // Until the picture has been clicked, the wheel scrolls the page. A pinch comes with Ctrl.
    if (!event.ctrlKey && document.activeElement !== canvas) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    plot.viewport.zoomBy(Math.exp(-pixels / 400), event.offsetX, event.offsetY);
    plot.repaint();
  });
  return tip;
}
