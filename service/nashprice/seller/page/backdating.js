// Give a cost or a base price an earlier start, to correct what past rounds are reported at.

import { fill, h, table } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { api } from "./api.js";
import { openDialog } from "./dialog.js";
import { field, readRound, roundInput, select } from "./fields.js";
import { go } from "./navigation.js";
import { explain } from "./settings.js";

const DATED = [["unit_cost", "Unit cost"], ["base_price", "Base price"]];
const RECORD = [
  { title: "From", cell: ({ since }) => (since === null ? "The start" : format.round(since)) },
  { title: "On record", numeric: true, cell: ({ value }) => value ? format.money(value) : "None" },
];

/** Only the one setting is sent, since `since` dates every cost or base price in its request. */
export function backdate({ product, settings, held, quote }) {
  const which = select(DATED, "unit_cost", { onchange: showRecord });
  const amount = h("input", { type: "number", step: "any", min: 0, required: true });
  const since = roundInput(typeof quote.round === "string", { name: "since", required: true });
  const record = h("div");

  function showRecord() {
    amount.name = which.value;
    amount.value = settings[which.value] || "";
    fill(record, table("On record", RECORD, held[which.value]));
  }

  showRecord();
  openDialog({
    title: "Correct a past cost or base price",
    body: [
      h("p.muted", "It replaces all that is on record from then on, so past profit changes too."),
      h("div.fields", field("Correct", which), field("To", amount), field("Held since", since)),
      record,
    ],
    action: { text: "Save correction" },
    explain,
    async submit() {
      const change = { products: [product], settings: { [which.value]: Number(amount.value) } };
      await api.change(change, readRound(since));
      go(product);
    },
  });
}
