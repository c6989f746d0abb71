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
    h("h1", "Price your first products"),
    h(
      "p.muted",
      "nashprice learns how your sales respond to your prices and your competitors', and " +
        "finds the prices that earn most.",
    ),
    h(
      "ol",
      step(
        "Import your orders",
        "Your shop's export, or any table of dates, prices and units sold. It creates the " +
          "products that it names.",
        button("Import history", () => uploadHistory(), "primary"),
      ),
      step(
        "Add your costs",
        "Import your product export too, or type them in. With no files at all, create a " +
          "product, and trial prices do the learning.",
        button("New product", createProduct),
      ),
      step(
        "Get new prices, and why",
        "Download a price list each week, or connect your shop to ask for prices itself.",
        h("a", { href: "docs" }, "Read the API"),
      ),
    ),
  );
}
