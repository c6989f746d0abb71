// What the service has earned. The report can be slow, so it loads apart from the rest.

import { chart } from "../shared/chart.js";
import { button, card, failure, figures, fill, h } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { latestOnly } from "../shared/http.js";
import { api } from "./api.js";
import { intervalBar, reachOf, reasonList } from "./labels.js";
import { position, timeAxis } from "./timeline.js";

const TITLE = "Gain over your base prices";
const VERDICTS = {
  gain: ["good", "A gain"],
  loss: ["failure", "A loss"],
  cannot_tell: ["plain", "An estimate: too soon to tell"],
};
const BASES = { model: "Random tests", holdout: "Holdout" };
const money = (value) => format.signed(value, format.total);
const percent = (value) => `${format.signed(value, (size) => size.toFixed(1))}%`;
const range = ({ low, high }, show) => `${show(low)} to ${show(high)}`;

// Outlives the view: a large shop's report is too slow to work out after each look at a product.
let kept = null;

function report(state) {
  if (kept?.state !== state) {
    const asked = (kept = { state, reply: api.impact() });
    asked.reply.catch(() => (asked.state = null));
  }
  return kept.reply;
}

/** For that `state` of the shop, until `renew()`. `narrow(group)` lists a group's products. */
export function impactCards(state, narrow) {
  const [gain, groups] = [h("div.slot"), h("div.slot")];
  const latest = latestOnly();
  function only(body) {
    fill(gain, card("gain", TITLE, body));
    fill(groups);
  }
  function show(impact) {
    fill(gain, card("gain", TITLE, impact.gain ? measured(impact) : notYet(impact)));
    fill(groups, groupsCard(impact.groups, narrow));
  }
  function load() {
    only(h("p.placeholder", "Working out the gain…"));
    latest(() => report(state), show, (error) => only(failure(error, load)));
  }
  function renew() {
    kept = null;
    load();
  }
  load();
  return { gain, groups, renew };
}

function notYet({ verdict, summary, warnings, holdout }) {
  const notes = warnings.length > 0 && reasonList(warnings);
  if (verdict !== "no_data") return [h("p.placeholder", summary), notes];
  const list = h("a", { href: "#price-list" }, "price list");
  return [
    h("p.muted", "There is nothing to measure until new prices have been on sale."),
    h(
      "ol.steps",
      h("li", h("p", "Review the ", list, ", and upload it to your shop.")),
      h("li", h("p", "A week later, import the latest orders.")),
      h("li", h("p", "See here what those prices earned or lost, tests included.")),
    ),
    h("p.caption", "With a connected shop, approve a proposal instead. A platform starts with its first quote and report."),
    notes,
    holdout?.cost > 0 && proof(holdout),
  ];
}

function measured(impact) {
  const { verdict, gain, gain_percent: share, since, until, warnings, holdout } = impact;
  const { followed_share: followed, gain_if_followed: missed } = impact;
  const isNil = gain.low === 0 && gain.high === 0;
  const [tone, words] = isNil ? ["plain", "At base prices"] : VERDICTS[verdict];
  // It explains a figure that has no verdict, so it is no cause for alarm.
  const caveat = warnings.find(({ code }) => code === "model_basis");
  const alarms = warnings.filter((each) => each !== caveat);
  const rounds = typeof since === "string" ? "From" : "Rounds";
  return [
    h(
      "div.row.headline",
      h(`p.large.${tone}`, money(gain.value)),
      share && h("p.share", percent(share.value)),
      h(`span.badge.${tone}`, words),
      h("p.caption.period", `${rounds} ${format.round(since)} to ${format.round(until)}`),
    ),
    figures([
      ["90% interval", range(gain, money)],
      ["Profit", format.total(impact.profit)],
      followed !== null && ["Quotes followed", format.percent(followed)],
      missed && followed < 0.95 && ["Had all been followed", money(missed.value)],
      impact.clearance?.gain_percent &&
      ["Takings of dated stock", percent(impact.clearance.gain_percent.value)],
      !isNil && ["Measured by", caveat ? "The model alone" : BASES[impact.basis]],
    ]),
    alarms.length > 0 && reasonList(alarms),
    caveat && !isNil && h("p.muted", caveat.message),
    impact.over_time.length > 1 && overTime(impact.over_time),
    holdout && proof(holdout),
  ];
}

function proof({ message }) {
  return h("details.caption", h("summary", "What proof would take"), message);
}

function overTime(points) {
  const band = points.map(({ round, gain }) => ({ x: position(round), y: gain.value, ...gain }));
  const zero = [band[0], band.at(-1)].map(({ x }) => ({ x, y: 0 }));
  return chart("Gain so far, by round").draw({
    x: timeAxis(points[0].round),
    y: { title: "Gain so far", format: money },
    series: [
      { kind: "line", name: "Gain so far", colour: "accent", points: band },
      { kind: "band", name: "90% band", colour: "accent", points: band },
      { kind: "dashes", colour: "muted", points: zero },
    ],
  });
}

function groupsCard(groups, narrow) {
  const known = groups.filter((each) => each.gain_percent);
  if (known.length < 2) return null;
  known.sort((a, b) => b.gain_percent.value - a.gain_percent.value);
  const reach = reachOf(known.map((each) => each.gain_percent));
  const name = (group) =>
    group === null ? "No group" : button(h("bdi", group), () => narrow(group), "link");
  const row = ({ group, verdict, gain, gain_percent: share }) =>
    h(
      "tr",
      h("th", { scope: "row" }, name(group)),
      h(
        "td",
        { title: range(share, percent) },
        intervalBar(share, reach),
        h("span.unseen", range(share, percent)),
      ),
      h("td.numeric", h(verdict === "cannot_tell" ? "span" : "strong", percent(share.value))),
      h("td.numeric.muted", money(gain.value)),
    );
  return card(
    "groups",
    "Gain by group",
    h("div.scrolling", h("table", { "aria-label": "Gain by group" }, h("tbody", known.map(row)))),
    h("p.caption", "Each bar is a 90% interval. A figure is bold only if random tests bear it out."),
  );
}
