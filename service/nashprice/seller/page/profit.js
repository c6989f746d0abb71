// The profit curve, with the bounds and the chosen price.

import { chart } from "../shared/chart.js";
import { card, h } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { modelled, PRICE, stepRule } from "./curves.js";

/** `draw(whatIf)` draws the chart, with a what-if beside today unless that is null. */
export function profitCard(overview) {
  const { curve, quote, settings } = overview;
  if (!curve.length) {
    const text = "The profit curve appears once there are enough rounds, at different prices.";
    return { element: card("curve", "Profit", h("p.placeholder", text)), draw() {} };
  }
  const plot = chart("Profit against your price");
  const rules = [
    { x: settings.price_min, name: `Lowest ${format.price(settings.price_min)}`, shade: "left" },
    { x: settings.price_max, name: `Highest ${format.price(settings.price_max)}`, shade: "right" },
    ...stepRule(overview),
  ].sort((a, b) => a.x - b.x);
  const caption = [
    (settings.tax_rate > 0 || settings.fee_rate > 0) && "After tax and fees. ",
    quote.phase === "exploration" && "This fit is provisional, and does not set the price yet. ",
    overview.stock && "This stock is paid for, so its takings set the price, and not this curve. ",
    "Shaded prices are outside your bounds. ",
    "A dashed line is beyond the prices tried, and so a guess.",
  ];
  function draw(whatIf) {
    const y = { title: "Profit per round", format: format.money, ...profitRange(curve, whatIf) };
    plot.draw({ x: PRICE, y, series: modelled(overview, whatIf, "profit"), rules });
  }
  return { element: card("curve", "Profit", plot, h("p.caption", caption)), draw };
}

/** Far from the data the band is huge, and below cost so is the loss. Neither may hide the peak. */
function profitRange(curve, whatIf) {
  const all = [...curve, ...(whatIf?.curve ?? [])];
  const means = all.map((each) => each.profit.expected);
  const peak = Math.max(...means);
  if (peak <= 0) return {};
  const { high } = all[means.indexOf(peak)].profit;
  const max = Math.min(Math.max(1.3 * peak, 1.15 * high), 2 * peak);
  return { min: Math.max(Math.min(...means, 0), -peak / 4), max };
}
