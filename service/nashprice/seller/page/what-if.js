// Try other competitors' prices and context. Nothing is stored, and no quote is logged.

import { button, card, failure, fill, h } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { latestOnly } from "../shared/http.js";
import { api } from "./api.js";
import { checkbox, field } from "./fields.js";
import { reasonList } from "./labels.js";

const TYPING_MS = 60;
const HINT = "Move a value to see the price that you would get. Nothing is saved or quoted.";
const NO_CURVE = "Once there is a demand curve, try competitors' prices here.";
const SLIDER_PERCENT = 30;

/** `compare` is given each what-if, and null when there is none. No card without levers. */
export function whatIfCard(overview, compare) {
  const { product, settings, quote, curve, usual_context: usual } = overview;
  if (!settings.competitors.length && !settings.context.length) return null;
  if (!curve.length) return card("what-if", "What if", h("p.placeholder", NO_CURVE));

  const known = new Map(Object.entries(quote.competitor_prices));
  const prices = settings.competitors.map((name) => lever(name, known.get(name), true));
  const stocks = settings.competitors.map((name, at) =>
    stock(name, overview.unavailable.includes(name), prices[at])
  );
  const context = Object.entries(usual).map(([name, value]) => lever(name, value, false));
  const result = h("div.stack.outcome", { role: "status" });
  const latest = latestOnly();

  function show(whatIf) {
    compare(whatIf);
    fill(
      result,
      comparison(overview, whatIf),
      whatIf ? remarks(quote, whatIf) : h("p.caption", HINT),
    );
  }

  function fail(error) {
    compare(null);
    fill(result, failure(error));
  }

  function load() {
    const inStock = prices.filter((_, at) => !stocks[at].isAway());
    const unavailable = settings.competitors.filter((_, at) => stocks[at].hasLeft());
    const market = { competitor_prices: moved(inStock), context: moved(context), unavailable };
    const isMoved = Object.values(market).some((values) => Object.keys(values).length);
    return isMoved ? api.whatIf(product, market) : null;
  }

  const ask = () => latest(load, show, fail, TYPING_MS);
  const levers = h(
    "form.levers",
    { oninput: ask, onreset: ask, onsubmit: (event) => event.preventDefault() },
    [...prices, ...context].map((each) => each.element),
  );
  const reset = button("Reset", () => levers.reset(), "link");
  show(null);
  return card("what-if", "What if", levers, result, reset);
}

/** A checkbox under a competitor's lever. One that is away comes back by being given a price. */
function stock(name, wasAway, { element }) {
  const label = checkbox("Out of stock", { checked: wasAway, "aria-label": `Out of stock: ${name}` });
  const box = label.firstChild;
  element.addEventListener("input", ({ target }) => target === box || (box.checked = false));
  element.append(label);
  return { isAway: () => box.checked, hasLeft: () => box.checked && !wasAway };
}

/** A number to type, and for a price, a slider that moves it by percents. */
function lever(name, value, isPrice) {
  const start = value === undefined ? "" : tidy(value);
  const input = h("input", {
    type: "number",
    step: "any",
    min: isPrice && 0,
    value: start,
    placeholder: start ? null : "None",
  });
  const element = field(h("bdi", name), input);
  if (isPrice && value > 0) {
    const slider = h("input", {
      type: "range",
      min: -SLIDER_PERCENT,
      max: SLIDER_PERCENT,
      value: 0,
      "aria-label": `Change in the price of ${name}, in percent`,
      oninput: () => (input.value = tidy(value * (1 + slider.value / 100))),
    });
    input.addEventListener("input", () => (slider.value = 100 * (input.value / value - 1)));
    input.before(slider);
  }
  const isMoved = () => input.value !== "" && input.value !== start;
  return { element, entry: () => isMoved() && [name, Number(input.value)] };
}

function tidy(value) {
  return Math.abs(value) >= 1 ? value.toFixed(2) : String(Number(value.toPrecision(3)));
}

function moved(levers) {
  return Object.fromEntries(levers.map((each) => each.entry()).filter(Boolean));
}

function comparison(today, whatIf) {
  const at = ({ quote, curve }) => curve.find((each) => each.price === quote.price);
  const row = (title, read, show) => {
    const [now, then] = [today, whatIf].map((each) => each && read(each));
    return h(
      "tr",
      h("th", { scope: "row" }, title),
      h("td.numeric", show(now)),
      h("td.numeric", h("strong", show(then))),
    );
  };
  const titles = ["Now", "What if"].map((title) => h("th.numeric", { scope: "col" }, title));
  return h(
    "table.comparison",
    h("thead", h("tr", h("td"), titles)),
    h(
      "tbody",
      row("Best response", ({ quote }) => quote.best_response, format.money),
      row("Next price", ({ quote }) => quote.price, (price) => format.price(price, today.settings)),
      row("Expected demand", (each) => each.quote.expected_demand ?? at(each).demand.expected, format.amount),
      row("Expected profit", (each) => each.quote.expected_profit ?? at(each).profit.expected, format.money),
    ),
  );
}

function remarks(today, whatIf) {
  const said = ["best_response", "price_outside_data", ...today.reasons.map(({ code }) => code)];
  const news = whatIf.quote.reasons.filter(({ code }) => !said.includes(code));
  return [h("p.caption", verdict(today, whatIf)), reasonList([...whatIf.extrapolations, ...news])];
}

function verdict(today, { quote, profit_if_unmoved: unmoved }) {
  if (quote.round !== today.round || quote.model_version !== today.model_version) {
    return "The product has changed since this page was loaded. Refresh to compare like with like.";
  }
  if (quote.phase === "exploration") {
    return "This product is still exploring, so its price is a trial, not a response.";
  }
  const staying = `Staying at ${format.price(today.price)} would earn ${format.money(unmoved)}.`;
  return quote.price !== today.price && unmoved > quote.expected_profit
    ? `${staying} That is more, as a test nudge or a price rule puts the next price off the peak.`
    : staying;
}
