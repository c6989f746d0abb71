// The price for the next round, and what set it.

import { card, figures, h } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { reasonList } from "./labels.js";

const NO_COST = {
  message: "No unit cost is set, so profit here means revenue. Set it under Settings.",
};

export function priceCard({ quote, history, settings }) {
  const last = history.at(-1)?.price;
  const round = typeof quote.round === "string"
    ? quote.round
    : `round ${format.round(quote.round)}`;
  return card(
    "price",
    `Price for ${round}`,
    h(
      "div.row.headline",
      h("p.large", format.price(quote.price)),
      last > 0 &&
        h("p.muted", `${format.change(quote.price, last)} on the last, ${format.price(last)}`),
    ),
    figures([
      quote.expected_demand !== null && ["Expected demand", format.amount(quote.expected_demand)],
      quote.expected_profit !== null && ["Expected profit", format.money(quote.expected_profit)],
      ["Unit cost", format.price(settings.unit_cost)],
    ]),
    h("h3", "Why this price"),
    reasonList(settings.unit_cost ? quote.reasons : [...quote.reasons, NO_COST]),
  );
}
