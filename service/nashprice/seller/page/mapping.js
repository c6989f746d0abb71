// What each column of a file is taken for, and the user's corrections to that.

import { fill, h, table } from "../shared/dom.js";
import { select } from "./fields.js";

/** The roles that only one column can have. */
export const ROLES = {
  round: "Date or round",
  price: "Your price",
  demand: "Units sold",
  revenue: "Revenue",
  product: "Product",
  sold_out: "Sold out",
  seller: "Seller's name",
  competitor_price: "That seller's price",
  title: "Name, if there is no SKU",
  variant: "Variant",
  store: "Your store",
  order: "Order number",
  status: "Order status",
  discount: "Discount on the line",
  order_discount: "Discount on the order",
  returns: "Returns",
  currency: "Currency",
  cost: "Unit cost",
  group: "Group",
  stock: "Stock left",
};
const KINDS = { competitor: "Competitor", context: "Context" };
const VALUES_SHOWN = 3;

// A meaning is written as the service writes it: "price", "competitor:Acme" or "unused".
const meaningOf = ({ role, name }) => (role in KINDS ? `${role}:${name}` : role);

const selectsIn = (element) => [...element.querySelectorAll("select")];
const appearance = (element) => element.textContent + selectsIn(element).map((each) => each.value);

export class Mapping {
  element = h("div.stack.mapping");
  #corrections = new Map();
  #known;

  constructor(settings) {
    this.#known = { competitor: settings?.competitors ?? [], context: settings?.context ?? [] };
  }

  clear() {
    this.#corrections.clear();
    fill(this.element);
  }

  /** The corrections, as options of POST /import. */
  query() {
    const query = {};
    for (const [header, meaning] of this.#corrections) {
      const [, role, name] = meaning.match(/^(\w+)(?::(.*))?$/s);
      const option = role === "unused" ? "ignore_column" : `${role}_column`;
      (query[option] ??= []).push(name ? `${name}=${header}` : header);
    }
    return query;
  }

  show(files) {
    const titled = (file) => [files.length > 1 && h("h3", file.name), this.#table(file)];
    const fresh = h("div", files.map(titled));
    // Redrawing what has not changed would close the list that the user has just opened.
    if (appearance(fresh) === appearance(this.element)) return;
    const focused = selectsIn(this.element).indexOf(document.activeElement);
    fill(this.element, [...fresh.children]);
    selectsIn(this.element)[focused]?.focus();
  }

  #table({ columns, preview }) {
    const values = (at) => preview.slice(0, VALUES_SHOWN).map((row) => h("span", row[at]));
    const parts = [
      { title: "Column", cell: (at) => h("strong", h("bdi", columns[at].header)) },
      { title: "First values", cell: (at) => h("div.values", values(at)) },
      { title: "Holds", cell: (at) => this.#choice(columns[at]) },
    ];
    return table("Columns", parts, [...columns.keys()]);
  }

  #choice(column) {
    const { header, name } = column;
    const chosen = this.#corrections.get(header) ?? meaningOf(column);
    const named = Object.entries(KINDS).flatMap(([kind, title]) => {
      const own = chosen.startsWith(`${kind}:`) ? chosen.slice(kind.length + 1) : (name ?? header);
      const names = new Set([...this.#known[kind], own]);
      return [...names].map((each) => [`${kind}:${each}`, `${title}: ${each}`]);
    });
    return select([["unused", "Not used"], ...Object.entries(ROLES), ...named], chosen, {
      "aria-label": `Column ${header} holds`,
      oninput: ({ target }) => this.#correct(header, target.value),
    });
  }

  /** A meaning moves: the column that was given it before loses it. */
  #correct(header, meaning) {
    for (const [other, held] of this.#corrections) {
      if (held === meaning && meaning !== "unused") this.#corrections.delete(other);
    }
    this.#corrections.set(header, meaning);
  }
}
