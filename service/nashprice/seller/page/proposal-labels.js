// The words for a proposal's state, and for what became of each of its prices.

import { h } from "../shared/dom.js";

const STATES = {
  draft: ["Waiting", ".info"],
  approved: ["Approved", ".good"],
  pushed: ["Pushed", ".good"],
  partly_pushed: ["Partly pushed", ".warning"],
  undone: ["Undone", ""],
  superseded: ["Superseded", ""],
};
const STATUSES = {
  proposed: ["Proposed", ""],
  left_out: ["Left out", ""],
  approved: ["Approved", ".good"],
  pushing: ["Being written", ".warning"],
  pushed: ["In the shop", ".good"],
  changed_in_shop: ["Changed by someone", ".warning"],
  held: ["Held back", ".warning"],
  failed: ["Refused", ".failure"],
  undoing: ["Being put back", ".warning"],
  undone: ["Put back", ""],
};

const badge = ([text, kind]) => h(`span.badge${kind}`, text);
const dateAndTime = new Intl.DateTimeFormat("en-US", { dateStyle: "medium", timeStyle: "short" });

export function stateBadge({ state, unfinished }) {
  return badge(unfinished ? [`Unfinished ${unfinished}`, ".warning"] : STATES[state]);
}

export function statusBadge({ status }) {
  return badge(STATUSES[status]);
}

export function moment(at) {
  return h("time", { datetime: at }, dateAndTime.format(new Date(at)));
}
