// The latest quotes that a shop asked for, beside what it then charged.

import { card, h, table } from "../shared/dom.js";
import * as format from "../shared/format.js";

export const QUOTES_SHOWN = 5;

const COLUMNS = [
  { title: "Round", cell: (each) => format.round(each.round) },
  { title: "Quoted", numeric: true, cell: (each) => format.price(each.price, each.settings) },
  { title: "Charged", numeric: true, cell: (it) => format.price(it.price_charged, it.settings) },
  { title: "Expected demand", numeric: true, cell: (each) => format.amount(each.expected_demand) },
  { title: "Sold", numeric: true, cell: (each) => format.amount(each.demand) },
];

export function quoteLogCard(quotes) {
  const none = [
    "Prices from a downloaded price list, or from ",
    h("code", "POST /price"),
    ", appear here. Viewing this page adds none.",
  ];
  const body = quotes.length
    ? table("Latest quotes", COLUMNS, quotes)
    : h("p.placeholder", h("span", none));
  return card("half", "Latest quotes", body);
}
