// Draws one moment of a diagram. Its nodes are few, so each is an element.

import { figure, fill, svg } from "./dom.js";
import { GREY, shapeOf } from "./symbols.js";
import { Viewport } from "./viewport.js";

/** @typedef {import("./diagram-types.js").Diagram} Diagram */
/** @typedef {import("./diagram-types.js").Moment} Moment */
/** @typedef {import("./diagram-types.js").Pose} Pose */

export const CROSS = "M-1,-1L1,1M-1,1L1,-1";
export const CENTRE = "M-1.3,0H1.3M0,-1.3V1.3";

/** @param {Element} element @param {Record<string, unknown>} attributes */
function set(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
}

/** The axes, their ticks, and the pose's guide. @param {Viewport} viewport @param {Pose} pose */
function backdrop({ origin: [x, y], scale, width, height }, { axes, guide }) {
  if (!axes) return [];
  const decade = 10 ** Math.floor(Math.log10(110 / scale));
  const step = decade * ([1, 2, 5].find((times) => times * decade * scale >= 110) ?? 10);
  const ticks = [-6, -5, -4, -3, -2, -1, 1, 2, 3, 4, 5, 6].flatMap((count) => {
    const [far, text] = [count * step * scale, figure(count * step)];
    return [
      svg("path", { d: `M${x + far},${y}v5M${x},${y - far}h-5` }),
      svg("text", { x: x + far, y: y + 5, dy: "1em", "text-anchor": "middle" }, text),
      svg("text", { x: x - 8, y: y - far, dy: "0.35em", "text-anchor": "end" }, text),
    ];
  });
  return [
    svg("path", { d: `M0,${y}H${width}M${x},0V${height}` }),
    ...ticks,
    svg("text", { x: width - 6, y: y - 6, "text-anchor": "end" }, `${axes[0]} →`),
    svg(
      "text",
      { x: x - 8, dy: "1.2em", "text-anchor": x > 150 ? "end" : "start" },
      `${axes[1]} ↑`,
    ),
    guide === "circle" && svg("circle", { class: "guide", cx: x, cy: y, r: scale }),
    guide === "line" && svg("path", { class: "guide", d: `M${x + scale},0V${height}` }),
  ];
}

export class Sheet {
  #axes = svg("g", { class: "axes" });
  #edges = svg("g", { class: "edges" });
  #nodes = svg("g", { class: "nodes" });
  #top = svg("g", { class: "top" });
  /** The edge that is being drawn. */
  thread = svg("path", { class: "thread" });
  element = svg(
    "svg",
    { role: "img" },
    this.#axes,
    this.#edges,
    this.thread,
    this.#nodes,
    this.#top,
  );
  /** @type {Float32Array} Where each node is, in pixels. */
  screen = new Float32Array();
  /** @type {Element[]} By node, whatever the order in which they are drawn. */
  #marks = [];

