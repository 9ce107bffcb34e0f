// The picture with all that surrounds it.

import { counted, figure, h } from "./dom.js";
import { question } from "./kept-frames.js";
import { followKeyboard, KEYS } from "./keyboard.js";
import { legend } from "./legend.js";
import { phoneSlider } from "./phone-slider.js";
import { PointCanvas } from "./point-canvas.js";
import { followPointer } from "./pointer.js";
import { defaultOf } from "./settings.js";
import { side } from "./side.js";
import { emit, on, shownOn, store } from "./store.js";
import { toolbar } from "./toolbar.js";

/** @param {import("./types.js").Shown | null} shown */
function captionText(shown) {
  const drawn = shown?.drawn;
  if (!drawn) return "";
  if (shown.frame.about) return shown.frame.about + drawn.nodeSet.caption;
  const { flat, aside } = drawn.picture;
  const sizes = " The larger a point, the less firmly its node keeps its community.";
  const left = flat && aside ? ` Not drawn: ${counted(aside, "node")} set aside.` : "";
  return (
    (flat?.caption ?? "") + drawn.nodeSet.caption + left + (store.stage?.confidence ? sizes : "")
  );
}

/** @param {import("./types.js").Shown | null} shown */
function statusText(shown) {
  const { scene, behind, error } = store;
  if (!shown?.drawn) return error || shown?.frame.refusal ? "" : "Computing the picture…";
  const values = (scene?.sliders ?? [])
    .filter(({ name }) => shown.asked.settings[name] !== question()?.settings[name])
    .map((slider) => {
      const value = shown.asked.settings[slider.name] ?? defaultOf(slider);
      return `${slider.symbol} = ${figure(Number(value))}`;
    });
  const at = values.length ? `: it shows ${values.join(", ")}` : "";
  return behind || error ? `The picture is behind${at}.` : "";
}

/** @param {HTMLElement} root @param {string} [half] */
export function picturePart(root, half) {
  const plot = new PointCanvas(root, half);
  const caption = h("p", { class: "caption" });
  const status = h("div", { class: "status", role: "status" });
  const keys = h("div", { class: "keys" }, KEYS);
  const sheet = h("div", { class: "sheet" }, plot.canvas, followPointer(plot), status, keys);
  followKeyboard(plot);
  const parts = [
    toolbar(root, plot),
    sheet,
    half !== "right" && phoneSlider(root),
    legend(root, half),
    caption,
  ];
  root.append(h("div", { class: "main" }, ...parts), side(root, half));

  let focused = -1;
  on(["frame", "status", "stage"], root, () => {
    const [late, about] = [statusText(shownOn(half)), captionText(shownOn(half))];
    if (status.textContent !== late) status.textContent = late;
    if (caption.textContent !== about) Object.assign(caption, { textContent: about, title: about });
    root.classList.toggle("refused", Boolean(store.error));
    const place = plot.drawn?.picture.focus?.place ?? -1;
    if (place !== focused) plot.viewport.reveal(plot.screen[2 * place], plot.screen[2 * place + 1]);
    focused = place;
  });

  return (
    /** @type {{view: string, side: boolean, height: number | null, compact: boolean}} */ data,
  ) => {
    const view = data.view === "network" ? "network" : "embedding";
    store.stage = { root, view, confidence: data.view === "confidence" };
    plot.canvas.setAttribute("aria-label", `The ${view}, with a point for each node. ${KEYS}`);
    root.classList.toggle("alone", !data.side);
    root.classList.toggle("compact", data.compact);
    root.classList.toggle("half", Boolean(half));
    root.style.setProperty("--height", data.height ? `${data.height}px` : "");
    emit("stage");
  };
}
