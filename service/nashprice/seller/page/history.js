// Own and competitors' prices over time.

import { chart } from "../shared/chart.js";
import { card, h } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { seriesColour } from "../shared/palette.js";
import { roomyRange, thinning } from "./extent.js";
import { position, timeAxis } from "./timeline.js";

/** `doubted` is the set of rounds with a doubted price. */
export function historyCard(overview, doubted) {
  const { history, settings, quote } = overview;
  const path = (priceIn) =>
    history
      .map((each) => ({ x: position(each.round), y: priceIn(each) }))
      .filter(({ y }) => typeof y === "number" || y === null);
  const rivals = settings.competitors.map((name, index) => ({
    kind: "thin",
    name,
    colour: seriesColour(1 + (index % 5)),
    // A null breaks the line.
    points: path((each) => each.unavailable.includes(name) ? null : each.competitor_prices[name]),
  }));
  const series = [
    { kind: "line", name: "Your price", colour: "accent", points: path((each) => each.price) },
    ...rivals,
    {
      kind: "marker",
      name: "Next price",
      colour: "accent",
      points: [{ x: position(quote.round), y: quote.price }],
    },
  ];
  const prices = series.flatMap(({ points }) => points.map(({ y }) => y)).filter((y) => y !== null);
  const { note, ...limits } = roomyRange(prices, [quote.price]);
  const inside = (price) => Math.min(Math.max(price, limits.min), limits.max);
  const doubts = path((each) => doubted.has(each.round) ? inside(each.price) : undefined);
  if (doubts.length) {
    series.push({ kind: "triangles", name: "Doubted", label: "", colour: "bad", points: doubts });
  }
  const promoted = new Set(overview.promoted);
  const sale = path((each) => promoted.has(each.round) ? inside(each.price) : undefined);
  if (sale.length) {
    series.push({ kind: "triangles", name: "Promotion", label: "", colour: "good", points: sale });
  }
  const y = { title: "Price", format: (price) => format.price(price, settings), ...limits };
  const isAway = history.some((each) => each.unavailable.length);
  const caption = [
    isAway && "A competitor's line breaks where it had nothing to sell.",
    doubts.length && " A doubted price is kept, but not learnt from.",
    sale.length && " The prices in a promotion were yours, and the other charts leave them out.",
    thinning(overview),
    note,
  ].filter(Boolean);
  return card(
    "history",
    "Prices over time",
    chart("Your price and your competitors', by round").draw({ x: timeAxis(quote.round), y, series }),
    caption.length > 0 && h("p.caption", caption),
  );
}
