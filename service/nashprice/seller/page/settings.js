// Create a product, change its settings, or delete it.

import { button, h } from "../shared/dom.js";
import { count } from "../shared/format.js";
import { api } from "./api.js";
import { openDialog } from "./dialog.js";
import { field, markInvalid } from "./fields.js";
import { go } from "./navigation.js";
import { ALL, BASICS, LEARNING, RULES, withLabels } from "./settings-fields.js";

const MAX_NAME_LENGTH = 200;

export function createProduct() {
  const name = h("input", { name: "product", required: true, maxlength: MAX_NAME_LENGTH });
  const { form } = openDialog({
    title: "New product",
    body: [field("Name", name, "As your shop knows it: a SKU or a title."), controls({})],
    action: { text: "Create product" },
    explain,
    async submit() {
      const { product } = await api.create(name.value.trim(), read(form, {}));
      go(product);
    },
  });
}

export async function editSettings(product) {
  // Read afresh, or saving would undo what has changed since the view was drawn.
  const { settings, observations } = await api.product(product);
  const { form, close } = openDialog({
    title: "Settings",
    body: controls(settings),
    action: { text: "Save settings" },
    aside: button("Delete product", remove, "danger"),
    explain,
    async submit() {
      await api.configure(product, read(form, settings));
      go(product);
    },
  });
  function remove() {
    close();
    confirmRemoval(product, observations);
  }
}

function confirmRemoval(product, observations) {
  const lost = `${count(observations, "observation")} and its quote log. This cannot be undone.`;
  openDialog({
    title: "Delete this product?",
    body: h("p", "This deletes ", h("strong", h("bdi", product)), `, its ${lost}`),
    action: { text: "Delete for good", kind: "danger" },
    async submit() {
      await api.remove(product);
      go(null);
    },
  });
}

function controls(settings) {
  const control = ({ name, label, kind, hint, required }) =>
    field(label, kind.control(settings[name], { name, required }), hint);
  const group = (list) => h("div.fields", list.map(control));
  return [
    group(BASICS),
    h(
      "details",
      { open: RULES.some(({ name }) => settings[name]) },
      h("summary", "Price rules"),
      group(RULES),
    ),
    h("details", h("summary", "Learning"), group(LEARNING)),
  ];
}

/** A setting that the form does not offer keeps its stored value. */
function read(form, stored) {
  const settings = { ...stored };
  for (const { name, kind } of ALL) {
    settings[name] = kind.read(form.elements[name].value, stored[name]);
  }
  // SPE-BR stores its default concavity as a number, which would pin the other policy's too.
  if (stored.policy === "spe-br" && stored.s === 0) delete settings.s;
  return settings;
}

function explain(error, form) {
  const control = markInvalid(form, error);
  control?.focus();
  const cause = control ? error.message.replace(`${error.field}: `, "") : error.message;
  const message = withLabels(cause).replace(/^[a-z]/, (letter) => letter.toUpperCase());
  const isRoutine = error.remedy?.startsWith(`Correct ${error.field}`);
  return { message, remedy: control && isRoutine ? "Correct the marked field." : error.remedy };
}
