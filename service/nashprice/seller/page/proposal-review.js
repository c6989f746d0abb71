// Review a draft, untick or retype some of its prices, and approve it.

import { button, failure, fill, h } from "../shared/dom.js";
import { latestOnly } from "../shared/http.js";
import { api } from "./api.js";
import { reload } from "./navigation.js";
import { keyOf, Line } from "./review-line.js";
import { totalsOf } from "./review-tables.js";
import { byName, matchingLines, refusalOf, tallyOf } from "./review.js";

const EDITING_MS = 300;

/**
 * Each edit is sent as a dry run of the approval. Until its reply is drawn there is no approving,
 * so only prices that were shown can be approved.
 */
export class ProposalReview {
  #proposal;
  #lines;
  #latest = latestOnly();
  #count = h("strong");
  #totals = h("div.totals");
  #outcome = h("div", { role: "status" });
  #tables = h("div.stack");
  #approve;
  #search = h("input", {
    type: "search",
    placeholder: "Search the proposal",
    "aria-label": "Search the proposal",
    oninput: () => this.#drawLines(),
  });

  constructor(proposal, hasShop) {
    const items = byName(proposal.items);
    this.#proposal = proposal;
    this.#lines = new Map(
      proposal.lines.map((each) => [keyOf(each), new Line(each, items, () => this.#check())]),
    );
    this.#approve = button(hasShop ? "Approve and push" : "Approve", () => this.#send(), "primary");
    this.element = h(
      "div.stack.price-list",
      h("section.card", { "aria-label": "Totals" }, this.#totals),
      h(
        "section.card.download",
        { "aria-label": "Approval" },
        h("div.row.spread", this.#search, h("p", this.#count), this.#approve),
        this.#outcome,
      ),
      this.#tables,
    );
    fill(this.#totals, totalsOf(proposal.totals, this.#unit));
    this.#drawLines();
    this.#check(); // A rule or a price may have changed since it was proposed.
  }

  get #unit() {
    return this.#proposal.round ? "day" : "round";
  }

  #where(keep) {
    return [...this.#lines.values()].filter(keep);
  }

  #drawLines() {
    const lines = [...this.#lines.values()];
    fill(this.#tables, matchingLines(lines, this.#search.value, this.#unit, () => this.#check()));
  }

  #edits() {
    const typed = this.#where((line) => line.isTicked && line.typed !== null);
    return {
      skip: this.#where((line) => !line.isTicked).flatMap((line) => line.proposed.products),
      prices: Object.fromEntries(typed.map((line) => [line.first.product, line.typed])),
    };
  }

  #check() {
    this.#approve.disabled = true;
    this.#totals.setAttribute("aria-busy", "true");
    fill(this.#outcome);
    fill(this.#count, "Checking the prices…");
    const load = () => api.approve(this.#proposal.id, { ...this.#edits(), dry_run: true });
    const fail = (error) => {
      fill(this.#count, "It cannot be approved");
      fill(this.#outcome, failure(error, reload));
    };
    this.#latest(load, (checked) => this.#show(checked), fail, EDITING_MS);
  }

  #show(checked) {
    // A product that was deleted since is missing from the reply.
    const items = byName([...this.#proposal.items, ...checked.items]);
    for (const reply of checked.lines) {
      const line = this.#lines.get(keyOf(reply));
      if (line?.isTicked) line.update(reply, items);
    }
    fill(this.#totals, totalsOf(checked.totals, this.#unit)).removeAttribute("aria-busy");
    const lines = [...this.#lines.values()];
    const refusal = refusalOf(lines);
    fill(this.#count, tallyOf(lines));
    fill(this.#outcome, refusal);
    this.#approve.disabled = refusal !== null;
  }

  async #send() {
    this.#approve.disabled = this.element.inert = true;
    fill(this.#count, "Approving…");
    try {
      await api.approve(this.#proposal.id, this.#edits());
    } catch (error) {
      // If only the shop failed, the approval is stored, and its page says how to go on.
      if (error.status !== 502) {
        fill(this.#count);
        fill(this.#outcome, failure(error));
        this.#approve.disabled = this.element.inert = false;
        return this.#approve.focus();
      }
    }
    return reload();
  }
}
