// What needs a seller's attention, most valuable first.

import { button, card, fill, h } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { CONCERNS, productLink } from "./labels.js";

const ALL_WELL = "Nothing does. Every product has a cost, and none is below it, held at a bound, " +
  "doubted or stalled.";

/** `show(listing)` fills the card. `narrow(concern)` lists a concern's products. */
export function attentionCard(narrow) {
  const body = h("div.scrolling");
  let shown = null;

  function show({ attention, pending, dated }) {
    const news = JSON.stringify([attention, pending > 0, dated]);
    // Drawing it again would take the focus from someone who is reading it.
    if (news === shown || (pending && body.contains(document.activeElement))) return;
    shown = news;
    const nothing = pending ? "Checking your products…" : ALL_WELL;
    const list = h("ol.concerns", attention.map((each) => entry(each, dated, narrow)));
    fill(body, attention.length ? list : h("p.muted", nothing));
  }
  return { element: card("attention", "Needs attention", body), show };
}

function entry({ concern, products, revenue, worst }, dated, narrow) {
  const { title, advice } = CONCERNS[concern];
  const all = button(format.count(products, "product"), () => narrow(concern), "link");
  all.setAttribute("aria-label", `${title}: list ${all.textContent}`);
  const more = products > worst.length && "…";
  return h(
    "li",
    h("div.row.spread", h("h3", title), all),
    h("p.caption", `${format.total(revenue)} of revenue a ${dated ? "day" : "round"}. ${advice}`),
    h("div.worst", worst.map(({ product, title }) => productLink(product, title)), more),
  );
}
