// What a saved page holds. Arrays of numbers come as text in base 64.

/**
 * @typedef {object} Network
 * @property {unknown} nodes As the stage's server sends them.
 * @property {string} counts For each node, how many edges it has to later nodes.
 * @property {string} ends Those later nodes.
 * @property {string | null} weights
 * @property {[string, (string | null)[]][]} attributes A title, and each node's value.
 */

/**
 * @typedef {object} Held A frame, with what it takes to inspect any node.
 * @property {import("../../stage/js/types.js").Frame} frame It has no focus and no nodes.
 * @property {string} network
 * @property {string} centres Each node's nearest communities, in turn.
 * @property {number[]} distances To the centres of those.
 */

/**
 * @typedef {object} Contents
 * @property {{title: string, nodes: number, edges: number, method: string, k: number, credit: string}} about
 * @property {import("../../stage/js/types.js").Scene} scene
 * @property {import("../../stage/js/types.js").View} view
 * @property {Record<string, string[]>} groups The sliders that stand together.
 * @property {Record<string, number[]>} along For each stop of each slider, its place in `held`.
 * @property {(Held | {refusal: string})[]} held The first is at the saved settings.
 * @property {Record<string, Network>} networks
 * @property {{title: string}[]} colourings One for each attribute, as the stage's server sends it.
 */

export {};
