// The fitted demand curve, over the observations.

import { chart } from "../shared/chart.js";
import { card, fill, h } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { modelled, PRICE, stepRule } from "./curves.js";
import { thinning, withoutFreaks } from "./extent.js";
import { checkbox } from "./fields.js";

/** `draw(whatIf)` draws the chart, with a what-if beside today unless that is null. */
export function demandCard(overview, doubted) {
  const plot = chart("Demand against your price");
  const caption = h("p.caption");
  const { curve } = overview;
  const canAdjust = curve.length > 0;
  let [isAdjusted, compared] = [canAdjust, null];

  function draw(whatIf) {
    compared = whatIf;
    const seen = observed(overview, isAdjusted, doubted);
    const points = seen.flatMap((each) => each.points);
    const chosen = [overview, whatIf].filter(Boolean).map((each) => each.quote.price);
    const x = priceRange(points, chosen);
    const within = (each) => each.price >= x.min && each.price <= x.max;
    const fitted = [curve, whatIf?.curve ?? []].flat().filter(within);
    const means = fitted.map((each) => each.demand.expected);
    const { note, ...y } = withoutFreaks(points.map((each) => each.y), means);
    plot.draw({
      x: { ...PRICE, ...x },
      y: { title: "Demand per round", format: format.amount, ...y },
      series: [...modelled(overview, whatIf, "demand"), ...seen],
      rules: stepRule(overview),
    });
    fill(caption, aboutDots(overview, isAdjusted), thinning(overview), note);
  }

  function onchange({ target }) {
    isAdjusted = target.checked;
    draw(compared);
  }
  const toggle = canAdjust &&
    checkbox("Adjust the dots to today's market", { checked: true, onchange });
  return { element: card("curve", "Demand", plot, toggle, caption), draw };
}

function priceRange(points, chosen) {
  const prices = points.map((each) => each.x);
  const { min = Math.min(...prices, ...chosen), max = Math.max(...prices, ...chosen) } =
    withoutFreaks(prices, chosen);
  const margin = (max - min || max || 1) / 25;
  return { min: Math.max(min - margin, 0), max: max + margin };
}

function observed({ history, explained }, isAdjusted, doubted) {
  const points = history
    .map((each, at) => ({ x: each.price, y: isAdjusted ? explained[at].adjusted : each.demand, each }))
    .filter(({ each }) => !doubted.has(each.round))
    .sort((a, b) => a.x - b.x);
  const where = (soldOut) => points.filter(({ each }) => each.sold_out === soldOut);
  return [
    {
      kind: "dots",
      name: isAdjusted ? "Rounds, adjusted" : "Rounds",
      colour: "muted",
      points: where(false),
    },
    { kind: "triangles", name: "Sold out: at least this", colour: "warn", points: where(true) },
  ].filter((each) => each.points.length);
}

function aboutDots({ curve, settings }, isAdjusted) {
  if (!curve.length) return "Each dot is a round. There is no fitted curve yet.";
  const market = [
    "traffic",
    settings.competitors.length && "competitors' prices",
    settings.context.length && "context",
  ]
    .filter(Boolean)
    .join(" and ");
  const treatment = isAdjusted
    ? "Each dot is moved by the model's estimate of that effect."
    : "The dots are sales as reported, so they need not lie on the curve.";
  return `Past rounds met different ${market}. ${treatment}`;
}
