// Small parts that the first page and the product's view share.

import { h } from "../shared/dom.js";
import { linkTo } from "./navigation.js";
import { withLabels } from "./settings-fields.js";

/** The reasons that need attention, by their codes. */
export const CONCERNS = {
  no_unit_cost: { title: "No cost", advice: "Set a unit cost, or profit only means revenue." },
  stock_unknown: { title: "No stock known", advice: "Report the stock, or its last day is ignored." },
  cost_above_price: { title: "Cost above price", advice: "Check the cost in your export, or raise the bounds." },
  doubted_round: { title: "Doubted date", advice: "Delete that round, or take its import back." },
  below_cost: { title: "Below cost", advice: "A price rule keeps the price at a loss." },
  doubted_prices: { title: "Doubted prices", advice: "Check the feed, and correct those rounds." },
  sales_stopped: { title: "Sales stopped", advice: "Check the listing and the stock." },
  price_bound: { title: "At a bound", advice: "A wider bound may earn more." },
  shelf_losing: {
    title: "Recent loss",
    advice: "Tests showed these shelves losing money, so their prices have gone back toward the base.",
  },
};

export function productLink(product, title = null) {
  return h("a", { href: linkTo(product) }, h("bdi", title ?? product));
}

/** Its title with its name beside it, or the name alone. */
export function titledLink({ product, title }) {
  if (!title || title === product) return productLink(product);
  return h("span.titled", productLink(product, title), " ", h("bdi.caption", product));
}

/** Why the service is not setting a price, if it is not. */
export function standstillBadge({ paused, on_sale: isOnSale }) {
  if (isOnSale) return h("span.badge.info", "In a promotion");
  return paused && h("span.badge", "Paused");
}

/** An interval, on a scale that has 0 in the middle and ends at `reach`. */
export function intervalBar({ value, low, high }, reach) {
  const element = h("div.interval", { "aria-hidden": "true" });
  for (const [name, each] of Object.entries({ value, low, high })) {
    element.style.setProperty(`--${name}`, `${50 + (46 * each) / reach}%`);
  }
  return element;
}

export function reachOf(intervals) {
  return Math.max(0, ...intervals.filter(Boolean).flatMap(({ low, high }) => [-low, high])) || 1;
}

export function phaseBadge(phase) {
  return phase === "exploration"
    ? h("span.badge.info", "Exploring")
    : h("span.badge.good", "Best response");
}

export function reasonList(reasons) {
  return h("ul.reasons", reasons.map(({ message }) => h("li", withLabels(message))));
}
