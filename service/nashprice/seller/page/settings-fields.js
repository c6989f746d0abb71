// The settings that the form offers, and how each kind is typed.

import { h } from "../shared/dom.js";
import { readRound, select } from "./fields.js";

const numberInput = (value, attributes) =>
  h("input", { type: "number", step: "any", min: 0, value, ...attributes });
// 0.07 * 100 is 7.000000000000001.
const withoutResidue = (value) => Number(value.toPrecision(15));

// Each kind makes a control, and reads it. A blank one gives undefined, and so the default.
const number = {
  control: numberInput,
  read: (text) => (text === "" ? undefined : Number(text)),
};
const percent = {
  control: (share, attributes) => numberInput(share && withoutResidue(share * 100), attributes),
  read: (text) => (text === "" ? undefined : withoutResidue(text / 100)),
};
const words = {
  control: (value, attributes) => h("input", { value, maxlength: 200, ...attributes }),
  read: (text, stored) => (text === stored ? text : text.trim() || undefined),
};
export const names = {
  control: (list = [], attributes) => h("textarea", { rows: 3, ...attributes }, list.join("\n")),
  // Trimming a stored name would cut it off from its history.
  read: (text, stored = []) =>
    text
      .split("\n")
      .map((line) => (stored.includes(line) ? line : line.trim()))
      .filter(Boolean),
};
// A form for many products has a placeholder, which stands for leaving each as it is.
const choice = (choices) => ({
  control: (chosen, { placeholder, ...attributes }) =>
    select(placeholder ? [["", placeholder], ...choices] : choices, chosen, attributes),
  read: (text) => text || undefined,
});
const policy = choice([["adaptive", "Adaptive (recommended)"], ["spe-br", "SPE-BR (the paper's)"]]);
const flag = (off, on) => ({
  control: (isOn, attributes) =>
    choice([["false", off], ["true", on]]).control(isOn?.toString(), attributes),
  read: (text) => (text === "" ? undefined : text === "true"),
});
const paused = flag("Running", "Paused");
const round = {
  control: (value, attributes) => h("input", { value, placeholder: "YYYY-MM-DD", ...attributes }),
  read: (value) => (value.trim() === "" ? undefined : readRound({ value })),
};
const heldOut = choice([["product", "Each product"], ["group", "Whole groups"]]);

const setting = (name, label, kind, hint, required = false) => ({
  name,
  label,
  kind,
  hint,
  required,
});

export const BASICS = [
  setting("price_min", "Lowest price", number, "No price goes below it.", true),
  setting("price_max", "Highest price", number, "No price goes above it.", true),
  setting("unit_cost", "Unit cost", number, "Without it, revenue is maximised."),
  setting("base_price", "Base price", number, "What you would charge without nashprice."),
  setting("title", "Title", words, "What people call it. It changes no price."),
  setting("paused", "Pricing", paused, "Paused, it keeps the last price charged."),
  setting("group", "Group", words, "A shelf, whose products may take each other's sales."),
  setting("family", "Family", words, "Sizes or colours of one thing, priced as one."),
  setting("dearer_than", "Dearer than", words, "The name of a product in its group."),
  setting("competitors", "Competitors", names, "One name a line. A history file can add them too."),
];
export const DEDUCTIONS = [
  setting("tax_rate", "Tax (%)", percent, "Included in the price, such as VAT."),
  setting("fee_rate", "Fee (%)", percent, "What a marketplace keeps of the price."),
];
export const RULES = [
  setting("tick", "Price step", number, "The tick, such as 0.05."),
  setting("price_ending", "Price ending", number, "Such as 0.99."),
  setting("max_change", "Largest move (%)", percent, "From the last price charged."),
  setting("min_margin", "Least margin (%)", percent, "Profit, of the price without tax."),
  setting("hold_rounds", "Hold for", number, "The fewest rounds between changes."),
  setting("revenue_weight", "Weight on revenue (%)", percent, "Gives up some profit for more sales."),
];
export const STOCK = [
  setting("sell_by", "Sell by", round, "The last day of its stock. No more will come."),
  setting("salvage_value", "Salvage value", number, "What a unit left after that day fetches."),
  setting("markdown_only", "Direction", flag("Up or down", "Markdowns only"), "Markdowns never rise."),
];
export const LEARNING = [
  setting("policy", "Policy", policy),
  setting("horizon", "Horizon", number, "Rounds in all. SPE-BR needs it."),
  setting("half_life", "Half-life", number, "Rounds until a sale counts half."),
  setting("holdout", "Holdout (%)", percent, "Weeks at the base price, to prove the gain."),
  setting("holdout_by", "Hold out", heldOut, "Whole groups, if your products replace each other."),
  setting(
    "context",
    "Context",
    names,
    "Other numbers that move demand, such as weekend. One a line.",
  ),
];
export const ALL = [...BASICS, ...DEDUCTIONS, ...RULES, ...STOCK, ...LEARNING];

/** The service's sentence, with the form's labels for its names. Quoted text is the user's. */
export function withLabels(sentence) {
  return sentence.replace(/(?<!\w)'[^']*'|\b[a-z]+_[a-z]+\b/g, (name) => {
    const label = ALL.find((each) => each.name === name)?.label;
    return label ? `“${label}”` : name;
  });
}
