// The stored proposals: a list of them, and one to review or to look back on.

import { button, card, failure, fill, h, table } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { api, session } from "./api.js";
import { linkToProposal } from "./navigation.js";
import { moment, stateBadge } from "./proposal-labels.js";
import { outcomeOf } from "./proposal-outcome.js";
import { ProposalReview } from "./proposal-review.js";

const COLUMNS = [
  { title: "Proposal", cell: ({ id }) => h("a", { href: linkToProposal(id) }, `Proposal ${id}`) },
  { title: "State", cell: stateBadge },
  { title: "Changes", numeric: true, cell: ({ changes }) => format.count(changes) },
  { title: "Made", cell: ({ created_at: at }) => moment(at) },
  { title: "Approved", cell: ({ approved_at: at }) => (at ? moment(at) : format.MISSING) },
];
const NONE = "A proposal is a price list that is kept until you approve it. There is none yet.";

export async function proposalsView() {
  const { items } = await api.proposals();
  const title = h("div.title", h("a", { href: "#" }, "← All products"), h("h1", "Proposals"));
  const problem = h("div.slot");
  const list = items.length ? table("Proposals", COLUMNS, items) : h("p.placeholder", NONE);
  return [
    h("div.row.spread.heading", title, !session.isReadOnly && newProposal(problem)),
    problem,
    card("proposals", "The latest", list),
  ];
}

function newProposal(problem) {
  const element = button("New proposal", make, "primary");
  async function make() {
    element.disabled = true;
    try {
      location.hash = linkToProposal((await api.propose()).id);
    } catch (error) {
      fill(problem, failure(error));
    }
    element.disabled = false;
  }
  return element;
}

export async function proposalView(id) {
  const [proposal, { is_connected: hasShop }] = await Promise.all([api.proposal(id), api.shop()]);
  const back = h("a", { href: "#proposals" }, "← All proposals");
  const title = h("div.title", back, h("div.row", h("h1", `Proposal ${id}`), stateBadge(proposal)));
  const isOpen = proposal.state === "draft" && !session.isReadOnly;
  return [
    h("div.row.spread.heading", title),
    isOpen ? new ProposalReview(proposal, hasShop).element : outcomeOf(proposal),
  ];
}
