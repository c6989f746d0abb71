// Small parts that the list and the product's view share.

import { h } from "../shared/dom.js";
import { withLabels } from "./settings-fields.js";

export function phaseBadge(phase) {
  return phase === "exploration"
    ? h("span.badge.info", "Exploring")
    : h("span.badge.good", "Best response");
}

export function reasonList(reasons) {
  return h("ul.reasons", reasons.map(({ message }) => h("li", withLabels(message))));
}
