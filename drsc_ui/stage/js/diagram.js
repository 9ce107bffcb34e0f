// A lesson's diagram: one set of nodes that travel from pose to pose.

import { followHands } from "./diagram-hands.js";
import { CENTRE, CROSS, Sheet } from "./diagram-sheet.js";
import { fill, h } from "./dom.js";
import { followedPanel } from "./followed.js";
import { between, momentAt, momentOf } from "./moments.js";
import { scrubber } from "./scrubber.js";
import { icon, shapeOf } from "./symbols.js";

/** @typedef {import("./diagram-types.js").Diagram} Diagram */
/** @typedef {import("./diagram-types.js").Moment} Moment */

const [STEP_MS, CHANGE_MS] = [900, 250]; // to another pose, and to new numbers in the same one
const LOST_MS = 3000; // after which a change that the page has not confirmed is given up
const STILL = matchMedia("(prefers-reduced-motion: reduce)");

/** @param {Diagram} data @param {import("./diagram-types.js").Pose} pose */
function keyOf({ key, palette }, { colours, wrong, centres }) {
  const line = { fill: "none", stroke: "currentColor", "stroke-width": 0.4 };
  /** @param {string} shape @param {Record<string, unknown>} paint @param {string} name */
  const entry = (shape, paint, name) => h("span", {}, icon(shape, paint), name);
  // Before k-means has finished, its groups are not yet anybody's.
  const names = centres && !wrong ? key.map((_, i) => `Group ${i + 1}`) : key;
  return [
    ...(colours ? names : []).map((name, i) => entry(shapeOf(i), { fill: palette[i] }, name)),
    centres && entry(CENTRE, line, "Centre"),
    wrong?.includes(1) && entry(CROSS, line, "Misclustered"),
  ];
}

/** @param {HTMLElement} root */
export function diagramPart(root) {
  const sheet = new Sheet();
  const [caption, key] = [h("p", { class: "caption" }), h("div", { class: "key" })];
  /** @type {Diagram} */
  let data;
  /** @type {(changes: unknown) => void} */
  let send;
  /** @type {Moment[]} */
  let moments = [];
  /** @type {Moment | null} What is on the screen. */
  let shown = null;
  /** The student's own choices, which may be ahead of the page's. */
  const own = { place: 0, node: 0, edits: /** @type {string[]} */ ([]) };
  /** @type {{id: string, settings: Record<string, unknown>} | null} */
  let sent = null;
  let [lost, motion, isScrubbing] = [0, 0, false];

  const pose = () => data.poses[Math.round(own.place)];

  /** @param {Record<string, unknown>} settings */
  function tell(settings) {
    sent = { id: Math.random().toString(36), settings: { ...sent?.settings, ...settings } };
    root.setAttribute("aria-busy", "true");
    send(sent);
    clearTimeout(lost);
    lost = setTimeout(() => take({ ...data, ack: sent?.id ?? null }, send), LOST_MS);
  }

  function paint() {
    if (shown) sheet.draw(data, pose(), shown, own.node - 1);
  }

  /** @param {number} duration */
  function show(duration) {
    const [from, to, began] = [shown, momentAt(moments, own.place), performance.now()];
    const [{ title, caption: words }, titles] = [pose(), data.poses.map((one) => one.title)];
    steps.show(titles, own.place);
    caption.textContent = words;
    sheet.element.setAttribute("aria-label", `${title}. ${words}`);
    fill(key, ...keyOf(data, pose()));
    panel.element.hidden = data.node === null;
    if (data.node !== null) panel.show(data, pose(), own.node, own.edits);
    cancelAnimationFrame(motion);
    (function move() {
      const part = STILL.matches || !duration ? 1 : (performance.now() - began) / duration;
      shown = from && part < 1 ? between(from, to, part * part * (3 - 2 * part)) : to;
      root.toggleAttribute("data-moving", shown !== to);
      paint();
      if (shown !== to) motion = requestAnimationFrame(move);
    })();
  }

  /** @param {number} place */
  function scrub(place) {
    [own.place, isScrubbing] = [place, true];
    show(0);
  }

  /** @param {number} place */
  function go(place) {
    const duration = Math.min(Math.abs(place - own.place), 1) * STEP_MS;
    [own.place, isScrubbing] = [place, false];
    show(duration);
    tell(pose().settings);
  }

  /** @param {number} node */
  function follow(node) {
    own.node = node;
    show(0);
    tell({ node });
  }

  /** @param {string[]} edits */
  function replace(edits) {
    own.edits = edits;
    tell({ edits: edits.join() });
  }

  /** @param {string} one */
  function edit(one) {
    if (data.editing && own.edits.length < data.editing.most) replace([...own.edits, one]);
  }

  /** @param {Diagram} news @param {typeof send} sender */
  function take(news, sender) {
    const [before, place] = [data, own.place];
    [data, send] = [news, sender];
    if (sent?.id === news.ack) sent = null;
    root.setAttribute("aria-busy", String(Boolean(sent)));
    if (!sent) {
      clearTimeout(lost);
      Object.assign(own, { node: news.node ?? 0, edits: news.editing ? news.editing.edits : [] });
      if (!isScrubbing) own.place = news.at;
    }
    own.place = Math.min(own.place, news.poses.length - 1);
    own.node = Math.min(own.node, news.poses[0].points.length);
    const [was, is] = [moments, news.poses.map((one) => momentOf(one, news.edges.length))];
    moments = is;
    const shape = (/** @type {Diagram?} */ one) => `${one?.edges} ${one?.poses[0].points.length}`;
    if (shape(before) !== shape(news)) sheet.build(news);
    sheet.element.classList.toggle("editable", Boolean(news.editing));
    sheet.element.classList.toggle("named", news.node !== null);
    const isNew = JSON.stringify(was) !== JSON.stringify(is);
    if (own.place !== place) show(STEP_MS);
    else if (isNew || !root.hasAttribute("data-moving")) show(isNew ? CHANGE_MS : 0);
  }

  const [steps, panel] = [scrubber(scrub, go), followedPanel(follow, edit, replace)];
  followHands(sheet, follow, edit);
  const frame = h("div", { class: "sheet" }, sheet.element, key);
  root.append(steps.element, frame, caption, panel.element);
  new ResizeObserver(paint).observe(frame);
  return take;
}
