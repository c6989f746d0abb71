// What became of a proposal's prices, and the way to finish or undo it.

import { button, failure, fill, h, table } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { api, session } from "./api.js";
import { openDialog } from "./dialog.js";
import { titledLink } from "./labels.js";
import { reload } from "./navigation.js";
import { moment, statusBadge } from "./proposal-labels.js";

const ROWS_AT_ONCE = 100;
const SUMMARIES = {
  draft: "It waits for approval, which needs the full key.",
  approved: "Its quotes are logged. No shop is connected, so set these prices yourself.",
  pushed: "Its prices were written to the shop, and read back.",
  partly_pushed: "Some of its prices were left as they were. Each says why below.",
  undone: "The earlier prices are back, except any that someone had changed since.",
  superseded: "A newer proposal took its place, so none of its prices was used.",
};
const UNFINISHED = "It is being written to the shop, or that was interrupted.";
const UNDOING = "The prices go back to what they were before it, except those that someone has" +
  " changed since. An undone price no longer counts as a test.";

const moves = (item) => item.new_price !== item.current_price;
const figure = (title, cell) => ({ title, numeric: true, cell });
const COLUMNS = [
  { title: "Product", cell: titledLink },
  figure("Before", (item) => format.price(item.current_price)),
  figure("New", (item) => (moves(item) ? format.price(item.new_price) : format.MISSING)),
  figure("Change", (item) => moves(item) && format.change(item.new_price, item.current_price)),
  { title: "Result", cell: (it) => [statusBadge(it), it.problem && h("p.caption", it.problem)] },
];

export function outcomeOf(proposal) {
  const { state, unfinished, error, approved_at: approvedAt } = proposal;
  const problem = h("div.slot");
  const text = unfinished ? UNFINISHED : SUMMARIES[state];
  const when = approvedAt && ["Approved on ", moment(approvedAt), ". "];
  const actions = !session.isReadOnly && approvedAt && state !== "undone" &&
    h("div.row", unfinished && finish(problem), button("Undo", () => undo(proposal)));
  const kind = unfinished || state === "partly_pushed" ? "warning" : "info";
  const words = h("p", when, text, error && h("strong", ` ${error}`));
  return [
    h(`section.notice.offer.${kind}`, { "aria-label": "Outcome" }, words, actions),
    problem,
    pricesCard(proposal.items),
  ];
}

function finish(problem) {
  const element = button("Finish", send, "primary");
  function send() {
    element.disabled = true;
    api.finishPushes().then(reload, (error) => {
      fill(problem, failure(error));
      element.disabled = false;
    });
  }
  return element;
}

function undo({ id }) {
  openDialog({
    title: `Undo proposal ${id}`,
    body: h("p", UNDOING),
    action: { text: "Put the prices back" },
    submit: () => api.undo(id).then(reload),
  });
}

/** Those that need a look come first. */
function pricesCard(items) {
  const told = items.filter((item) => moves(item) || ["left_out", "held"].includes(item.status));
  if (!told.length) return h("p.placeholder", "It changes no price.");
  told.sort((a, b) => Boolean(b.problem) - Boolean(a.problem));
  const rows = table("Prices", COLUMNS, []);
  const more = button("Show more", extend);
  let shown = 0;
  function extend() {
    const next = table("Prices", COLUMNS, told.slice(shown, shown += ROWS_AT_ONCE));
    rows.tBodies[0].append(...next.tBodies[0].rows);
    more.hidden = shown >= told.length;
  }
  extend();
  const title = h("h2", `Prices (${format.count(told.length)})`);
  return h("section.card.outcomes", { "aria-label": "Prices" }, title, rows, more);
}
