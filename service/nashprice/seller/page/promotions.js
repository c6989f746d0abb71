// The sales that the seller runs: planned, current and past.

import { button, card, h, table } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { api, session } from "./api.js";
import { firstPage } from "./catalogue.js";
import { productLink } from "./labels.js";
import { reload } from "./navigation.js";
import { addPromotion, editPromotion, removePromotion } from "./promotion-form.js";
import { undeclaredSales } from "./undeclared.js";

const PRODUCTS_NAMED = 3;
const NONE = "You have declared none. Add each sale that you run, planned or past, so that its " +
  "crowd is not taken for the effect of an everyday price.";

export async function promotionsView() {
  const [all, shop] = await Promise.all([api.promotions(), firstPage()]);
  all.sort((a, b) => (a.start < b.start) - (a.start > b.start));
  const title = h("div.title", h("a", { href: "#" }, "← All products"), h("h1", "Promotions"));
  const add = button("New promotion", () => addPromotion({}, shop, reload), "primary");
  const list = all.length ? table("Promotions", columns(shop), all) : h("p.placeholder", NONE);
  return [
    h("div.row.spread.heading", title, !session.isReadOnly && add),
    card("promotions", "Your promotions", list),
    undeclaredSales(shop),
  ];
}

function columns(shop) {
  const action = (text, promotion, onclick) =>
    h("button.link", { type: "button", "aria-label": `${text} ${promotion.name}`, onclick }, text);
  const actions = (each) =>
    h(
      "div.row",
      action("Change", each, () => editPromotion(each, shop, reload)),
      action("Remove", each, () => removePromotion(each, reload)),
    );
  return [
    { title: "Name", cell: (each) => h("div.row", h("strong", h("bdi", each.name)), stage(each)) },
    { title: "From", cell: ({ start }) => format.round(start) },
    { title: "Through", cell: ({ end }) => format.round(end) },
    { title: "Covers", cell: covers },
    !session.isReadOnly && { title: "", cell: actions },
  ].filter(Boolean);
}

/** By the browser's calendar, which says nothing of numbered rounds. */
function stage({ start, end }) {
  const today = new Date().toLocaleDateString("sv"); // Swedish dates are YYYY-MM-DD.
  if (typeof start !== "string" || end < today) return null;
  return start > today ? h("span.badge", "Planned") : h("span.badge.info", "On now");
}

function covers({ products, group }) {
  if (group !== null) return ["The group ", h("bdi", group)];
  if (products === null) return "The whole shop";
  if (!products.length) return h("span.muted", "Products that were deleted");
  const more = products.length - PRODUCTS_NAMED;
  const links = products.slice(0, PRODUCTS_NAMED).map((each) => productLink(each));
  return h("div.worst", links, more > 0 && `and ${format.count(more)} more`);
}
