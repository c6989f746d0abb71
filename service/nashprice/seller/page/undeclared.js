// Offer to mark the deep sales that the history shows and nobody declared.

import { button, failure, fill, h } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { latestOnly } from "../shared/http.js";
import { api, session } from "./api.js";
import { reload } from "./navigation.js";
import { addPromotion } from "./promotion-form.js";
import { inStorage } from "./storage.js";

const DISMISSED = "nashprice-not-a-sale";

// "Not a sale" changes nothing in the service, so only this browser remembers it, if it can.
const dismissed = new Set(inStorage(() => localStorage.getItem(DISMISSED))?.split("\n"));
// A cut that is still going has a later end each day.
const keyOf = ({ start, products, group }) => JSON.stringify([start, products?.[0], group]);

/** An element that fills in once the histories are read. It shows the `most` largest sales. */
export function undeclaredSales(shop, most = Infinity) {
  const element = h("div.slot");
  const latest = latestOnly();
  const fail = (error) => fill(element, failure(error, load));
  function load() {
    latest(api.undeclared, (offers) => offers.pending ? goOn() : show(offers.items), fail);
  }
  function goOn() {
    if (element.isConnected) load();
  }
  function show(all) {
    const offers = all.filter((each) => !dismissed.has(keyOf(each)));
    const dismiss = (offer) => () => {
      dismissed.add(keyOf(offer));
      inStorage(() => localStorage.setItem(DISMISSED, [...dismissed].join("\n")));
      show(all);
      (element.querySelector("button") ?? document.querySelector("h1")).focus();
    };
    const more = offers.length > most &&
      h("a", { href: "#promotions" }, `See ${format.count(offers.length - most)} more.`);
    fill(element, offers.slice(0, most).map((each) => notice(each, shop, dismiss(each), more)));
  }
  load();
  return element;
}

function notice(offer, shop, dismiss, more) {
  // Only the seller knows when a sale that is still on will end.
  const draft = { ...offer, name: `Sale of ${offer.start}`, end: offer.is_over ? offer.end : null };
  const mark = button("Mark as a promotion", () => addPromotion(draft, shop, reload));
  return h(
    "section.notice.info.offer",
    { "aria-label": "Undeclared sale" },
    h(
      "p",
      h("strong", offer.is_over ? "Was this a sale? " : "Is this a sale? "),
      evidence(offer),
      " Unless it is marked, its crowd may be taken for the effect of an everyday price. ",
      more,
    ),
    !session.isReadOnly && h("div.row", mark, button("Not a sale", dismiss, "link")),
  );
}

function evidence({ start, end, products, group, on_sale: count, discount, is_over: isOver }) {
  const [first, last] = [start, end].map((each) =>
    typeof each === "string" ? each : `round ${format.round(each)}`
  );
  const span = start === end ? `On ${first}` : `From ${first} through ${last}`;
  let what = products ? format.count(count, "product") : "the whole shop";
  if (products?.length === 1) what = h("bdi", products[0]);
  if (group !== null) what = ["the group ", h("bdi", group)];
  const depth = ` sold at about ${format.percent(discount)} below the usual price.`;
  if (isOver) return [span, ", ", what, depth];
  return [`Since ${first}, `, what, products?.length > 1 ? " have" : " has", depth];
}
