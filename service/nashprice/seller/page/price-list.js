// Review the new prices, untick some, and download the rest. Only the download logs quotes.

import { button, failure, fill, h, table } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { latestOnly } from "../shared/http.js";
import { api, session } from "./api.js";
import { field, select } from "./fields.js";
import { productLink } from "./labels.js";
import { reload } from "./navigation.js";
import { withLabels } from "./settings-fields.js";
import { uploadHistory } from "./upload.js";

const ROWS_AT_ONCE = 100;
const SHORT_REASON = 110;
const narrow = matchMedia("(max-width: 62rem)");
const EXPORT_HINT = "Optional. From a Shopify or WooCommerce export, you get a file to upload that" +
  " changes nothing but prices.";

const moves = (item) => item.new_price !== item.current_price;

export async function priceListView() {
  const title = h("div.title", h("a", { href: "#" }, "← All products"), h("h1", "Price list"));
  if (session.isReadOnly) {
    return [title, h("p.notice", "A price list logs its quotes, so it needs the full key.")];
  }
  const upload = button("Import latest orders", () => uploadHistory(null, reload));
  const heading = h("div.row.spread.heading", title, upload);
  const list = await api.priceList({ dry_run: true });
  if (!list.items.length) {
    return [heading, h("p.placeholder", "Import your orders, and new prices appear here.")];
  }
  return [heading, new Review(list).element];
}

class Review {
  #list;
  #unticked = new Set();
  #latest = latestOnly();
  #count = h("strong");
  #outcome = h("div", { role: "status" });
  #tables = h("div.stack");
  #download = button("Download price list", () => this.#save(), "primary");
  #export = h("input", { type: "file", onchange: () => this.#refresh() });
  #start = h("input", { type: "date", onchange: () => this.#refresh() });
  #group;

