// What the demand chart and the profit chart share.

import { money } from "../shared/format.js";

export const PRICE = { title: "Your price", format: money };

/** The rule at which sales jump, if they do. */
export function stepRule({ step_at: x }) {
  return x === null ? [] : [{ x, name: `Cheapest competitor ${money(x)}` }];
}

/** The series that the model gives for a `quantity`: "demand" or "profit". */
export function modelled(now, whatIf, quantity) {
  if (!now.curve.length) return [];
  const line = ({ curve }) =>
    curve.map((each) => ({ x: each.price, y: each[quantity].expected, dashed: each.extrapolated }));
  const chosen = (outlook) => line(outlook).filter(({ x }) => x === outlook.quote.price);
  const band = now.curve.map((each) => ({ x: each.price, ...each[quantity] }));
  return [
    { kind: "line", name: "Expected", colour: "accent", points: line(now) },
    { kind: "band", name: "90% band", colour: "accent", points: band },
    { kind: "marker", name: "Next price", colour: "accent", points: chosen(now) },
    whatIf && { kind: "line", name: "What if", colour: "what-if", points: line(whatIf) },
    whatIf && { kind: "marker", label: "What-if price", colour: "what-if", points: chosen(whatIf) },
  ].filter(Boolean);
}
