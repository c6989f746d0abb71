// The price for the next round, and what set it.

import { button, card, figures, h } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { session } from "./api.js";
import { backdate } from "./backdating.js";
import { reasonList } from "./labels.js";

export function priceCard(overview) {
  const { quote, history, settings, held, base_price: base } = overview;
  const dated = (label, name) => {
    const { since } = held[name].at(-1);
    return since === null ? label : `${label}, since ${format.round(since)}`;
  };
  const last = history.at(-1)?.price;
  const round = typeof quote.round === "string"
    ? quote.round
    : `round ${format.round(quote.round)}`;
  const price = (value) => format.price(value, settings);
  const { tax_rate: tax, fee_rate: fee, unit_cost: cost, revenue_weight: weight } = settings;
  const unitProfit = quote.price / (1 + tax) - fee * quote.price - cost;
  const moved = () => `${format.change(quote.price, last)} on the last, ${price(last)}`;
  return card(
    "price",
    `Price for ${round}`,
    h(
      "div.row.headline",
      h("p.large", price(quote.price)),
      last > 0 && h("p.muted", quote.price === last ? "the same as the last" : moved()),
    ),
    figures([
      quote.expected_demand !== null && ["Expected demand", format.amount(quote.expected_demand)],
      quote.expected_profit !== null && ["Expected profit", format.money(quote.expected_profit)],
      [dated("Unit cost", "unit_cost"), format.money(cost)],
      cost > 0 && [tax || fee ? "Unit profit, net" : "Unit profit", format.money(unitProfit)],
      base !== null && [dated("Base price", "base_price"), price(base)],
      weight > 0 && ["Weight on revenue", format.percent(weight)],
    ]),
    history.length > 0 && !session.isReadOnly &&
      button("Correct a past cost or base price", () => backdate(overview), "link"),
    h("h3", "Why this price"),
    reasonList(quote.reasons),
  );
}
