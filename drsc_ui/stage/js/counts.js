// The true × found table or, with no true labels, the communities' sizes.

import { h } from "./dom.js";
import { colourOf, communityNamed } from "./symbols.js";

/** One row for each community: its name, a bar and a number.
 * @param {[Node | string, number, string?][]} rows */
export function bars(rows) {
  const most = Math.max(...rows.map(([, count]) => count));
  const cells = rows.map(([name, count, text]) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, name),
      h("td", { class: "bar" }, h("div", { style: `width: ${(100 * count) / most}%` })),
      h("td", {}, text ?? count.toLocaleString("en")),
    ),
  );
  return h("table", {}, ...cells);
}

/** @param {import("./types.js").Drawn} drawn */
export function counts(drawn) {
  const { nodeSet, picture } = drawn;
  const columns = [...picture.communities];
  if (picture.aside) columns.push({ number: -1, colour: -1, size: picture.aside, name: "" });
  if (!picture.counts) {
    const sizes = bars(columns.map(({ number, size }) => [communityNamed(drawn, number), size]));
    return h("div", {}, sizes, h("p", { class: "caption" }, "Community sizes."));
  }
  const head = columns.map(({ number, colour }) => {
    const style = `border-bottom: 3px solid ${colourOf(nodeSet, colour)}`;
    return h("th", { scope: "col", style }, number < 0 ? "none" : `#${number}`);
  });
  const rows = picture.counts.map((row, group) => {
    const cells = columns.map(({ number, colour }) => {
      const style = colour === group && `background: ${colourOf(nodeSet, colour)}40`;
      return h("td", { style }, `${row.at(number) || "·"}`);
    });
    const name = nodeSet.truthNames[group];
    return h("tr", {}, h("th", { scope: "row", title: name }, name), ...cells);
  });
  const table = h("table", {}, h("tr", {}, h("th", {}, "True ↓ Found →"), ...head), ...rows);
  const caption = h("p", { class: "caption" }, "Counts outside the shaded cells are errors.");
  return h("div", { class: "counts" }, table, caption);
}
