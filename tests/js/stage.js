// The stage with no browser: a clock, a server and a page that each test works by hand.

import { afterEach, beforeEach, mock } from "node:test";
import "../../drsc_ui/stage/js/frames.js";
import { dropKeptFrames } from "../../drsc_ui/stage/js/kept-frames.js";
import { dropScene, takePace, takeScene } from "../../drsc_ui/stage/js/settings.js";

/** The frames asked for, oldest first, and the messages sent to the page. */
export const requests = [];
export const messages = [];

globalThis.document = { body: { toggleAttribute() {} } };
globalThis.fetch = (_, { body }) =>
  new Promise((resolve, reject) => {
    const asked = JSON.parse(body);
    const reply = (status = 200, content = { settings: asked.settings }) => {
      resolve({ status, ok: status === 200, json: async () => content });
      return pass(0);
    };
    const fail = () => {
      reject(new TypeError("no connection"));
      return pass(0);
    };
    requests.push({ ...asked, reply, fail });
  });

/** Let time pass, and all that it sets off. */
export async function pass(milliseconds) {
  await new Promise(setImmediate);
  mock.timers.tick(milliseconds);
  await new Promise(setImmediate);
}

/** The page runs, and hands over its scene. */
export function pageRuns(changes = {}) {
  const scene = { token: "a", network: "karate", settings: {}, sliders: [{ name: "tau1" }] };
  takeScene({ ...scene, ...changes }, (message) => messages.push(message));
  return pass(0);
}

/** Each test starts at rest, with the first frame shown. */
export function startAtRest() {
  beforeEach(async () => {
    mock.timers.enable({ apis: ["setTimeout"] });
    await pageRuns();
    await requests.pop().reply();
  });
  afterEach(async () => {
    dropScene();
    dropKeptFrames();
    takePace({ isConnected: false }, null);
    await pass(0);
    mock.timers.reset();
    requests.length = messages.length = 0;
  });
}
