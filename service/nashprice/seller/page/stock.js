// Stock with a last day: one product's path to it, and the shop's largest misfits.

import { chart } from "../shared/chart.js";
import { card, figures, fill, h, table } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { productLink } from "./labels.js";
import { position, timeAxis } from "./timeline.js";

const units = (value) => (value >= 10 ? format.count(value) : format.amount(Number(value.toFixed(1))));

export function stockCard({ stock, settings, quote }) {
  if (!stock) return null;
  const { at_current_price: current, under_plan: plan } = stock;
  const price = (value) => format.price(value, settings);
  const series = (name, colour, path, kind) => {
    const points = path.map((each) => ({ ...each, x: position(each.round), y: each.expected }));
    return [{ kind, name, colour, points }, { kind: "band", colour, points }];
  };
  const plot = chart("Stock, by round").draw({
    x: timeAxis(quote.round),
    y: { title: "Units in stock", format: units, min: 0 },
    series: [
      ...series("Under the plan", "accent", plan, "line"),
      ...series(`At today's price, ${price(current[0].price)}`, "series-2", current, "dashes"),
    ],
  });
  const left = ({ expected, low, high }) => [
    units(expected),
    " ",
    h("span.caption", `${units(low)} to ${units(high)}`),
  ];
  const last = plan.at(-1).price;
  const later = last !== quote.price &&
    ` If sales go as forecast, the price ends at ${price(last)}. Each step is decided on the day.`;
  return card(
    "stock",
    "Stock",
    figures([
      ["On hand", units(quote.stock)],
      ["Sell by", format.round(settings.sell_by)],
      ["Left at today's price", left(current.at(-1))],
      ["Left under the plan", left(plan.at(-1))],
    ]),
    plot,
    h("p.caption", "Each band is a 90% interval.", later),
  );
}

const COLUMNS = [
  { title: "Product", cell: ({ product, title }) => productLink(product, title) },
  { title: "Stock", numeric: true, cell: ({ stock }) => units(stock) },
  { title: "Sell by", cell: (each) => format.round(each.sell_by) },
  {
    title: "At its next price",
    cell: ({ runs_out: day, leftover }) =>
      day === null
        ? [h("span.badge.warning", "Left over"), ` about ${units(leftover)}`]
        : [h("span.badge.info", "Runs out"), ` about ${format.round(day)}`],
  },
  { title: "At stake", numeric: true, cell: ({ money }) => format.total(money) },
];

/** `show(listing)` fills the slot, which stays empty while every stock fits its season. */
export function misfitsCard() {
  const element = h("div.slot");
  let shown = null;

  function show({ stock }) {
    const news = JSON.stringify(stock);
    if (news === shown) return;
    shown = news;
    const about = `${format.count(stock.left_over, "product")} will have stock left over, and ` +
      `${format.count(stock.running_out)} will run out early. At stake is what the leftovers, or ` +
      "the missed sales, would take at that price beyond their salvage value.";
    const title = "Stock against its date";
    const rows = table(title, COLUMNS, stock.worst);
    fill(element, stock.worst.length > 0 && card("misfits", title, rows, h("p.caption", about)));
  }
  return { element, show };
}
