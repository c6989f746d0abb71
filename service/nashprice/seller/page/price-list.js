// Review the new prices, untick or retype some, and download them. Only the download logs quotes.

import { button, failure, fill, h } from "../shared/dom.js";
import { latestOnly } from "../shared/http.js";
import { api, session } from "./api.js";
import { field, select } from "./fields.js";
import { reload } from "./navigation.js";
import { keyOf, Line } from "./review-line.js";
import { totalsOf } from "./review-tables.js";
import { byName, matchingLines, refusalOf, tallyOf } from "./review.js";
import { uploadHistory } from "./upload.js";

const EDITING_MS = 300;
const EXPORT_HINT = "Optional. From a Shopify or WooCommerce export, you get a file to upload that" +
  " changes nothing but prices.";
const DONE = "The quotes are logged. Upload the file to your shop, and come back with next" +
  " week's orders.";
const NO_DOWNLOAD = "A download logs its quotes, so it needs the full key.";

export async function priceListView() {
  const title = h("div.title", h("a", { href: "#" }, "← All products"), h("h1", "Price list"));
  const upload = button("Import latest orders", () => uploadHistory(null, reload));
  const heading = h("div.row.spread.heading", title, !session.isReadOnly && upload);
  const list = await api.priceList({ dry_run: true });
  if (!list.items.length) {
    return [heading, h("p.placeholder", "Import your orders, and new prices appear here.")];
  }
  return [heading, new Review(list).element];
}

/**
 * Each edit is sent as a dry run, whose reply is drawn into the lines where they stand. Until it
 * arrives there is no download, so the file holds only prices that were shown.
 */
class Review {
  #list;
  #lines = new Map();
  #latest = latestOnly();
  #count = h("strong");
  #totals = h("div.totals");
  #notes = h("div.slot");
  #outcome = h("div", { role: "status" });
  #tables = h("div.stack");
  #download = button("Download price list", () => this.#save(), "primary");
  #export = h("input", { type: "file", onchange: () => this.#refresh() });
  #start = h("input", { type: "date", onchange: () => this.#refresh() });
  #search = h("input", {
    type: "search",
    placeholder: "Search the list",
    "aria-label": "Search the list",
    oninput: () => this.#drawLines(),
  });
  #group;

  constructor(list) {
    const groups = [...new Set(list.items.map((item) => item.group).filter(Boolean))].sort();
    const choices = [["", "All"], ...groups.map((group) => [group, group])];
    this.#group = select(choices, "", { onchange: () => this.#refresh() });
    this.#start.value = this.#start.min = list.round ?? "";
    const download = session.isReadOnly ? h("p.muted", NO_DOWNLOAD) : this.#download;
    this.element = h(
      "div.stack.price-list",
      h(
        "section.card",
        { "aria-label": "Options" },
        h(
          "div.fields",
          field("Your product export", this.#export, EXPORT_HINT),
          groups.length > 1 && field("Group", this.#group),
          list.round && field("Prices start on", this.#start, "The day on which you upload them."),
        ),
      ),
      this.#notes,
      h("section.card", { "aria-label": "Totals" }, this.#totals),
      h(
        "section.card.download",
        { "aria-label": "Download" },
        h("div.row.spread", this.#search, h("p", this.#count), download),
        this.#outcome,
      ),
      this.#tables,
    );
    this.#show(list);
  }

  get #unit() {
    return this.#list.round ? "day" : "round";
  }

  #where(keep) {
    return [...this.#lines.values()].filter(keep);
  }

  #request(query) {
    const [file] = this.#export.files;
    const chosen = { group: this.#group.value, start: this.#start.value, changes_only: !!file };
    return api.priceList({ ...chosen, ...query }, file);
  }

  #ask(load, show, retry, waitMs) {
    this.#download.disabled = true;
    this.#totals.setAttribute("aria-busy", "true");
    fill(this.#outcome);
    fill(this.#count, "Working out the prices…");
    const fail = (error) => {
      fill(this.#count, "The list is out of date");
      fill(this.#outcome, failure(error, retry));
    };
    this.#latest(load, show, fail, waitMs);
  }

  #refresh() {
    this.#tables.inert = true; // Its lines are of another file, group or day.
    const load = () => this.#request({ dry_run: true });
    this.#ask(load, (list) => this.#show(list), () => this.#refresh());
  }

  /** The service's own proposal. Ticks and typed prices carry over from the one before. */
  #show(list) {
    const [items, before] = [byName(list.items), this.#lines];
    this.#list = list;
    this.#lines = new Map(list.lines.map((proposed) => {
      const line = new Line(proposed, items, () => this.#edited());
      const old = before.get(keyOf(proposed));
      if (old && line.isProposal) line.tick(old.isTicked);
      if (old?.first.product === line.first.product) line.typed = old.typed;
      return [keyOf(proposed), line];
    }));
    const notes = list.notes.filter(({ code }) => code !== "how_to_upload");
    fill(this.#notes, notes.map(({ message }) => h("p.notice.warning", message)));
    this.#tables.inert = false;
    this.#drawLines();
    if (this.#where((each) => !each.isTicked || each.typed !== null).length) this.#edited();
    else this.#settle(list.totals);
  }

  #drawLines() {
    const lines = [...this.#lines.values()];
    fill(this.#tables, matchingLines(lines, this.#search.value, this.#unit, () => this.#edited()));
  }

  #edited() {
    const edits = this.#edits();
    const asToday = this.#list.totals.map((each) => ({ ...each, new: each.current }));
    const load = () =>
      edits ? this.#request({ dry_run: true, ...edits }) : { items: [], lines: [], totals: asToday };
    const show = (list) => {
      const items = byName(list.items);
      for (const reply of list.lines) {
        const line = this.#lines.get(keyOf(reply));
        if (line?.isTicked && reply.reason.code !== "skipped") line.update(reply, items);
      }
      this.#settle(list.totals);
    };
    this.#ask(load, show, () => this.#edited(), EDITING_MS);
  }

  /**
   * Null if nothing is left to list. The names travel in the address, so the shorter of `skip` and
   * `only` is sent. Skipping one variant skips its family.
   */
  #edits() {
    const typed = this.#where((line) => line.isTicked && line.typed !== null);
    const price = typed.map((line) => `${line.first.product}=${line.typed}`);
    const skip = this.#where((line) => !line.isTicked).map((line) => line.first.product);
    const only = this.#where((line) => line.isTicked && (line.first.quoted || line.typed !== null))
      .flatMap((line) => line.proposed.products);
    if (only.length >= skip.length) return { price, skip };
    return only.length ? { price, only } : null;
  }

  #settle(totals) {
    fill(this.#totals, totalsOf(totals, this.#unit)).removeAttribute("aria-busy");
    const lines = [...this.#lines.values()];
    const refusal = refusalOf(lines);
    fill(this.#count, tallyOf(lines));
    fill(this.#outcome, refusal);
    this.#download.disabled = refusal !== null || !this.#edits();
  }

  async #save() {
    const [file] = this.#export.files;
    this.#download.disabled = this.element.inert = true;
    try {
      const content = await this.#request({ format: file ? "export" : "csv", ...this.#edits() });
      const href = URL.createObjectURL(content);
      h("a", { href, download: file ? `new-${file.name}` : "prices.csv" }).click();
      URL.revokeObjectURL(href);
      const how = this.#list.notes.find(({ code }) => code === "how_to_upload");
      fill(this.#outcome, h("p.notice.good", DONE, how && ` ${how.message}`));
    } catch (error) {
      fill(this.#outcome, failure(error));
    }
    this.#download.disabled = this.element.inert = false;
    this.#download.focus();
  }
}
