// The followed node of a diagram: its numbers, its row of the matrix, and the buttons that edit.

import { button, counted, fill, h } from "./dom.js";

/** @typedef {import("./diagram-types.js").Diagram} Diagram */
/** @typedef {import("./diagram-types.js").Pose} Pose */

/** @param {number} value */
function spelt(value) {
  return Number.isInteger(value) ? `${value}` : value.toFixed(2).replace("-", "−");
}

/** @param {Pose} pose @param {number} place */
function numbersOf({ numbers }, place) {
  return Object.entries(numbers).map(([title, values]) => {
    const own = [values[place]].flat();
    const text = own.includes(null) ? "none" : own.map((one) => spelt(one ?? 0)).join(", ");
    return h("span", {}, h("span", { class: "remark" }, `${title} `), text);
  });
}

/**
 * @param {(node: number) => void} follow
 * @param {(edit: string) => void} edit
 * @param {(edits: string[]) => void} replace All the edits.
 */
export function followedPanel(follow, edit, replace) {
  const chooser = h("select", { onchange: () => follow(Number(chooser.value)) });
  const numbers = h("span", { class: "numbers" });
  let now = { node: 1, edits: /** @type {string[]} */ ([]) };
  const chain = button("Hang a chain", "", () => edit(`chain${now.node}`));
  const undo = button("Undo", "Take back the last edit.", () => replace(now.edits.slice(0, -1)));
  const clear = button("Undo all", "Have the club as it was.", () => replace([]));
  const tools = h("span", { class: "row" }, chain, undo, clear);
  const [cells, hint] = [h("div", { class: "cells", role: "group" }), h("p", { class: "caption" })];
  const first = h("label", { class: "row" }, "Follow", chooser);
  const element = h(
    "div",
    { class: "followed" },
    h("div", { class: "row" }, first, numbers, tools),
    cells,
    hint,
  );

  /** @param {Diagram} data @param {Pose} pose */
  function showRow({ edges }, { matrix, points }) {
    const row = points.map(() => /** @type {number | null} */ (null));
    edges.forEach(([u, v], i) => {
      if (u + 1 === now.node || v + 1 === now.node) row[u + v + 1 - now.node] = matrix?.[1][i] ?? 1;
    });
    if (cells.children.length !== row.length) {
      const flip = (/** @type {HTMLElement} */ cell, /** @type {number} */ other) =>
        edit(`${cell.ariaPressed === "true" ? "cut" : "add"}${now.node}-${other}`);
      fill(
        cells,
        ...row.map((_, i) => {
          const cell = button("", "Cut or add this edge.", () => flip(cell, i + 1));
          return cell;
        }),
      );
    }
    cells.hidden = !matrix;
    cells.setAttribute("aria-label", `Row ${now.node} of ${matrix?.[0]}`);
    cells.querySelectorAll("button").forEach((cell, i) => {
      fill(cell, h("small", {}, `${i + 1} `), spelt(row[i] ?? 0).replace(/^0\./, "."));
      Object.assign(cell, { ariaPressed: String(row[i] !== null), disabled: i + 1 === now.node });
    });
  }

  /** @param {Diagram} data @param {Pose} pose @param {number} node @param {string[]} edits */
  function show(data, pose, node, edits) {
    const { editing } = data;
    now = { node, edits };
    if (chooser.length !== pose.points.length) {
      fill(chooser, ...pose.points.map((_, i) => h("option", {}, `${i + 1}`)));
    }
    chooser.value = `${node}`;
    fill(numbers, ...numbersOf(pose, node - 1));
    showRow(data, pose);
    tools.hidden = hint.hidden = !editing;
    if (!editing) return;
    const isFull = edits.length >= editing.most;
    chain.title = `Hang ${editing.chain} strangers from node ${node}, one after another.`;
    chain.disabled = isFull || !editing.hasRoom;
    undo.disabled = clear.disabled = !edits.length;
    const row = pose.matrix
      ? `Above is row ${node} of ${pose.matrix[0]}: click a cell to change it. `
      : "";
    const how = "Click a line to cut it, or drag from node to node to add one.";
    const made = edits.length ? ` ${counted(edits.length, "edit")} so far.` : "";
    hint.textContent = isFull
      ? `A link holds ${editing.most} edits. Undo one to make another.`
      : row + how + made;
  }

  return { element, show };
}
