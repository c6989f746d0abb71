// Declare a promotion, change it or remove it.

import { h } from "../shared/dom.js";
import { Problem } from "../shared/http.js";
import { api } from "./api.js";
import { openDialog } from "./dialog.js";
import { field, readRound, roundInput, select } from "./fields.js";
import { names } from "./settings-fields.js";
import { explain } from "./settings.js";

const ABOUT = "While it runs, the prices are yours: none is tested or listed, and its crowd is " +
  "not learnt from. Afterwards each price goes on from where it was.";

/** `draft` holds what is known already, and `shop` is a listing of the catalogue. */
export function addPromotion(draft, shop, onSaved) {
  open("New promotion", draft, shop, onSaved, true);
}

export function editPromotion(promotion, shop, onSaved) {
  open("Change promotion", promotion, shop, onSaved, false);
}

function open(title, draft, shop, onSaved, isNew) {
  const dated = draft.start === undefined ? shop.dated : typeof draft.start === "string";
  const unit = dated ? "day" : "round";
  const name = h("input", { name: "name", value: draft.name, required: true, maxlength: 200 });
  const [start, end] = ["start", "end"].map((name) =>
    roundInput(dated, { name, value: draft[name], required: true })
  );
  const covered = coverage(draft, Object.keys(shop.groups));
  openDialog({
    title,
    body: [
      h("p.muted", ABOUT),
      isNew ? field("Name", name, "Such as Black Friday.") : h("h3", h("bdi", draft.name)),
      h(
        "div.fields",
        field(`First ${unit}`, start, "It may be past or planned."),
        field(`Last ${unit}`, end, "It counts as part of the sale."),
        covered.fields,
      ),
    ],
    action: { text: "Save promotion" },
    explain,
    async submit() {
      const chosen = isNew ? await unused(name.value.trim()) : draft.name;
      await api.promote(chosen, { start: readRound(start), end: readRound(end), ...covered.read() });
      onSaved();
    },
  });
}

/** Saving under a name that is taken would replace last year's sale. */
async function unused(name) {
  const taken = (await api.promotions()).some((each) => each.name === name);
  if (name && !taken) return name;
  const cause = taken ? `There is already a promotion named '${name}'.` : "The name is blank.";
  throw new Problem({ cause, remedy: "Choose another name.", field: "name" });
}

function coverage({ products = null, group = null }, groups) {
  const offered = [...new Set([...groups, group])].filter((each) => each !== null);
  const choices = [
    ["shop", "The whole shop"],
    ...offered.map((each) => [`group ${each}`, `Group: ${each}`]),
    ["products", "Some products"],
  ];
  const first = products ? "products" : group === null ? "shop" : `group ${group}`;
  const scope = select(choices, first, { name: "group", onchange: reveal });
  const list = names.control(products ?? [], { name: "products" });
  const listed = field("Products", list, "One name a line, as your shop knows it.");
  function reveal() {
    listed.hidden = !(list.required = scope.value === "products");
  }
  function read() {
    if (scope.value === "products") return { products: names.read(list.value, products ?? []) };
    return scope.value === "shop" ? {} : { group: scope.value.slice("group ".length) };
  }
  reveal();
  return { fields: [field("Covers", scope), listed], read };
}

export function removePromotion({ name }, onRemoved) {
  const effect = " will count as everyday ones, so its crowd may be taken for the effect of a price.";
  openDialog({
    title: "Remove this promotion?",
    body: h("p", "The sales made during ", h("strong", h("bdi", name)), effect),
    action: { text: "Remove promotion", kind: "danger" },
    async submit() {
      await api.removePromotion(name);
      onRemoved();
    },
  });
}
