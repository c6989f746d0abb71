// Own and competitors' prices over time.

import { chart } from "../shared/chart.js";
import { card, h } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { seriesColour } from "../shared/palette.js";
import { thinning, withoutFreaks } from "./extent.js";

// With no time given, a date is read as UTC, and the axis is local.
const position = (round) => (typeof round === "string" ? Date.parse(`${round}T00:00`) : round);
const day = new Intl.DateTimeFormat("en-US", { dateStyle: "medium" }).format;

export function historyCard(overview) {
  const { history, settings, quote } = overview;
  const path = (priceIn) =>
    history
      .map((each) => ({ x: position(each.round), y: priceIn(each) }))
      .filter(({ y }) => typeof y === "number");
  const rivals = settings.competitors.map((name, index) => ({
    kind: "thin",
    name,
    colour: seriesColour(1 + (index % 5)),
    points: path((each) => each.competitor_prices[name]),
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
  const prices = series.flatMap(({ points }) => points.map(({ y }) => y));
  const { note, ...limits } = withoutFreaks(prices, [quote.price]);
  const x = typeof quote.round === "string"
    ? { title: "On", format: day, dated: true }
    : { title: "Round", format: format.round, whole: true };
  const y = { title: "Price", format: format.price, ...limits };
  const caption = thinning(overview) + note;
  return card(
    "history",
    "Prices over time",
    chart("Your price and your competitors', by round").draw({ x, y, series }),
    caption !== "" && h("p.caption", caption),
  );
}
