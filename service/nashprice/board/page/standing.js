// The round, and each seller's latest public price.

import { figures, h } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { seriesColour, tinted } from "../shared/palette.js";

export function standing(market) {
  return [roundCard(market), market.sellers.map((_, position) => sellerCard(market, position))];
}

function roundCard(market) {
  const { finished, open_round: open, rounds } = market;
  const title = finished ? "Rounds played" : "Open round";
  const outOf = rounds && `${format.count(open)} of ${format.count(rounds, "round")} closed`;
  return h(
    "section.card",
    { "aria-label": title },
    h("h2", title),
    h("p.large", format.count(open)),
    rounds && h("progress", { value: open, max: rounds, "aria-label": outOf }),
    h(
      "p.caption",
      outOf && [outOf, ".", h("br")],
      finished ? "The market has ended." : waiting(market),
    ),
  );
}

function waiting({ sellers, closes_in: seconds }) {
  const posted = sellers.filter((seller) => seller.posted).length;
  const closes = seconds === null ? "" : ` Closes within ${Math.max(Math.ceil(seconds), 1)} s.`;
  return `${posted} of ${sellers.length} have posted.${closes}`;
}

function sellerCard(market, position) {
  const seller = market.sellers[position];
  const latest = market.history.at(-1);
  const price = latest?.prices[position] ?? null;
  const swatch = tinted(h("span.swatch.marker"), seriesColour(position));
  return h(
    "section.card",
    { "aria-label": seller.name },
    h("div.row.spread", h("h2", swatch, h("bdi", seller.name)), !market.finished && badge(seller)),
    h("p.large", format.money(price)),
    figures([
      ["Nash price", format.money(seller.nash_price)],
      ["Gap", latest ? format.change(price, seller.nash_price) : format.MISSING],
    ]),
    latest?.posted[position] === false &&
      h("p.caption", "Absent from the last round, so it kept its price."),
  );
}

function badge({ posted }) {
  return posted ? h("span.badge.good", "Posted") : h("span.badge", "Waiting");
}
