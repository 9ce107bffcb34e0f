// The pointer on a diagram: click a node to follow it, click an edge to cut it, and drag from node
// to node to add one.

/** @typedef {import("./diagram-sheet.js").Sheet} Sheet */

/** @param {EventTarget | null} target @param {string} kind */
function named(target, kind) {
  return target instanceof Element
    ? target.closest(`[data-${kind}]`)?.getAttribute(`data-${kind}`)
    : null;
}

/**
 * @param {Sheet} sheet
 * @param {(node: number) => void} follow
 * @param {(edit: string) => void} edit
 */
export function followHands(sheet, follow, edit) {
  const { element, thread } = sheet;
  const isEditable = () => element.classList.contains("editable");
  element.addEventListener("click", ({ target }) => {
    const edge = named(target, "edge");
    if (edge && isEditable()) edit(`cut${edge}`);
  });
  element.addEventListener("pointerdown", (down) => {
    const from = Number(named(down.target, "node"));
    if (!from || /** @type {PointerEvent} */ (down).button) return;
    const done = new AbortController();
    const start = `M${sheet.screen[2 * from - 2]},${sheet.screen[2 * from - 1]}`;
    /** @param {PointerEvent} event */
    function move({ clientX, clientY }) {
      const { left, top } = element.getBoundingClientRect();
      if (isEditable()) thread.setAttribute("d", `${start}L${clientX - left},${clientY - top}`);
    }
    /** @param {PointerEvent} event */
    function end({ type, clientX, clientY }) {
      done.abort();
      thread.removeAttribute("d");
      const to = Number(named(document.elementFromPoint(clientX, clientY), "node"));
      if (type === "pointercancel" || !to) return;
      if (to === from) follow(from);
      else if (isEditable()) edit(`add${from}-${to}`);
    }
    addEventListener("pointermove", move, done);
    addEventListener("pointerup", end, done);
    addEventListener("pointercancel", end, done);
  });
}
