// Show the view that the address names, or ask for the key.

import { button, failure, fill, h } from "../shared/dom.js";
import { latestOnly } from "../shared/http.js";
import { session } from "./api.js";
import { onNavigate, productInAddress, proposalInAddress } from "./navigation.js";
import { priceListView } from "./price-list.js";
import { productView } from "./product.js";
import { promotionsView } from "./promotions.js";
import { proposalsView, proposalView } from "./proposals.js";
import { shopView } from "./shop.js";
import { signInView } from "./sign-in.js";

const VIEWS = {
  "#price-list": ["Price list", priceListView],
  "#promotions": ["Promotions", promotionsView],
  "#proposals": ["Proposals", proposalsView],
};

const main = document.querySelector("main");
const latest = latestOnly();
let isFirstView = true;

function render() {
  closeDialog();
  const product = productInAddress();
  const id = proposalInAddress();
  const [title, view] = id
    ? [`Proposal ${id}`, () => proposalView(id)]
    : VIEWS[location.hash] ?? ["Products", shopView];
  document.title = `${product ?? title} · nashprice`;
  main.setAttribute("aria-busy", "true");
  if (!main.querySelector("h1")) fill(main, h("p.muted", { role: "status" }, "Loading…"));
  const load = async () => {
    await session.open();
    return product === null ? view() : productView(product);
  };
  latest(load, show, showFailure);
}

function closeDialog() {
  document.querySelector("dialog")?.close();
}

function show(view) {
  fill(main, view).removeAttribute("aria-busy");
  fill(
    document.getElementById("session"),
    session.isReadOnly && h("span.badge", "Read-only key"),
    session.key && button("Forget key", signOut, "link"),
  );
  // Focus would otherwise be lost with the old view, and a screen reader would say nothing.
  const heading = main.querySelector("h1");
  heading.tabIndex = -1;
  (main.querySelector("[type=password]") ?? (isFirstView ? null : heading))?.focus();
  isFirstView = false;
}

function showFailure(error) {
  if (error.status === 401) return askForKey();
  const missing = proposalInAddress() ? "proposal" : "product";
  return show([
    productInAddress() !== null && h("p", h("a", { href: "#" }, "All products")),
    h("h1", error.status === 404 ? `No such ${missing}` : "This page cannot be shown"),
    error.status === 404 ? failure({ message: error.message }) : failure(error, render),
  ]);
}

function askForKey() {
  if (main.querySelector(".sign-in") && !session.key) return main.removeAttribute("aria-busy");
  const wasRefused = Boolean(session.key);
  session.forget();
  closeDialog();
  return show(signInView(wasRefused, render));
}

function signOut() {
  session.forget();
  render();
}

session.onRefused = askForKey;
onNavigate(render);
render();