  /** Make an element for each node and edge. @param {Diagram} data */
  build({ poses, edges, node }) {
    this.#marks = poses[0].points.map((_, i) =>
      node === null
        ? svg("g", {}, svg("path"))
        : svg(
            "g",
            { "data-node": i + 1 },
            svg("path"),
            svg("text", {}, `${i + 1}`),
            svg("path", { class: "wrong" }),
          ),
    );
    fill(this.#nodes, ...this.#marks);
    const edge = (/** @type {number[]} */ [u, v]) =>
      svg("g", { "data-edge": `${u + 1}-${v + 1}` }, svg("path", { class: "reach" }), svg("path"));
    fill(this.#edges, ...edges.map(edge));
  }

  /** @param {Diagram} data @param {Pose} pose The nearest. @param {Moment} moment
   * @param {number} followed Its place, or -1. */
  draw(data, pose, moment, followed) {
    const { clientWidth: width, clientHeight: height } = this.element;
    if (!width) return;
    const viewport = Object.assign(new Viewport(), { width, height, box: moment.box });
    const screen = viewport.toScreen(Float32Array.from(moment.points));
    const at = (/** @type {number} */ i) => `${screen[2 * i]},${screen[2 * i + 1]}`;
    const isPlaced = (/** @type {number} */ i) => Number.isFinite(screen[2 * i]);
    const [isNamed, [drawn]] = [data.node !== null, moment.drawn];
    const unit = Math.max(Math.min(width / 1.3, height) / (isNamed ? 44 : 130), isNamed ? 7.5 : 3);
    this.screen = screen;
    this.element.classList.toggle("drawing", drawn === 1);
    fill(this.#axes, ...backdrop(viewport, pose));
    set(this.#axes, { opacity: 1 - drawn });

    data.edges.forEach(([u, v], i) => {
      const [reach, line] = this.#edges.children[i].children;
      const isOwn = u === followed || v === followed;
      const d = isPlaced(u) && isPlaced(v) ? `M${at(u)}L${at(v)}` : "";
      const opacity = isOwn ? 0.3 + 0.6 * drawn : 0.07 + 0.5 * drawn;
      const thickness = (unit / 9) * (1 + drawn * (1.5 * moment.widths[i] - 1));
      set(reach, { d });
      set(line, {
        d,
        opacity,
        "stroke-width": Math.max(thickness, 0.5),
        class: isOwn ? "own" : "",
      });
    });
    this.#marks.forEach((mark, i) => {
      set(mark, { display: isPlaced(i) ? "inline" : "none" });
      if (!isPlaced(i)) return;
      const [shape, name, badge] = mark.children;
      const [colour, size] = [pose.colours?.[i] ?? -1, unit * Math.max(moment.sizes[i], 0.15)];
      const [hue, isWrong] = [data.palette[colour] ?? GREY, Boolean(pose.wrong?.[i])];
      const d = isWrong && !isNamed ? CROSS : shapeOf(colour);
      set(mark, { transform: `translate(${at(i)})`, color: hue });
      set(shape, { d, transform: `scale(${size})` });
      if (!isNamed) return;
      set(name, { "font-size": Math.max(unit, 9), dy: "0.35em" });
      const corner = `translate(${size},${-size}) scale(${unit / 3})`;
      set(badge, { d: isWrong ? CROSS : "", transform: corner });
    });
    if (followed >= 0 && this.#nodes.lastChild !== this.#marks[followed]) {
      this.#nodes.append(this.#marks[followed]);
    }

    const centres = viewport.toScreen(Float32Array.from(pose.centres ? moment.centres : []));
    const crosshair = (/** @type {number} */ i) => {
      const transform = `translate(${centres[2 * i]},${centres[2 * i + 1]}) scale(${1.3 * unit})`;
      return ["halo", "centre"].map((kind) =>
        svg("path", { class: kind, d: CENTRE, transform, color: data.palette[i] }),
      );
    };
    const [cx, cy, r] = [screen[2 * followed], screen[2 * followed + 1], moment.sizes[followed]];
    /** @param {number} node @param {number} turn */
    const callout = (node, turn) => {
      const [x, y] = [screen[2 * node - 2] + 5 * unit, screen[2 * node - 1] + 2.2 * unit * turn];
      const words = { class: "callout", x: x + 3, y, dy: "0.35em", "font-size": 1.3 * unit };
      const line = svg("path", { class: "callout", d: `M${at(node - 1)}L${x},${y}` });
      return drawn || !isPlaced(node - 1) ? [] : [line, svg("text", words, `${node}`)];
    };
    const ray = `M${viewport.origin}L${at(followed)}`;
    fill(
      this.#top,
      isPlaced(followed) && svg("path", { class: "ray", d: ray, opacity: drawn ? 0 : 1 }),
      isPlaced(followed) && svg("circle", { class: "ring", cx, cy, r: unit * (1.25 * r + 0.35) }),
      ...Array.from({ length: centres.length / 2 }, (_, i) => crosshair(i)).flat(),
      ...data.named.flatMap(callout),
    );
  }
}
