// What a lesson sends for its diagram. learn/diagram.py says what each part means.

/** @typedef {[number, number] | [null, null]} Point Null for a node that has no place. */

/**
 * @typedef {object} Pose
 * @property {string} title
 * @property {string} caption
 * @property {Point[]} points
 * @property {Record<string, unknown>} settings
 * @property {number[][] | null} box
 * @property {number[] | null} colours
 * @property {number[] | null} sizes
 * @property {number[] | null} wrong
 * @property {[string, string] | null} axes
 * @property {string} guide
 * @property {number[][] | null} centres
 * @property {[string, number[]] | null} matrix
 * @property {Record<string, (number | null | (number | null)[])[]>} numbers
 */

/**
 * @typedef {object} Diagram
 * @property {Pose[]} poses
 * @property {number} at
 * @property {string[]} key
 * @property {number[]} named Nodes that are pointed out among axes, where others may cover them.
 * @property {string[]} palette
 * @property {[number, number][]} edges
 * @property {number | null} node The followed node's number, which counts from 1.
 * @property {false | {edits: string[], most: number, chain: number, hasRoom: boolean}} editing
 * @property {string | null} ack
 */

/**
 * @typedef {object} Moment All of a picture that moves smoothly.
 * @property {number[]} points Pairs of x and y, with NaN for no place.
 * @property {number[]} box
 * @property {number[]} sizes
 * @property {number[]} widths Of the edges.
 * @property {number[]} centres
 * @property {number[]} drawn One number: 1 in a drawing of the network, and 0 among axes.
 */

export {};
