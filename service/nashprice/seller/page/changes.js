// The latest changes to a product's settings and past rounds, and who made them.

import { card, failure, fill, h, table } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { api } from "./api.js";
import { moment } from "./proposal-labels.js";

const CHANGES_SHOWN = 5;

const COLUMNS = [
  { title: "When", cell: ({ changed_at: at }) => moment(at) },
  { title: "Who", cell: ({ actor }) => h("bdi.actor", actor ?? format.MISSING) },
  { title: "What", cell: summary },
  { title: "Before and after", cell: details },
];

/** It fills itself in, so that the price does not wait for it. */
export function changesCard(product) {
  const body = h("div", h("p.placeholder", "Loading…"));
  const none = h("p.placeholder", "Changes to its settings and past rounds will appear here.");
  api.changes(product, CHANGES_SHOWN).then(
    ({ items }) => fill(body, items.length ? table("Latest changes", COLUMNS, items) : none),
    (error) => fill(body, failure(error)),
  );
  return card("changes", "Latest changes", body);
}

function summary({ kind, action, name, round }) {
  if (kind === "proposal") return `Proposal ${name} ${action}`;
  if (kind === "observation") {
    return `Round ${format.round(round)} ${action === "changed" ? "corrected" : action}`;
  }
  if (action !== "changed") return `Product ${action}`;
  return round === null ? "Settings changed" : `Settings changed from round ${format.round(round)}`;
}

function details({ kind, action, before, after }) {
  if (kind === "observation" && action === "deleted") {
    return `Had sold ${format.amount(before.demand)} at ${format.money(before.price)}`;
  }
  const fields = action === "changed" ? Object.keys(after) : [];
  const line = (name) =>
    h("div", h("code", name), " ", h("bdi", text(before[name])), " → ", h("bdi", text(after[name])));
  return fields.length ? h("div", fields.map(line)) : format.MISSING;
}

function text(value) {
  if (value === null) return "none";
  if (typeof value !== "object") return String(value);
  const parts = Array.isArray(value) ? value : Object.entries(value).map((pair) => pair.join(" "));
  return parts.join(", ") || "none";
}
