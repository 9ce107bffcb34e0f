// What the Python half sends. Arrays of numbers come as text in base 64.

/**
 * @template Data
 * @typedef {object} Mount What Streamlit gives a component each time that its data changes.
 * @property {Data} data
 * @property {HTMLElement} parentElement
 * @property {(name: string, value: unknown) => void} setTriggerValue
 */

/** @typedef {Record<string, string>} Settings Spelt as in the URL. Defaults are left out. */
/** @typedef {"embedding" | "network"} View */
/** @typedef {[number, number, number, number]} Box Left, bottom, right and top. */

/**
 * @typedef {object} Slider
 * @property {string} name
 * @property {string} symbol
 * @property {number[]} stops
 * @property {string | null} idle
 * @property {number | null} playsTo
 * @property {string} label
 * @property {string} help
 * @property {number} low The least that its box takes.
 * @property {number} high
 * @property {number | null} default Null if it has none, or if the method decides.
 * @property {boolean} isWhole
 * @property {(string | null)[]} [settings] On a saved page, the setting at each stop. It takes no other.
 */

/**
 * @typedef {object} Threshold A model's place against the Kesten–Stigum threshold.
 * @property {number} signal
 * @property {number} degree
 * @property {[number, number]} band The signals that are below it, at this degree.
 * @property {boolean} isAbove
 * @property {[number, number][]} curve Signals, each with the degree that it needs.
 */

/**
 * @typedef {object} Scene
 * @property {string | null} token Null on a page that has sliders but no frames.
 * @property {string} network
 * @property {boolean} [redraws] Sliders change the network, so each frame brings its nodes.
 * @property {boolean} [labelled]
 * @property {boolean} [heavy]
 * @property {boolean} [surveyed] The page sends a `Survey`.
 * @property {boolean} [paired] It has two pictures.
 * @property {Record<string, string | null>} [saved] Only on a saved page: where each slider was.
 * @property {string[]} lagging The sliders that act only when they are let go.
 * @property {Settings} settings
 * @property {Record<string, number>} defaults Those that the method decides.
 * @property {Threshold} [threshold]
 * @property {string | null} ack The last of our changes that `settings` includes.
 * @property {string | null} [play] The slider whose ▶ is pointed to.
 * @property {string | null} start The slider to play at once.
 * @property {Slider[]} sliders
 */

/** @typedef {{label: string, value: string, remark: string, tone: string, help: string}} Tile */
/** @typedef {{number: number, colour: number, size: number, name: string}} Community */

/**
 * @typedef {object} Focus
 * @property {string} name
 * @property {number} place -1 if the node is not drawn.
 * @property {number[]} neighbours
 * @property {number} degree
 * @property {number} weight
 * @property {number} community
 * @property {string | null} truth
 * @property {[string, string][]} attributes A title, and the node's value.
 * @property {boolean} wrong
 * @property {[number, number, number][]} edges A community, and the edges and weight into it.
 * @property {[number, number][]} centres A community, and the distance to its centre.
 */

/**
 * @typedef {object} Flat
 * @property {string} kind
 * @property {string} points
 * @property {Box} box
 * @property {[string, string] | null} titles
 * @property {string} caption
 */

/**
 * @typedef {object} Picture
 * @property {string} labels
 * @property {string} marks For each node, 1 if it is misclustered plus 2 if it has moved.
 * @property {Community[]} communities
 * @property {number} aside
 * @property {number[][] | null} counts
 * @property {number[]} eigenvalues
 * @property {number} k
 * @property {number} k0
 * @property {number} width
 * @property {Focus | null} focus
 * @property {Flat | null} flat
 */

/**
 * @typedef {object} Frame
 * @property {{tiles: Tile[], data: Record<string, string>, curve: number | null}} scores
 * @property {string[]} notes
 * @property {number} [edges]
 * @property {Threshold} [threshold]
 * @property {unknown} [nodes]
 * @property {Record<string, number>} defaults
 * @property {string} result
 * @property {number} [moved]
 * @property {string} [pinError]
 * @property {Picture} [picture]
 * @property {Frame} [left] With two pictures, this frame is the right one's.
 * @property {string} [about]
 * @property {string} [refusal] Why one of two pictures has no result.
 */

/**
 * @typedef {object} NodeSet The drawn nodes, unpacked. A node's index here is its "place".
 * @property {string} identity Equal for nodeSets of the same nodes.
 * @property {string[]} names
 * @property {Uint16Array} order The places, in the order of painting.
 * @property {Float32Array | null} sizes By degree, where 1 is a plain point's.
 * @property {Float32Array | null} widths The edges', by weight.
 * @property {string[]} colourable The attributes' names.
 * @property {Int32Array} degrees
 * @property {Float64Array | null} weights Each node's total edge weight, on a weighted network.
 * @property {Int32Array | null} truth
 * @property {string[]} truthNames
 * @property {Int32Array | null} sides
 * @property {string[]} palette
 * @property {string} caption
 * @property {Float32Array | null} points
 * @property {Int32Array | null} edges
 * @property {Box | null} [box] What the view of the network holds.
 * @property {number[]} byDegree
 * @property {boolean} sampled
 */

/**
 * @typedef {object} Colouring By an attribute.
 * @property {string} title
 * @property {Int32Array} codes Each node's place in `keys`.
 * @property {{name: string, colour: string, shape: number}[]} keys
 */

/** @typedef {{token: string, view: View | null, settings: Settings}} Question */

/**
 * @typedef {object} Shown A frame on the screen, with what was asked to get it.
 * @property {Frame} frame
 * @property {Question} asked
 * @property {Drawn | null} drawn
 * @property {Shown} [left]
 */

/**
 * @typedef {object} Drawn
 * @property {NodeSet} nodeSet
 * @property {Picture} picture
 * @property {Int8Array} labels
 * @property {Int8Array} marks
 * @property {Float32Array} points
 */

/**
 * @typedef {object} Axis One side of the landscape. Every `step`-th stop is on its grid.
 * @property {string} name
 * @property {string} label
 * @property {string} symbol
 * @property {number[]} stops A switch has false and true.
 * @property {number} step
 * @property {number} default
 */

/**
 * @typedef {object} Landscape
 * @property {Axis[]} axes
 * @property {{at: number[], shade: number | null, text: string, said: string, diverges: boolean}[]} cells
 * @property {Record<string, number>[]} path The default τ₂ at some values of τ₁.
 * @property {string} title
 * @property {string[]} marks The values at the ends and the middle of its colours.
 * @property {string} held
 */

/** @typedef {[number, number] | null} Band The least and the most loss, once they are known. */

/**
 * @typedef {object} Curve A point's loss is its errors or, without labels, the nodes that moved.
 * @property {string[]} names
 * @property {string} title
 * @property {string} held
 * @property {number[]} stops
 * @property {number | null} default
 * @property {{at: number, loss: number, gap: number, said: string, doubtful: boolean, seeds: Band, draws: Band}[]} points
 */

/**
 * @typedef {object} Survey
 * @property {string} of The scene's `network`.
 * @property {string} status Empty once it is complete.
 * @property {[string, string | null][]} findings Questions, with any answer so far.
 * @property {Record<string, {shares: string, count: number, most: string[]}>} moves By the kind of run.
 * @property {Landscape | null} map
 * @property {Curve[]} curves
 * @property {number} counted
 */

export {};
