// The products, to search, filter, sort and change together.

import { button, card, failure, fill, h, table } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { latestOnly } from "../shared/http.js";
import { api, session } from "./api.js";
import { COLUMNS } from "./catalogue-columns.js";
import { select } from "./fields.js";
import { CONCERNS } from "./labels.js";
import { selection } from "./selection.js";

const PAGE_SIZE = 25;
const TYPING_MS = 150;
const EVERYTHING = { search: "", group: "", concern: "" };

// Outlives the view, so that coming back from a product finds the same page.
let place = { ...EVERYTHING, order: "gain", descending: true, offset: 0 };

export const firstPage = () => api.catalogue(place);

/**
 * `onListing` hears of every reply, and `onChange` of changed settings. `narrowTo(filter)` shows
 * those products, largest first.
 */
export function catalogueCard(first, onListing, onChange) {
  const latest = latestOnly();
  const results = h("div");
  const status = h("p.muted", { role: "status" });
  const progress = h("p.caption");
  const turn = (pages) => () => move({ offset: Math.max(place.offset + pages * PAGE_SIZE, 0) });
  const [previous, next] = [button("Previous", turn(-1)), button("Next", turn(1))];
  const controls = filters(first.groups, (change, wait) => move({ ...change, offset: 0 }, wait));
  const filter = () => ({ search: place.search, group: place.group, concern: place.concern });
  const chosen = session.isReadOnly ? null : selection(filter, afterChange);
  let drawn = null;

  function show(listing) {
    place.offset = listing.offset;
    onListing(listing);
    controls.show(listing.groups);
    chosen?.show(listing);
    draw(listing.items);
    fill(status, extent(listing));
    fill(progress, listing.pending ? waiting(listing) : about(listing));
    previous.disabled = !listing.offset;
    next.disabled = listing.offset + PAGE_SIZE >= listing.matching;
    // Deferred, as the first listing is shown before the card is on the page.
    if (listing.pending) latest(catchUp, (more) => more && show(more), fail, 50);
  }

  const catchUp = () => results.isConnected && api.catalogue({ ...place, catch_up: true });

  function draw(items) {
    const news = JSON.stringify([items, place.order, place.descending]);
    if (news === drawn) return;
    drawn = news;
    const stops = () => [...results.querySelectorAll("a, button, input")];
    const focused = stops().indexOf(document.activeElement);
    fill(results, items.length > 0 && table("Products", columns(sortBy, chosen), items));
    stops()[focused]?.focus({ preventScroll: true });
  }

  function sortBy({ order, numeric = false }) {
    move({ order, descending: order === place.order ? !place.descending : numeric, offset: 0 });
  }

  function fail(error) {
    drawn = null;
    fill(results, failure(error, () => move({})));
  }

  function move(change, waitMs) {
    place = { ...place, ...change };
    latest(firstPage, show, fail, waitMs);
  }

  function afterChange() {
    move({});
    onChange();
  }

  function narrowTo(narrow) {
    move({ ...EVERYTHING, ...narrow, order: "revenue", descending: true, offset: 0 });
    controls.reveal(Object.keys(narrow)[0]);
    element.scrollIntoView();
  }

  const element = card(
    "catalogue",
    "Products",
    h("div.row.spread", controls.element, chosen?.element),
    results,
    h("div.row.spread", status, h("nav.row", { "aria-label": "Pages" }, previous, next)),
    progress,
  );
  show(first);
  return { element, narrowTo };
}

function columns(sortBy, chosen) {
  const all = COLUMNS.map((column) => ({
    ...column,
    header: column.order && button(column.title, () => sortBy(column), "sort"),
    sorted: column.order === place.order && (place.descending ? "descending" : "ascending"),
  }));
  const { cell } = all[0];
  all[0].cell = (each) => h("div.named", chosen?.checkbox(each.product), cell(each));
  return all;
}

function filters(groups, move) {
  const label = "Search products";
  const search = h("input", {
    type: "search",
    value: place.search,
    placeholder: label,
    "aria-label": label,
    oninput: () => move({ search: search.value.trim() }, TYPING_MS),
  });
  const menu = (name, title, choices) =>
    select(choices, place[name], {
      "aria-label": title,
      onchange: ({ target }) => move({ [name]: target.value }),
    });
  const concerns = Object.entries(CONCERNS).map(([code, { title }]) => [code, title]);
  const concern = menu("concern", "Show products with", [["", "Any state"], ...concerns]);
  const group = menu("group", "Show one group", []);
  // A phone has no column headers to press.
  const orders = COLUMNS.filter((each) => each.order).flatMap(({ order, title }) => [
    [`${order} down`, `${title}, descending`],
    [`${order} up`, `${title}, ascending`],
  ]);
  const sort = select(orders, "", {
    class: "on-phone",
    "aria-label": "Sort by",
    onchange() {
      const [order, way] = sort.value.split(" ");
      move({ order, descending: way === "down" });
    },
  });
  let listed = null;

  function show(now) {
    // The chosen group stays on offer even when it has emptied, so that it can be left.
    const names = [...new Set([...Object.keys(now), place.group])].filter(Boolean);
    if (listed !== (listed = JSON.stringify(names))) {
      const option = (name) => h("option", { value: name }, name || "All groups");
      fill(group, ["", ...names].map(option)).hidden = !names.length;
    }
    group.value = place.group;
    sort.value = `${place.order} ${place.descending ? "down" : "up"}`;
  }

  function reveal(name) {
    [search.value, concern.value, group.value] = [place.search, place.concern, place.group];
    ({ concern, group })[name].focus({ preventScroll: true });
  }

  show(groups);
  return { element: h("div.filters", search, group, concern, sort), show, reveal };
}

function extent({ items, offset, matching }) {
  if (!items.length && place.search) return `No product matches “${place.search}”.`;
  if (!items.length) return "No product matches.";
  const range = [offset + 1, offset + items.length].map((each) => format.count(each)).join("–");
  return `${range} of ${format.count(matching, "product")}`;
}

function about({ dated }) {
  return `Gain and revenue are for one ${dated ? "day" : "round"}. Gain is against the base ` +
    "price, and a test can make it negative.";
}

function waiting({ pending }) {
  return `Still pricing ${format.count(pending, "product")}, so this list may change.`;
}
