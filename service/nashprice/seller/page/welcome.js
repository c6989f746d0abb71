// What an empty service says.

import { button, h } from "../shared/dom.js";
import { session } from "./api.js";
import { createProduct } from "./settings.js";
import { uploadHistory } from "./upload.js";

export function welcomeView() {
  if (session.isReadOnly) {
    return [
      h("h1", "No products yet"),
      h("p.muted", "This key may only read. Use the full key to create the first product."),
    ];
  }
  const step = (title, text, action) => h("li.card", h("h2", title), h("p.muted", text), action);
  return h(
    "div.stack.welcome",
    h("h1", "Price your first product"),
    h(
      "p.muted",
      "nashprice learns how your sales respond to your price and your competitors', and " +
        "finds the price that earns most.",
    ),
    h(
      "ol",
      step(
        "Create a product",
        "Give it a name, its cost, and the lowest and highest price that you would accept.",
        button("New product", createProduct, "primary"),
      ),
      step(
        "Import its past sales",
        "A CSV or Excel file with dates, prices and units sold. A file can create its own " +
          "products. With no file, trial prices do the learning.",
        button("Import history", () => uploadHistory()),
      ),
      step(
        "See the price, and why",
        "Then connect your shop: each round it asks for a price, and reports what sold.",
        h("a", { href: "docs" }, "Read the API"),
      ),
    ),
  );
}
