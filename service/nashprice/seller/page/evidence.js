// Where the price effect comes from: this product, other products, or the base price.

import { card, h } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { tinted } from "../shared/palette.js";
import { intervalBar, reachOf } from "./labels.js";

const TITLE = "Where the evidence comes from";
const percent = (value) => `${format.signed(value, (size) => size.toFixed(1))}%`;

export function evidenceCard({ evidence, elasticities }) {
  if (!evidence) return card("evidence", TITLE, h("p.placeholder", "This appears with the curve."));
  const { own, borrowed, group, lenders } = evidence;
  const sources = [
    ["Its own sales", evidence.own_share, "accent"],
    ["Other products", evidence.borrowed_share, "series-2"],
    ["Assumed from its base price", evidence.assumed_share, "line-strong"],
  ];
  const slice = ([, share, colour]) => {
    const element = tinted(h("span"), colour);
    element.style.flexGrow = share;
    return element;
  };
  const entry = ([name, share, colour]) =>
    h("li", tinted(h("span.swatch.marker"), colour), `${name} ${format.percent(share)}`);
  const views = [
    ["Own sales alone", own],
    borrowed && ["Without its sales", borrowed],
    ["Together", elasticities?.own],
  ].filter(Boolean);
  const reach = reachOf(views.map(([, each]) => each));
  const row = ([name, each]) =>
    h(
      "tr",
      h("th", { scope: "row" }, name),
      h("td", each && intervalBar(each, reach)),
      h("td.numeric", each ? h("strong", percent(each.value)) : "Unknown"),
    );
  const lending = group === null
    ? "Give it a group, and it will learn from your other grouped products."
    : ["In the group ", h("bdi", group), `, it learns from ${format.count(lenders, "product")}.`];
  return card(
    "evidence",
    TITLE,
    h("div.shares", { "aria-hidden": "true" }, sources.map(slice)),
    h("ul.legend", sources.map(entry)),
    h("h3", "A 1% rise in price moves sales by"),
    h("table", h("tbody", views.map(row))),
    h("p.caption", "Bars are 90% intervals. ", lending),
  );
}
