// How strongly each price moves demand, and how well the model predicts.

import { card, h, table } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { intervalBar, reachOf } from "./labels.js";

const percent = (value) => `${format.signed(value)}%`;

export function elasticityCard({ elasticities, fit_quality: quality, step }) {
  if (!elasticities) {
    return card("half", "Elasticities", h("p.placeholder", "These appear with the demand curve."));
  }
  const rivals = Object.entries(elasticities.competitors).map((
    [name, each],
  ) => [h("bdi", name), each]);
  const rows = [["Your price", elasticities.own], ...rivals];
  const reach = reachOf(rows.map(([, each]) => each));
  const columns = [
    { title: "A 1% rise in", cell: ([name]) => name },
    {
      title: "Moves demand by",
      numeric: true,
      cell: ([, each]) => (each ? h("strong", percent(each.value)) : "Unknown"),
    },
    {
      title: "90% interval",
      numeric: true,
      cell: ([, each]) => each && `${percent(each.low)} to ${percent(each.high)}`,
    },
    { title: "", cell: ([, each]) => each && intervalBar(each, reach) },
  ];
  return card(
    "half",
    "Elasticities",
    table("Elasticities", columns, rows),
    step && h("p", jump(step.factor)),
    h(
      "p.caption",
      `Measured at your average price, ${format.money(elasticities.price)}. `,
      quality && accuracy(quality),
    ),
  );
}

function jump({ value, low, high }) {
  const [times, least, most] = [value, low, high].map(format.amount);
  return `Being the cheapest multiplies sales by ${times} (${least} to ${most}).`;
}

function accuracy({ held_out: rounds, rmse, mean_rmse: plain }) {
  return (
    `Tested on the latest ${format.count(rounds, "round")}, a fit that had not seen them missed ` +
    `demand by ${format.amount(rmse)} (root mean square). The plain average missed by ${
      format.amount(plain)
    }.`
  );
}
