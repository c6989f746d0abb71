// Create a product, delete it, or change the settings of one or of many.

import { button, h } from "../shared/dom.js";
import { count } from "../shared/format.js";
import { api } from "./api.js";
import { openDialog } from "./dialog.js";
import { checkbox, field, markInvalid, readRound, roundInput } from "./fields.js";
import { go } from "./navigation.js";
import { ALL, BASICS, DEDUCTIONS, LEARNING, RULES, STOCK, withLabels } from "./settings-fields.js";

const MAX_NAME_LENGTH = 200;
const ONE_AT_A_TIME = ["title", "policy", "competitors", "context"];
const SINCE_HINT = "Optional. Backdates the unit cost or base price that you give here.";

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

/** Only what is typed or reset changes. `onChanged` is given the receipt. */
export function changeSettings(products, dated, onChanged) {
  const offered = ALL.filter(({ name }) => !ONE_AT_A_TIME.includes(name));
  const since = roundInput(dated, { name: "since" });
  const control = ({ name, label, kind, hint }) =>
    field(label, kind.control(undefined, { name, placeholder: "Unchanged" }), hint);
  const reset = ({ name, label }) =>
    checkbox(`Reset ${label.replace(" (%)", "").toLowerCase()}`, { name: `reset ${name}` });
  const hasDefault = ({ name, required }) => !required && name !== "paused";
  const resets = h("div.resets", offered.filter(hasDefault).map(reset));
  const fields = offered.map((each) => [
    control(each),
    each.name === "base_price" && field("Held since", since, SINCE_HINT),
  ]);
  const { form, close } = openDialog({
    title: `Change ${count(products.length, "product")}`,
    body: [
      h("p.muted", "A blank field stays as it is. If one product cannot take a change, none does."),
      h("div.fields", fields),
      h("details", h("summary", "Back to the default"), resets),
    ],
    action: { text: "Apply to all" },
    explain,
    async submit() {
      const settings = {};
      for (const { name, kind } of offered) {
        const isReset = form.elements[`reset ${name}`]?.checked;
        settings[name] = isReset ? null : kind.read(form.elements[name].value);
      }
      const receipt = await api.change({ products, settings }, readRound(since));
      close();
      onChanged(receipt);
    },
  });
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
  const folded = (title, list) =>
    h("details", { open: list.some(({ name }) => settings[name]) }, h("summary", title), group(list));
  return [
    group(BASICS),
    folded("Tax and fees", DEDUCTIONS),
    folded("Price rules", RULES),
    folded("Stock with a last day", STOCK),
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

/** Word a problem in the form's own labels, and mark the field at fault. */
export function explain(problem, form) {
  const bare = (text) => text?.replace(/\bsettings\.(?=\w)/, "");
  const [field, remedy, text] = [problem.field, problem.remedy, problem.message].map(bare);
  const error = { field, remedy, message: text };
  const control = markInvalid(form, error);
  control?.focus();
  const cause = control ? error.message.replace(`${error.field}: `, "") : error.message;
  const message = withLabels(cause).replace(/^[a-z]/, (letter) => letter.toUpperCase());
  const isRoutine = error.remedy?.startsWith(`Correct ${error.field}`);
  return { message, remedy: control && isRoutine ? "Correct the marked field." : error.remedy };
}
