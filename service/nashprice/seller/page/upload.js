// Import a history file. Every change runs a dry run, so the page shows what would be stored.

import { fill, h } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { latestOnly, Problem } from "../shared/http.js";
import { api } from "./api.js";
import { openDialog } from "./dialog.js";
import { field, markInvalid } from "./fields.js";
import { Mapping } from "./mapping.js";
import { go } from "./navigation.js";
import { inPageWords, optionControls, readOptions } from "./read-options.js";

const MAX_FILE_BYTES = 100_000_000;
const TYPING_MS = 250;
const HINT = "Your shop's export of orders or of products, or any table with a date, your price" +
  " and the units sold. Nothing is stored until you press Import.";

/**
 * Into `target`, a product with its settings, or else into the products that the file names.
 * Then it shows what was imported, unless `onDone` is given.
 */
export function uploadHistory(target = null, onDone = null) {
  const picker = h("input", { type: "file", required: true, onchange: start, onclick: forgetFile });
  const mapping = new Mapping(target?.settings);
  const summary = h("div.stack", { role: "status" });
  const notes = h("ul.reasons.caption");
  const review = h(
    "div.stack",
    { hidden: true, oninput: check },
    mapping.element,
    notes,
    optionControls(target),
  );
  const latest = latestOnly();
  const { form, confirm, report } = openDialog({
    title: "Import history",
    body: [field("History file", picker, HINT), review],
    action: { text: "Import" },
    status: summary,
    explain,
    async submit() {
      const { products } = await send(false);
      if (onDone) onDone();
      else go(products.length === 1 ? products[0].product : null);
    },
  });
  confirm.disabled = true;

  async function send(isDryRun) {
    const [file] = picker.files;
    await requireSendable(file);
    const query = { product: target?.product, ...readOptions(form), ...mapping.query() };
    return api.upload(file, { ...query, dry_run: isDryRun });
  }

  // Otherwise, choosing the same file again after correcting it would not count as a change.
  function forgetFile() {
    picker.value = "";
    start();
  }

  function start() {
    mapping.clear();
    fill(notes);
    review.hidden = !picker.files.length;
    check();
  }

  function check() {
    confirm.disabled = true;
    report(null);
    markInvalid(form, null);
    fill(summary, picker.files.length > 0 && h("p.notice", "Reading the file…"));
    latest(() => (picker.files.length ? send(true) : null), show, fail, TYPING_MS);
  }

  function show(dryRun) {
    if (!dryRun) return;
    mapping.show(dryRun.files);
    fill(summary, describe(dryRun));
    fill(notes, dryRun.notes.map((note) => h("li", inPageWords(note))));
    confirm.disabled = false;
  }

  function fail(error) {
    if (error.files?.length) mapping.show(error.files);
    fill(summary);
    fill(notes);
    report(error);
    form.querySelector("[aria-invalid]")?.scrollIntoView({ block: "center" });
  }
}

/** A browser reports both of these as a broken connection. */
export async function requireSendable(file) {
  if (file.size > MAX_FILE_BYTES) {
    throw new Problem({
      cause: "The file is over the limit of 100 MB.",
      remedy: "Split it, or zip it.",
    });
  }
  await file.slice(0, 1).arrayBuffer().catch(() => {
    throw new Problem({ cause: "The file has changed or moved.", remedy: "Choose it again." });
  });
}

function explain(error, form) {
  markInvalid(form, error);
  const isAboutAColumn = ["missing_column", "ambiguous_column"].includes(error.code);
  const remedy = isAboutAColumn ? "Choose what the columns hold, above." : error.remedy;
  return { message: inPageWords(error.message), remedy: inPageWords(remedy ?? "") };
}

function describe({ imported, updated, unchanged, products, listed_products: listed }) {
  if (!products.length) {
    const ready = h("strong", "Ready: prices, costs and groups. ");
    return h("div.notice.good", h("p", ready, many(listed)));
  }
  const counts = [
    format.count(imported, "new observation"),
    updated > 0 && `${format.count(updated)} to update`,
    unchanged > 0 && `${format.count(unchanged)} already stored`,
  ];
  const headline = h("strong", `Ready: ${counts.filter(Boolean).join(", ")}. `);
  const about = products.length === 1 ? scope(products[0]) : many(products);
  return h("div.notice.good", h("p", headline, about));
}

function scope({ product, first_round, last_round, lowest_price: low, highest_price: high }) {
  const rounds = `, from ${format.round(first_round)} to ${format.round(last_round)}`;
  const prices = low === null
    ? ""
    : `, at prices from ${format.price(low)} to ${format.price(high)}`;
  return ["For ", h("bdi", product), rounds, prices, "."];
}

function many(products) {
  const created = products.filter((each) => each.created).length;
  return `For ${format.count(products.length, "product")}, ${format.count(created)} of them new.`;
}