  constructor(list) {
    const groups = [...new Set(list.items.map((item) => item.group).filter(Boolean))].sort();
    const choices = [["", "All"], ...groups.map((group) => [group, group])];
    this.#group = select(choices, "", { onchange: () => this.#refresh() });
    this.#start.value = this.#start.min = list.round ?? "";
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
      h(
        "section.card.download",
        { "aria-label": "Download" },
        h("div.row.spread", h("p", this.#count), this.#download),
        this.#outcome,
      ),
      this.#tables,
    );
    this.#show(list);
  }

  #request(query) {
    const chosen = { group: this.#group.value, start: this.#start.value, ...query };
    return api.priceList(chosen, this.#export.files[0]);
  }

  #refresh() {
    this.#download.disabled = true;
    fill(this.#outcome, h("p.notice", "Working out the prices…"));
    const fail = (error) => fill(this.#outcome, failure(error));
    this.#latest(() => this.#request({ dry_run: true }), (list) => this.#show(list), fail);
  }

  #show(list) {
    this.#list = list;
    const changes = list.items.filter(moves);
    const others = list.items.filter((item) => !moves(item));
    const tickAll = (isTicked) => () => {
      for (const { product } of changes) this.#tick(product, isTicked);
      for (const box of this.#tables.querySelectorAll("input")) box.checked = isTicked;
      this.#recount();
    };
    const links = h("div.row", button("Tick all", tickAll(true)), button("Untick all", tickAll(false)));
    fill(
      this.#tables,
      changes.length > 0 && paged("Changes", this.#changeColumns(), changes, links),
      others.length > 0 && paged("Unchanged", UNCHANGED_COLUMNS, others),
    );
    fill(this.#outcome);
    this.#download.disabled = false;
    this.#recount();
  }

  #changeColumns() {
    const box = ({ product }) =>
      h("input", {
        type: "checkbox",
        checked: !this.#unticked.has(product),
        "aria-label": `Change the price of ${product}`,
        onchange: ({ target }) => {
          this.#tick(product, target.checked);
          this.#recount();
        },
      });
    const change = (item) => format.change(item.new_price, item.current_price);
    return [
      { title: "Product", cell: (item) => h("div.named", box(item), link(item)) },
      { title: "Current", numeric: true, cell: (item) => price(item.current_price, item) },
      { title: "New", numeric: true, cell: (item) => h("strong", price(item.new_price, item)) },
      { title: "Change", numeric: true, cell: change },
      { title: `Gain a ${this.#list.round ? "day" : "round"}`, numeric: true, cell: gain },
      { title: "Why", cell: why },
    ];
  }

  #tick(product, isTicked) {
    if (isTicked) this.#unticked.delete(product);
    else this.#unticked.add(product);
  }

  #isSkipped = (item) => moves(item) && this.#unticked.has(item.product);

  #recount() {
    const changes = this.#list.items.filter(moves);
    const ticked = changes.filter((item) => !this.#isSkipped(item)).length;
    const tally = `${format.count(ticked)} of ${format.count(changes.length, "change")} ticked`;
    fill(this.#count, changes.length ? tally : "No price is due to change");
  }

  /** The names travel in the address, so the shorter of the two lists is sent. */
  #selection() {
    const names = (keep) => this.#list.items.filter(keep).map((item) => item.product);
    const skip = names(this.#isSkipped);
    const only = names((item) => item.quoted && !this.#isSkipped(item));
    return only.length && only.length < skip.length ? { only } : { skip };
  }

  async #save() {
    const [file] = this.#export.files;
    this.#download.disabled = true;
    try {
      const form = file ? { format: "export", changes_only: true } : { format: "csv" };
      const content = await this.#request({ ...form, ...this.#selection() });
      const href = URL.createObjectURL(content);
      h("a", { href, download: file ? `new-${file.name}` : "prices.csv" }).click();
      URL.revokeObjectURL(href);
      const done = "The quotes are logged. Upload the file to your shop, and come back with next" +
        " week's orders.";
      const how = this.#list.notes.find(({ code }) => code === "how_to_upload");
      fill(this.#outcome, h("p.notice.good", done, how && ` ${how.message}`));
    } catch (error) {
      fill(this.#outcome, failure(error));
    }
    this.#download.disabled = false;
  }
}

const UNCHANGED_COLUMNS = [
  { title: "Product", cell: link },
  { title: "Price", numeric: true, cell: (item) => price(item.current_price, item) },
  { title: "Why", cell: why },
];

/** Thousands of rows at once would make every tick slow. */
function paged(title, columns, items, actions) {
  const rows = table(title, columns, []);
  const more = button("Show more", extend);
  let shown = 0;
  function extend() {
    const next = table(title, columns, items.slice(shown, shown += ROWS_AT_ONCE));
    rows.tBodies[0].append(...next.tBodies[0].rows);
    more.hidden = shown >= items.length;
  }
  extend();
  const heading = h("div.row.spread", h("h2", `${title} (${format.count(items.length)})`), actions);
  return h("section.card", { "aria-label": title }, heading, rows, more);
}

function link({ product }) {
  return productLink(product);
}

/** A list holds no ticks, but a quote that ends at a third or fourth decimal has a fine one. */
function price(value, { new_price: next, quoted }) {
  return format.price(value, { tick: quoted && Number(next.toFixed(4)) === next ? next : null });
}

function gain({ expected_gain: gain }) {
  if (!gain) return h("span.muted", "a trial");
  const money = (value) => format.signed(value, format.total);
  const range = `${money(gain.low)} to ${money(gain.high)}`;
  return [money(gain.value), h("div.caption", { title: "90% interval" }, range)];
}

function why({ reason, warnings }) {
  const text = withLabels(reason.message);
  const check = ({ message }) =>
    h("p.caption", h("span.badge.warning", "Check"), " ", withLabels(message));
  return [
    // On a narrow screen, a long reason would fill half of it.
    narrow.matches && text.length > SHORT_REASON
      ? h("details.caption", h("summary", "Why"), text)
      : h("p.caption", text),
    warnings.map(check),
  ];
}
