// The searchable, paged list of products.

import { button, failure, fill, h, table } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { latestOnly } from "../shared/http.js";
import { api, session } from "./api.js";
import { phaseBadge } from "./labels.js";
import { linkTo } from "./navigation.js";
import { createProduct } from "./settings.js";
import { uploadHistory } from "./upload.js";
import { welcomeView } from "./welcome.js";

const PAGE_SIZE = 25;
const TYPING_MS = 150;

const COLUMNS = [
  {
    title: "Product",
    cell: (each) => h("a", { href: linkTo(each.product) }, h("bdi", each.product)),
  },
  { title: "Phase", cell: (each) => phaseBadge(each.phase) },
  { title: "Next price", numeric: true, cell: (each) => h("strong", format.price(each.price)) },
  { title: "Observations", numeric: true, cell: (each) => format.count(each.observations) },
  { title: "Latest round", numeric: true, cell: (each) => format.round(each.last_round) },
  { title: "Warnings", cell: (each) => warnings(each.warnings) },
];

// Outlives the view, so that coming back from a product finds the same page.
// `cursors` holds the `after` of each page but the first, up to the one shown.
let place = { search: "", cursors: [] };

async function load({ search, cursors }) {
  const page = await api.products({ search, after: cursors.at(-1), limit: PAGE_SIZE });
  const isPastTheEnd = !page.items.length && cursors.length;
  return isPastTheEnd ? load({ search, cursors: [] }) : { ...page, search, cursors };
}

export async function catalogueView() {
  const first = await load(place);
  if (!first.total && !first.search) return welcomeView();

  const latest = latestOnly();
  const results = h("div");
  const status = h("p.muted", { role: "status" });
  const previous = button(
    "Previous",
    () => move({ ...place, cursors: place.cursors.slice(0, -1) }),
  );
  const next = button("Next", () => move({ ...place, cursors: [...place.cursors, place.next] }));

  function show(page) {
    place = page;
    fill(results, page.items.length > 0 && table("Products", COLUMNS, page.items));
    fill(status, extent(page));
    previous.disabled = !page.cursors.length;
    next.disabled = page.next === null;
  }

  function move(to, waitMs) {
    const fail = (error) => fill(results, failure(error, () => move(to)));
    latest(() => load(to), show, fail, waitMs);
  }

  show(first);
  return [
    h("div.row.spread", h("h1", "Products"), !session.isReadOnly && actions()),
    h(
      "section.card.catalogue",
      searchBox(first.search, (search) => move({ search, cursors: [] }, TYPING_MS)),
      results,
      h("div.row.spread", status, h("nav.row", { "aria-label": "Pages" }, previous, next)),
    ),
  ];
}

function actions() {
  return h(
    "div.row",
    button("Import history", () => uploadHistory()),
    button("New product", createProduct, "primary"),
  );
}

function searchBox(value, search) {
  const oninput = ({ target }) => search(target.value.trim());
  const label = "Search products";
  return h("input", { type: "search", value, placeholder: label, "aria-label": label, oninput });
}

function extent({ items, total, search, cursors }) {
  if (!items.length && search) return `No product matches “${search}”.`;
  if (!items.length) return "There are no products.";
  const first = cursors.length * PAGE_SIZE + 1;
  const range = [first, first + items.length - 1].map((each) => format.count(each)).join("–");
  return `${range} of ${format.count(total, "product")}`;
}

function warnings(list) {
  if (!list.length) return null;
  const badge = h("span.badge.warning", format.count(list.length));
  return h("div.warned", badge, h("span", { title: list[0].message }, list[0].message));
}
