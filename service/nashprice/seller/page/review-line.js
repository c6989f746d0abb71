// One line of the review: a family or a single product, and what the seller has decided about it.

import { fill, h } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { productLink } from "./labels.js";
import { withLabels } from "./settings-fields.js";

const SHORT_REASON = 110;
const narrow = matchMedia("(max-width: 62rem)");

export const keyOf = ({ family, products }) => JSON.stringify(family ?? [products[0]]);
const moves = (each) => each.new_price !== each.current_price;

export class Line {
  isTicked = true;
  typed = null;
  #onEdit;
  #cells = null;

  /** `proposed` is the service's line, and `items` has every product of the list by name. */
  constructor(proposed, items, onEdit) {
    this.proposed = proposed;
    this.first = items.get(proposed.products[0]);
    this.isProposal = moves(proposed);
    this.#onEdit = onEdit;
    this.update(proposed, items);
    const titles = this.members.map((each) => each.title);
    this.text = plain([proposed.title, proposed.group, ...proposed.products, ...titles].join(" "));
  }

  /** Show what the service makes of the seller's edits. */
  update(line, items) {
    this.line = line;
    this.members = this.proposed.products.map((name) => items.get(name));
    if (this.#cells) this.#draw();
  }

  tick(isTicked) {
    this.isTicked = isTicked;
    if (this.#cells) this.#cells.box.checked = isTicked;
  }

  get isChange() {
    return moves(this.line);
  }

  get isRefused() {
    return this.isTicked && this.typed !== null && this.members[0].reason.code !== "typed";
  }

  /** Made on first sight, since most of a long list is never shown. */
  get cells() {
    if (!this.#cells) {
      this.#cells = this.#build();
      this.#draw();
    }
    return this.#cells;
  }

  #build() {
    const { title, products, current_price: now, highest_current_price: most } = this.proposed;
    const quoted = price(this.first.new_price, this.first).replaceAll(",", "");
    const box = h("input", {
      type: "checkbox",
      checked: this.isTicked,
      "aria-label": `Change the price of ${title}`,
      onchange: () => {
        this.isTicked = box.checked;
        this.#onEdit();
      },
    });
    const input = h("input", {
      type: "number",
      step: "any",
      min: 0,
      value: this.typed ?? (this.first.new_price === null ? null : quoted),
      "aria-label": `New price of ${title}`,
      onchange: () => {
        // A blank, or anything else that is no price, brings the quote back.
        const isOwn = input.valueAsNumber > 0 && input.valueAsNumber !== Number(quoted);
        this.typed = isOwn ? input.valueAsNumber : null;
        if (!isOwn) input.value = this.first.new_price === null ? "" : quoted;
        this.tick(true);
        this.#onEdit();
      },
    });
    const variants = h("ul");
    const about = products.length > 1
      ? h("details.caption.variants", h("summary", `${products.length} variants`), variants)
      : title !== products[0] && h("div.caption", h("bdi", products[0]));
    const name = h("div", productLink(products[0], title), about);
    const live = ["highest", "change", "margin", "stock", "gain", "why"]
      .map((each) => [each, h("div")]);
    return {
      ...Object.fromEntries(live),
      box,
      input,
      variants,
      product: h("div.named", this.isProposal && box, name),
      current: [price(now, this.first), upTo(most, now, this.first)],
    };
  }

  #draw() {
    const { line, members, first } = this;
    const { input, highest, change, margin, stock, gain, why, variants } = this.#cells;
    const shown = members[0].new_price;
    input.classList.toggle("typed", this.typed !== null);
    if (this.isRefused) input.setAttribute("aria-invalid", "true");
    else input.removeAttribute("aria-invalid");
    fill(highest, !this.isRefused && upTo(line.highest_new_price, shown, first), wasOf(line, first));
    fill(stock, format.amount(line.stock), leftoverOf(line));
    fill(change, this.isChange ? format.change(line.new_price, line.current_price) : "Stays");
    fill(margin, line.margin === null ? format.MISSING : format.percent(line.margin));
    fill(gain, this.isChange && gainOf(line));
    fill(why, this.isRefused && h("span.badge.failure", "Cannot be used"), reasonOf(line));
    fill(variants, members.map(variant));
  }
}

/** With no case or accents, as a search compares it. */
export function plain(text) {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}

/** A list holds no ticks, but a quote that ends at a third or fourth decimal has a fine one. */
function price(value, { new_price: next, quoted }) {
  return format.price(value, { tick: quoted && Number(next.toFixed(4)) === next ? next : null });
}

function upTo(highest, shown, item) {
  return highest > shown && h("div.caption", `to ${price(highest, item)}`);
}

function wasOf({ was_price: was }, item) {
  return was !== null && h("div.caption", "shown beside ", h("s", price(was, item)));
}

function leftoverOf({ expected_leftover: left }) {
  return left !== null && h("div.caption", `${format.count(left)} left over`);
}

function variant(item) {
  const [now, next] = [item.current_price, item.new_price].map((each) => price(each, item));
  const prices = moves(item) ? `${now} → ${next}` : `stays at ${now}`;
  return h("li", productLink(item.product, item.title), ` ${prices}`);
}

function gainOf({ expected_gain: gain, reason }) {
  if (!gain) return h("span.muted", reason.code === "typed" ? format.MISSING : "a trial");
  const money = (value) => format.signed(value, format.total);
  const range = `${money(gain.low)} to ${money(gain.high)}`;
  return [money(gain.value), h("div.caption", { title: "90% interval" }, range)];
}

function reasonOf({ reason, warnings }) {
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
