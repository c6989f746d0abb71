// One product: its price, the evidence for it, and what can be done with it.

import { button, failure, fill, h } from "../shared/dom.js";
import { count } from "../shared/format.js";
import { api, session } from "./api.js";
import { changesCard } from "./changes.js";
import { demandCard } from "./demand.js";
import { elasticityCard } from "./elasticities.js";
import { evidenceCard } from "./evidence.js";
import { historyCard } from "./history.js";
import { phaseBadge, reasonList, standstillBadge } from "./labels.js";
import { go } from "./navigation.js";
import { priceCard } from "./price.js";
import { profitCard } from "./profit.js";
import { quoteLogCard, QUOTES_SHOWN } from "./quote-log.js";
import { editSettings } from "./settings.js";
import { shelfCard } from "./shelf.js";
import { stockCard } from "./stock.js";
import { trafficCard } from "./traffic.js";
import { uploadHistory } from "./upload.js";
import { whatIfCard } from "./what-if.js";

export async function productView(name) {
  const [overview, estimate, log] = await Promise.all([
    api.overview(name),
    api.estimate(name),
    api.quotes(name, QUOTES_SHOWN),
  ]);
  const details = overview.observations ? evidence(overview, estimate, log) : [
    firstSteps(overview),
    shelfCard(overview, estimate),
  ];
  return [
    heading(overview),
    warnings(estimate.warnings, overview.quote.reasons),
    h("div.product", priceCard(overview), details, changesCard(name)),
  ];
}

function evidence(overview, estimate, log) {
  const doubted = new Set(estimate.doubted_rounds);
  const unlearnt = new Set([...doubted, ...overview.promoted]);
  const curves = [demandCard(overview, unlearnt), profitCard(overview)];
  const compare = (whatIf) => curves.forEach((each) => each.draw(whatIf));
  compare(null);
  return [
    historyCard(overview, doubted),
    stockCard(overview),
    whatIfCard(overview, compare),
    curves.map((each) => each.element),
    trafficCard(overview, unlearnt),
    evidenceCard(estimate),
    shelfCard(overview, estimate),
    elasticityCard(estimate),
    quoteLogCard(log.items),
  ];
}

function heading(overview) {
  const { product, quote, observations, settings } = overview;
  const problem = h("div", { hidden: true });
  const attempt = (action) => async () => {
    problem.hidden = true;
    await action(product).catch((error) => (fill(problem, failure(error)).hidden = false));
  };
  const isOnSale = quote.reasons.some(({ code }) => code === "promotion");
  const title = h(
    "div.title",
    h("a", { href: "#" }, "← All products"),
    h(
      "div.row",
      h("h1", h("bdi", settings.title ?? product)),
      ![null, product].includes(settings.title) && h("bdi.muted", product),
      standstillBadge({ ...settings, on_sale: isOnSale }) || phaseBadge(quote.phase),
      settings.group !== null && h("span.badge.group", h("bdi", settings.group)),
      h("span.muted", count(observations, "observation")),
    ),
  );
  const actions = h(
    "div.row",
    button("Refresh", () => go(product)),
    observations > 0 && button("Export", attempt(download)),
    !session.isReadOnly && [
      observations > 0 && button("Import history", () => uploadHistory(overview)),
      button("Settings", attempt(editSettings)),
    ],
  );
  return [h("div.row.spread.heading", title, actions), problem];
}

/** A plain link could not send the key. */
async function download(product) {
  const href = URL.createObjectURL(await api.download(product));
  h("a", { href, download: `${product}.csv` }).click();
  URL.revokeObjectURL(href);
}

/** Those that the price's reasons do not already give. */
function warnings(all, reasons) {
  const news = all.filter(({ message }) => !reasons.some((each) => each.message === message));
  return news.length > 0 &&
    h("section.notice.warning", { "aria-label": "Warnings" }, reasonList(news));
}

function firstSteps(overview) {
  return h(
    "section.card.history.empty",
    h("h2", "No sales yet"),
    h(
      "p.muted",
      "Import past sales to get a price from the evidence. Or charge the trial price, and" +
        " report each round to ",
      h("code", "POST /observe"),
      ".",
    ),
    !session.isReadOnly && button("Import history", () => uploadHistory(overview), "primary"),
  );
}
