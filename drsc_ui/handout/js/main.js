// Opens a saved page: its contents take the place of the server, and of Streamlit's page.

import "../../stage/js/frames.js";
import "../../stage/js/idle.js";
import { fetchAhead } from "../../stage/js/ahead.js";
import { answerFrom, unpacked } from "../../stage/js/server.js";
import { takeScene } from "../../stage/js/settings.js";
import { emit, store } from "../../stage/js/store.js";
import { answersIn } from "./answers.js";
import { layOut } from "./layout.js";

/** @returns {Promise<import("./types.js").Contents>} */
function opened() {
  const packed = new Blob([unpacked(document.getElementById("contents")?.textContent ?? "")]);
  return new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

const contents = await opened();

/** The stage is busy until its page has confirmed a change. @param {any} message */
function confirm({ id }) {
  queueMicrotask(() =>
    takeScene({ ...contents.scene, settings: store.settings, ack: id }, confirm),
  );
}

answerFrom(answersIn(contents));
takeScene(contents.scene, confirm);
document.getElementById("opening")?.remove();
layOut(contents, document.body);
// The curves need not wait for a lull. In a hidden tab they come when it is shown.
fetchAhead(new AbortController().signal).catch(() => {});

for (const query of ["(prefers-color-scheme: dark)", "(max-width: 767px)"]) {
  matchMedia(query).addEventListener("change", () => emit("stage"));
}
