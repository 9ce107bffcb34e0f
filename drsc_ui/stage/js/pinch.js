// Two fingers on the canvas: the picture zooms with their distance, and stays under them.

/**
 * @param {import("./point-canvas.js").PointCanvas} plot
 * @param {() => void} began Called as the second finger comes down.
 */
export function followPinch(plot, began) {
  const { canvas } = plot;
  /** @type {{x: number, y: number, apart: number} | null} */
  let last = null;

  /** @param {TouchEvent} event */
  function follow(event) {
    const [before, [one, other]] = [last, Array.from(event.targetTouches)];
    last = null;
    if (!other) return;
    if (event.cancelable) event.preventDefault(); // or the page would scroll
    const { left, top } = canvas.getBoundingClientRect();
    last = {
      x: (one.clientX + other.clientX) / 2 - left,
      y: (one.clientY + other.clientY) / 2 - top,
      apart: Math.hypot(one.clientX - other.clientX, one.clientY - other.clientY) || 1,
    };
    if (!before || event.type !== "touchmove") return began();
    plot.viewport.panBy(last.x - before.x, last.y - before.y);
    plot.viewport.zoomBy(last.apart / before.apart, last.x, last.y);
    plot.repaint();
  }

  for (const type of /** @type {const} */ ([
    "touchstart",
    "touchmove",
    "touchend",
    "touchcancel",
  ])) {
    canvas.addEventListener(type, follow, { passive: false });
  }
}
