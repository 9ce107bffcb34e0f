// The canvas, and the points on it as they glide from one frame to the next.

import { attributeColouring } from "./colouring.js";
import { h } from "./dom.js";
import { moveLevels } from "./moves.js";
import { paint } from "./paint.js";
import { on, shownOn, store } from "./store.js";
import { boxOf, Viewport } from "./viewport.js";
import { viewportOf } from "./zooms.js";

const GLIDE_MS = 160;
const MOST_GLIDING = 6000; // more points and edges take so long to paint that the slider would stutter
// A glide rests for this many times its painting. The server often shares the processor.
const RESTS = 5;
const STILL = matchMedia("(prefers-reduced-motion: reduce)");

export class PointCanvas {
  canvas = h("canvas", { tabindex: 0, role: "application" });
  viewport = new Viewport();
  /** @type {import("./types.js").Drawn | null} */
  drawn = null;
  /** @type {Float32Array} Where each node was last painted, in pixels; NaN if it was not. */
  screen = new Float32Array();
  /** @type {number[][]} The lasso that is being drawn. */
  lasso = [];
  /** @type {{points: Float32Array, box: number[]}} */
  #now = { points: new Float32Array(), box: [] };
  #from = this.#now;
  #to = this.#now;
  #started = 0;
  #due = false;
  #rest = 0;

  /** @param {HTMLElement} root @param {string} [half] */
  constructor(root, half) {
    this.half = half;
    new ResizeObserver(() => this.repaint()).observe(this.canvas);
    on(["frame", "stage", "scene"], root, () => this.#take());
    on(["group", "settings", "idle", "survey", "colouring"], root, () => this.#repaintIfChanged());
  }

  #take() {
    const [drawn, before] = [shownOn(this.half)?.drawn ?? null, this.drawn];
    this.repaint(); // the theme may have changed
    if (drawn === before) return;
    this.drawn = drawn;
    if (!drawn) return;
    this.viewport = viewportOf(drawn.picture.flat?.kind ?? "network", this.half);
    const { points, nodeSet, picture } = drawn;
    this.#to = { points, box: picture.flat?.box ?? nodeSet.box ?? boxOf(points) };
    const isSame =
      before?.nodeSet.identity === nodeSet.identity && !before.picture.flat === !picture.flat;
    const strokes = drawn.labels.length + (nodeSet.edges?.length ?? 0) / 2;
    const glides = isSame && before.points !== points && strokes <= MOST_GLIDING;
    this.#from = glides && !STILL.matches ? this.#now : this.#to;
    this.#started = performance.now();
  }

  /** @type {unknown[]} */
  #looks = [];

  #repaintIfChanged() {
    const { colour, crosses, sized } = store.settings;
    const looks = [
      store.group,
      colour,
      crosses,
      sized,
      store.confidence,
      moveLevels(),
      attributeColouring(),
    ];
    if (looks.some((look, i) => look !== this.#looks[i])) this.repaint();
    this.#looks = looks;
  }

  /** Where the nodes are at this moment, in the picture's own coordinates. */
  get points() {
    return this.#now.points;
  }

  repaint() {
    if (!this.#due) requestAnimationFrame(() => this.#paint());
    this.#due = true;
  }

  #paint() {
    const began = performance.now();
    this.#due = false;
    const [from, to] = [this.#from, this.#to];
    // A head start of one screen refresh, so that the first paint already shows the move.
    const part = from === to ? 1 : Math.min((began - this.#started + 16) / GLIDE_MS, 1);
    const left = (1 - part) ** 2;
    /** @param {ArrayLike<number>} was */
    const eased = (was) => (/** @type {number} */ end, /** @type {number} */ i) =>
      Number.isNaN(was[i]) ? end : end + left * (was[i] - end);
    this.#now =
      part < 1
        ? { points: to.points.map(eased(from.points)), box: to.box.map(eased(from.box)) }
        : to;
    const { clientWidth: width, clientHeight: height } = this.canvas;
    // A canvas that has left the page has no size, and its last view is the one to save.
    Object.assign(this.viewport, { box: this.#now.box }, width && height ? { width, height } : {});
    this.screen = this.drawn ? this.viewport.toScreen(this.#now.points) : new Float32Array();
    this.canvas.classList.toggle("zoomed", this.viewport.zoom > 1); // a finger then pans
    if (width && height) paint(this);
    if (part === 1) return;
    clearTimeout(this.#rest);
    this.#rest = setTimeout(() => this.repaint(), RESTS * (performance.now() - began));
  }

  /** The place of the node nearest a pixel, within `reach`, or -1.
   * @param {number} x @param {number} y @param {number} reach */
  nodeAt(x, y, reach) {
    let [best, least] = [-1, reach ** 2];
    for (let i = 0; i < this.screen.length; i += 2) {
      const square = (this.screen[i] - x) ** 2 + (this.screen[i + 1] - y) ** 2;
      if (square < least) [best, least] = [i / 2, square];
    }
    return best;
  }
}
