// The first page: what the shop has gained, what needs attention, and the catalogue.

import { button, fill, h } from "../shared/dom.js";
import { session } from "./api.js";
import { attentionCard } from "./attention.js";
import { catalogueCard, firstPage } from "./catalogue.js";
import { impactCards } from "./impact.js";
import { createProduct } from "./settings.js";
import { misfitsCard } from "./stock.js";
import { shopStatus } from "./shop-status.js";
import { undeclaredSales } from "./undeclared.js";
import { uploadHistory } from "./upload.js";
import { welcomeView } from "./welcome.js";

export async function shopView() {
  const first = await firstPage();
  if (!first.total) return [shopStatus(), welcomeView()];
  const attention = attentionCard((concern) => catalogue.narrowTo({ concern }));
  const impact = impactCards(first.state, (group) => catalogue.narrowTo({ group }));
  const misfits = misfitsCard();
  const warning = h("div.slot");
  const catalogue = catalogueCard(first, onListing, impact.renew);
  function onListing(listing) {
    attention.show(listing);
    misfits.show(listing);
    const words = listing.warning?.message;
    fill(warning, words && h("section.notice.warning", { "aria-label": "Warning" }, words));
  }
  return [
    h("div.row.spread.heading", h("h1", "Your shop"), actions()),
    shopStatus(),
    warning,
    undeclaredSales(first, 1),
    h("div.shop", impact.gain, h("div.beside", impact.groups, attention.element)),
    misfits.element,
    catalogue.element,
  ];
}

function actions() {
  const promotions = h("a.action.plain", { href: "#promotions" }, "Promotions");
  const proposals = h("a.action.plain", { href: "#proposals" }, "Proposals");
  const priceList = h("a.action", { href: "#price-list" }, "Price list");
  if (session.isReadOnly) return h("div.row", promotions, proposals, priceList);
  return h(
    "div.row",
    button("Import history", () => uploadHistory()),
    button("New product", createProduct),
    promotions,
    proposals,
    priceList,
  );
}
