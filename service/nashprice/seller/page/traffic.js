// Sales over time, with traffic apart from the effect of prices.

import { chart } from "../shared/chart.js";
import { card, h } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { withoutFreaks } from "./extent.js";
import { position, timeAxis } from "./timeline.js";

export function trafficCard({ history, explained, quote, settings }, unlearnt) {
  const path = (read) =>
    history
      .map((each, at) => ({ x: position(each.round), y: read(each, explained[at]), each }))
      .filter(({ each }) => !unlearnt.has(each.round));
  const sold = path((each) => each.demand);
  const line = (kind, name, colour, part) => ({
    kind,
    name,
    colour,
    points: path((_, parts) => parts[part]),
  });
  const lines = explained.length === 0 ? [] : [
    line("line", "Traffic", "series-2", "traffic"),
    line("thin", "With the price effect", "accent", "expected"),
  ];
  const traffic = lines[0]?.points.map(({ y }) => y);
  const { note, ...limits } = withoutFreaks(sold.map(({ y }) => y), traffic);
  const plot = chart("Sales, by round").draw({
    x: timeAxis(quote.round),
    y: { title: "Sales per round", format: format.amount, ...limits },
    series: [...lines, { kind: "dots", name: "Sold", colour: "muted", points: sold }],
  });
  const about = lines.length > 0 &&
    `Traffic is what a steady ${format.price(quote.price, settings)} would have sold in today's ` +
      "market. The gap to the other line is the effect of prices and context.";
  return card("history", "Traffic and price", plot, h("p.caption", about, note));
}
