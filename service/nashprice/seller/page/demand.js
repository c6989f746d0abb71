// The fitted demand curve, over the observations.

import { chart } from "../shared/chart.js";
import { card, fill, h } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { modelled, PRICE, stepRule } from "./curves.js";
import { roomyRange, thinning, withoutFreaks } from "./extent.js";
import { checkbox } from "./fields.js";

/** `draw(whatIf)` draws the chart, with a what-if beside today unless that is null. */
export function demandCard(overview, unlearnt) {
  const plot = chart("Demand against your price");
  const caption = h("p.caption");
  const { curve } = overview;
  const canAdjust = curve.length > 0;
  let [isAdjusted, compared] = [canAdjust, null];

  function draw(whatIf) {
    compared = whatIf;
    const seen = observed(overview, isAdjusted, unlearnt);
    const points = seen.flatMap((each) => each.points);
    const chosen = [overview, whatIf].filter(Boolean).map((each) => each.quote.price);
    const { min, max } = roomyRange(points.map((each) => each.x), chosen);
    const within = (each) => each.price >= min && each.price <= max;
    const fitted = [curve, whatIf?.curve ?? []].flat().filter(within);
    const means = fitted.map((each) => each.demand.expected);
    const { note, ...y } = withoutFreaks(points.map((each) => each.y), means);
    // An adjusted dot can lie a little below 0, which is not worth a whole tick of the axis.
    const lowest = Math.min(...points.map((each) => each.y), ...means);
    if (lowest < 0) y.min ??= lowest;
    plot.draw({
      x: { ...PRICE, min, max },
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

function observed({ history, explained }, isAdjusted, unlearnt) {
  const points = history
    .map((each, at) => ({ x: each.price, y: isAdjusted ? explained[at].adjusted : each.demand, each }))
    .filter(({ each }) => !unlearnt.has(each.round))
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
