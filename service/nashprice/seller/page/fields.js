// Labelled controls.

import { h } from "../shared/dom.js";

let lastId = 0;

export function field(label, control, hint) {
  control.id = `field-${++lastId}`;
  if (hint) control.setAttribute("aria-describedby", `${control.id}-hint`);
  return h(
    "div.field",
    h("label", { for: control.id }, label),
    control,
    hint && h("p.caption", { id: `${control.id}-hint` }, hint),
  );
}

/** `choices` are `[value, text]`. */
export function select(choices, chosen, attributes = {}) {
  const option = ([value, text]) => h("option", { value, selected: value === chosen }, text);
  return h("select", attributes, choices.map(option));
}

export function checkbox(label, attributes) {
  return h("label.check", h("input", { type: "checkbox", ...attributes }), label);
}

/** Unless every round is known to be a date, it takes a date or a number as text. */
export function roundInput(dated, attributes) {
  const kind = dated ? { type: "date" } : { placeholder: "A round, or YYYY-MM-DD" };
  return h("input", { ...kind, ...attributes });
}

export function readRound({ value }) {
  return /^\s*\d+\s*$/.test(value) ? Number(value) : value.trim();
}

/** Mark the control that a problem names, and unfold it. Returns it, if the form has it. */
export function markInvalid(form, problem) {
  for (const each of form.querySelectorAll("[aria-invalid]")) each.removeAttribute("aria-invalid");
  const control = form.elements.namedItem(problem?.field?.match(/^\w+/)?.[0] ?? "");
  control?.setAttribute("aria-invalid", "true");
  control?.closest("details")?.setAttribute("open", "");
  return control;
}
