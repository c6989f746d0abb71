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
  cannot_tell: ["info", "Too soon to tell"],
};
const money = (value) => format.signed(value, format.total);
const percent = (value) => `${format.signed(value, (size) => size.toFixed(1))}%`;
const range = ({ low, high }, show) => `${show(low)} to ${show(high)}`;

/** `narrow(group)` lists a group's products. */
export function impactCards(narrow) {
  const cards = h("div.impact");
  const latest = latestOnly();
  const only = (body) => fill(cards, card("gain", TITLE, body));
  const show = (impact) => fill(cards, gainCard(impact), groupsCard(impact.groups, narrow));
  function load() {
    only(h("p.placeholder", "Working out the gain…"));
    latest(api.impact, show, (error) => only(failure(error, load)));
  }
  load();
  return cards;
}

function gainCard(impact) {
  const { verdict, summary, gain, gain_percent: share, warnings, holdout } = impact;
  const notes = [warnings.length > 0 && reasonList(warnings)];
  if (!gain) return card("gain", TITLE, h("p.placeholder", summary), notes);
  const [tone, words] = VERDICTS[verdict] ?? VERDICTS.cannot_tell;
  const { followed_share: followed, gain_if_followed: missed } = impact;
  return card(
    "gain",
    TITLE,
    h(
      "div.row.headline",
      h(`p.large.${tone}`, money(gain.value)),
      share && h("p.share", percent(share.value)),
      h(`span.badge.${tone}`, words),
    ),
    figures([
      ["90% interval", range(gain, money)],
      ["Profit", format.total(impact.profit)],
      followed !== null && ["Quotes followed", format.percent(followed)],
      missed && followed < 0.95 && ["Had all been followed", money(missed.value)],
      ["Measured by", impact.basis === "holdout" ? "Holdout" : "Model"],
    ]),
    impact.over_time.length > 1 && overTime(impact.over_time),
    h("p.caption", summary, holdout && ` ${holdout.message}`),
    notes,
  );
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
  const row = ({ group, gain, gain_percent: share }) =>
    h(
      "tr",
      h("th", { scope: "row" }, name(group)),
      h(
        "td",
        { title: range(share, percent) },
        intervalBar(share, reach),
        h("span.unseen", range(share, percent)),
      ),
      h("td.numeric", h("strong", percent(share.value))),
      h("td.numeric.muted", money(gain.value)),
    );
  return card(
    "groups",
    "Gain by group",
    h("div.scrolling", h("table", { "aria-label": "Gain by group" }, h("tbody", known.map(row)))),
    h("p.caption", "Each bar is a 90% interval. One that crosses the line may be no gain."),
  );
}
