// The options of POST /import that are not about one column.

import { h } from "../shared/dom.js";
import { checkbox, field, select } from "./fields.js";
import { ROLES } from "./mapping.js";

const DETECT = { "": "Detect" };

// An option with `choices` is a list, one with `checked` is a checkbox, and any other is text.
const OPTIONS = {
  product: { label: "Product", hint: "For a file that names none.", forCatalogue: true },
  new_products: {
    label: "Unknown products",
    choices: { create: "Create them", skip: "Skip them", refuse: "Refuse the file" },
    forCatalogue: true,
  },
  margin: { label: "Margin", hint: "For products with no cost, such as 0.4." },
  date_order: {
    label: "Dates",
    choices: { ...DETECT, dmy: "DD/MM/YYYY", mdy: "MM/DD/YYYY", ymd: "YYYY/MM/DD" },
  },
  decimal: {
    label: "Decimal mark",
    choices: { ...DETECT, point: "Point (1.5)", comma: "Comma (1,5)" },
  },
  separator: {
    label: "Separator",
    choices: { ...DETECT, comma: "Comma", semicolon: "Semicolon", tab: "Tab", pipe: "Pipe" },
  },
  seller: { label: "Your seller name", hint: "If the file lists several." },
  currency: { label: "Only this currency", hint: "Such as EUR." },
  sheet: { label: "Sheet", hint: "To read just one." },
  encoding: { label: "Encoding", hint: "Such as cp1252." },
  add_names: { label: "Add new competitors and context", checked: true },
  sum_orders: { label: "The rows are order lines", checked: false },
  skip_bad_rows: { label: "Skip unusable rows", checked: false },
  overwrite: { label: "Replace stored rounds", checked: false },
};

export function optionControls(target) {
  const offered = Object.entries(OPTIONS).filter(([, each]) => !(target && each.forCatalogue));
  return h("details", h("summary", "How to read the file"), h("div.fields", offered.map(control)));
}

function control([name, { label, hint, choices, checked }]) {
  if (checked !== undefined) return checkbox(label, { name, checked, value: "true" });
  const input = choices ? select(Object.entries(choices), null, { name }) : h("input", { name });
  return field(label, input, hint);
}

export function readOptions(form) {
  return Object.fromEntries(new FormData(form));
}

/** The service writes an option as `name` or `name=value`. Name its control instead. */
export function inPageWords(sentence) {
  return sentence.replace(/`(\w+)(?:=(\w+))?`/g, (written, name, value) => {
    if (name === "ignore_column") return "“Not used”";
    const { label, choices } = OPTIONS[name] ?? { label: ROLES[name.replace(/_column$/, "")] };
    if (!label) return written;
    return value ? `“${label}” to “${choices?.[value] ?? value}”` : `“${label}”`;
  });
}
