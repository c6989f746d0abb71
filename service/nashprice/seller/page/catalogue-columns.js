// The catalogue's columns. One with an `order` can be sorted by.

import { h } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { CONCERNS, phaseBadge, standstillBadge, titledLink } from "./labels.js";

const figure = (title, order, cell) => ({ title, order, cell, numeric: true });

export const COLUMNS = [
  { title: "Product", order: "product", cell: titledLink },
  { title: "Group", order: "group", cell: ({ group }) => group !== null && h("bdi.muted", group) },
  figure("Base price", "base_price", (it) => h("span.muted", format.price(it.base_price, it))),
  figure("Current price", "current_price", (each) => format.price(each.current_price, each)),
  figure("Next price", "next_price", (each) => h("strong", format.price(each.next_price, each))),
  figure("Change", "change", change),
  figure("Expected gain", "gain", ({ gain }) => gain === null ? format.MISSING : signed(gain)),
  figure("Revenue", "revenue", (each) => format.total(each.revenue)),
  { title: "Notes", cell: notes },
];

function change({ next_price: next, current_price: current }) {
  return next === current ? h("span.muted", "Stays") : format.change(next, current);
}

function signed(gain) {
  return h(gain >= 0.005 ? "span.gaining" : "span", format.signed(gain, format.total));
}

function notes({ concerns, phase, ...row }) {
  const badges = concerns.map((code) => h("span.badge.warning", CONCERNS[code].title));
  const state = standstillBadge(row) || (phase === "exploration" && phaseBadge(phase));
  if (state) badges.push(state);
  return badges.length > 0 && h("div.badges", badges);
}
