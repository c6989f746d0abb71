// Choose products in the catalogue, and change their settings together.

import { button, failure, fill, h } from "../shared/dom.js";
import { count } from "../shared/format.js";
import { api } from "./api.js";
import { addPromotion } from "./promotion-form.js";
import { uploadRules } from "./rules.js";
import { changeSettings } from "./settings.js";

/** `filter()` gives the catalogue's filter, and `reload()` follows a change. */
export function selection(filter, reload) {
  const chosen = new Set();
  let shop = null;
  const note = h("p.muted", { "aria-live": "polite" });
  const problem = h("div", { hidden: true });
  const all = button("", chooseAll, "link");
  const edit = () => changeSettings([...chosen], shop.dated, onChanged);
  const change = button("Change settings", edit, "primary");
  const promote = button("Add a promotion", () => {
    addPromotion({ products: [...chosen] }, shop, () => (location.hash = "#promotions"));
  });
  const rules = button("Rules from a sheet", () => uploadRules(onChanged), "link");
  const clear = button("Clear", () => startAfresh(""), "link");

  function update(words = "") {
    fill(note, chosen.size ? `${count(chosen.size)} selected` : words);
    change.hidden = promote.hidden = clear.hidden = !chosen.size;
    rules.hidden = chosen.size > 0;
    for (const box of document.querySelectorAll(".named input")) {
      box.checked = chosen.has(box.value);
    }
  }

  function startAfresh(words) {
    chosen.clear();
    update(words);
    all.focus();
  }

  function onChanged({ changed, unchanged }) {
    const rest = unchanged ? ` ${count(unchanged)} had those settings already.` : "";
    startAfresh(`Changed ${count(changed, "product")}.${rest}`);
    reload();
  }

  async function chooseAll() {
    problem.hidden = true;
    try {
      const names = await api.names(filter());
      chosen.clear();
      for (const name of names) chosen.add(name);
      update();
    } catch (error) {
      fill(problem, failure(error)).hidden = false;
    }
  }

  function checkbox(product) {
    function onchange({ target }) {
      chosen[target.checked ? "add" : "delete"](product);
      update();
    }
    const attributes = { value: product, checked: chosen.has(product), onchange };
    return h("input", { type: "checkbox", "aria-label": `Select ${product}`, ...attributes });
  }

  function show(listing) {
    const { matching } = (shop = listing);
    fill(all, `Select all ${count(matching)}`).disabled = !matching;
  }

  update();
  const actions = h("div.row.selection", rules, all, note, change, promote, clear);
  return { element: [actions, problem], checkbox, show };
}
