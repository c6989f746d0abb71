// Draw a review: its totals, and its lines.

import { button, figures, h, table } from "../shared/dom.js";
import * as format from "../shared/format.js";

const ROWS_AT_ONCE = 100;
const TAKINGS = [
  ["Units", "units", format.amount],
  ["Revenue", "revenue", format.total],
  ["Profit", "profit", format.total],
];

/** `unit` is "day" or "round". */
export function totalsOf(totals, unit) {
  if (!totals.length) return h("p.caption", "Totals appear once a product has a demand curve.");
  const figure = ({ currency, current, new: next }) => ([title, key, show]) => [
    `${title} a ${unit}${currency && key !== "units" ? `, ${currency}` : ""}`,
    [
      h("span.muted", `${show(current[key])} → `),
      show(next[key]),
      " ",
      h("span.caption", format.change(next[key], current[key])),
    ],
  ];
  const leftOver = ({ current, new: next }) =>
    current.leftover !== undefined &&
    ["Units left over", [h("span.muted", `${format.count(current.leftover)} → `), format.count(next.leftover)]];
  const covered = totals.reduce((sum, each) => sum + each.products, 0);
  return [
    totals.map((each) => figures([...TAKINGS.map(figure(each)), leftOver(each)])),
    h(
      "p.caption",
      `The model's forecast at current and at new prices, for the ${
        format.count(covered, "product")
      } with a demand curve. A test can lower it, and until the first tests have sold it is a guess.`,
    ),
  ];
}

/** Thousands of rows at once would make every tick slow. */
export function linesCard(title, lines, { unit, hasStock, actions }) {
  const figure = (title, cell) => ({ title, numeric: true, cell });
  const columns = [
    { title: "Product", cell: ({ cells }) => cells.product },
    figure("Current", ({ cells }) => cells.current),
    figure("New", ({ cells }) => [cells.input, cells.highest]),
    figure("Change", ({ cells }) => cells.change),
    figure("Margin", ({ cells }) => cells.margin),
    hasStock && figure("Stock", ({ cells }) => cells.stock),
    figure(`Gain a ${unit}`, ({ cells }) => cells.gain),
    { title: "Why", cell: ({ cells }) => cells.why },
  ].filter(Boolean);
  const rows = table(title, columns, []);
  const more = button("Show more", extend);
  let shown = 0;
  function extend() {
    const next = table(title, columns, lines.slice(shown, shown += ROWS_AT_ONCE));
    rows.tBodies[0].append(...next.tBodies[0].rows);
    more.hidden = shown >= lines.length;
  }
  extend();
  const heading = h("div.row.spread", h("h2", `${title} (${format.count(lines.length)})`), actions);
  return h("section.card.lines", { "aria-label": title }, heading, rows, more);
}
