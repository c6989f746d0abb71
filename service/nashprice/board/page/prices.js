// Public prices by round, beside the Nash prices that they should approach.

import { chart } from "../shared/chart.js";
import { card, fill, h } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { seriesColour } from "../shared/palette.js";

const EXPLANATION =
  "Dashed lines are the current Nash prices: those at which no seller gains by moving alone. " +
  "The sellers do not know them. A price stays sealed until its round closes, and each " +
  "seller's demand is private.";

export function pricesCard() {
  const plot = chart("Public prices by round");
  const caption = h("p.caption");
  return {
    element: card("prices", "Public prices", plot, caption),
    draw(market) {
      plot.draw(figure(market));
      fill(caption, extent(market), EXPLANATION);
    },
  };
}

function extent({ history, open_round: closed }) {
  if (!closed) return "No round has closed yet. Start the sellers, and their prices appear here. ";
  if (history.length === closed) return "";
  return `${format.count(history.length)} of ${format.count(closed, "round")}, evenly spaced. `;
}

function figure({ sellers, history }) {
  const last = Math.max(history.at(-1)?.round ?? 0, 1);
  const paths = sellers.map(({ name }, position) => ({
    kind: "thin",
    name,
    colour: seriesColour(position),
    points: history.map(({ round, prices }) => ({ x: round, y: prices[position] })),
  }));
  const levels = sellers.map(({ name, nash_price: y }, position) => ({
    kind: "dashes",
    label: `Nash price of ${name}`,
    colour: seriesColour(position),
    points: [0, last].map((x) => ({ x, y })),
  }));
  const legend = { kind: "dashes", name: "Nash prices", colour: "muted", points: [] };
  return {
    x: { title: "Round", format: format.count, whole: true },
    y: { title: "Price", format: format.money },
    series: [...paths, ...levels, legend],
  };
}
