// For the first page: when the connected shop was last synced, and what waits for a person.

import { failure, fill, h } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { api } from "./api.js";
import { linkToProposal } from "./navigation.js";
import { moment } from "./proposal-labels.js";

/** An element that fills itself in. It stays empty with no shop and no proposal waiting. */
export function shopStatus() {
  const element = h("div.slot");
  api.shop().then(
    (status) =>
      fill(
        element,
        status.is_connected && lastSync(status),
        status.failed.map(failed),
        status.waiting.map(waiting),
      ),
    (error) => fill(element, failure(error)),
  );
  return element;
}

function lastSync({ synced_at: at, last_day: day, error }) {
  const when = at
    ? ["Last synced with the shop on ", moment(at), `, with orders through ${day}.`]
    : "The shop has not been synced yet.";
  const label = { "aria-label": "Last sync" };
  if (!error) return h("section.caption", label, when);
  return h("section.notice.warning", label, h("p", h("strong", error), " ", when));
}

function failed({ id, error }) {
  const words = [h("strong", `Proposal ${id} did not reach the shop in full. `), error];
  return notice("warning", `Proposal ${id} failed`, words, id, "See why");
}

function waiting({ id, changes, created_at: at }) {
  const what = `It has ${format.count(changes, "price change")}, and was made on `;
  const words = [h("strong", `Proposal ${id} waits for you. `), what, moment(at), "."];
  return notice("info", `Proposal ${id} waits`, words, id, "Review");
}

function notice(kind, label, words, id, action) {
  const link = h("a.action.plain", { href: linkToProposal(id) }, action);
  return h(`section.notice.offer.${kind}`, { "aria-label": label }, h("p", words), link);
}
