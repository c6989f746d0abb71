// A product among its siblings: where its lost buyers go, and what ties its price to theirs.

import { card, h } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { productLink } from "./labels.js";

/** Null for a product that stands alone. */
export function shelfCard({ settings, variants }, { switching }) {
  const { group, family, dearer_than: cheaper } = settings;
  const parts = [
    group !== null && switchers(group, switching),
    family !== null && variantsOf(family, variants),
    cheaper !== null && part("Kept dearer than", h("p", productLink(cheaper))),
  ].filter(Boolean);
  return parts.length > 0 && card("shelf", "On its shelf", h("div.parts", parts));
}

function part(title, ...body) {
  return h("div.part", h("h3", title), body);
}

function switchers(group, switching) {
  const title = "Buyers who switch";
  if (!switching) {
    return part(title, h("p.muted", "This is learnt with the demand curve, by the adaptive policy."));
  }
  const [share, least, most] = [switching.value, switching.low, switching.high].map(format.percent);
  return part(
    title,
    h(
      "p",
      "Of the sales that it loses to a rise in price, about ",
      h("strong", share),
      " go to something else in ",
      h("bdi", group),
      ".",
    ),
    h("p.caption", `The 90% interval is ${least} to ${most}. Its price allows for those sales.`),
  );
}

function variantsOf(family, variants) {
  const links = variants.map(({ product, title }) => productLink(product, title));
  return part(
    ["Priced as one with the family ", h("bdi", family)],
    links.length ? h("div.worst", links) : h("p.muted", "It is the only member so far."),
    h("p.caption", "Its members move together, and keep the ratios of their base prices."),
  );
}
