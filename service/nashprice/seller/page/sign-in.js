// Ask for the key.

import { failure, h } from "../shared/dom.js";
import { session } from "./api.js";
import { field } from "./fields.js";

const REFUSED = { message: "The service refused that key.", remedy: "Check it, and try again." };

export function signInView(wasRefused, proceed) {
  // It has no name, so no form submission could ever carry it into an address.
  const input = h("input", {
    type: "password",
    required: true,
    autocomplete: "current-password",
    pattern: "\\s*[!-~]+\\s*",
    title: "A key is ASCII text with no spaces.",
  });
  function onsubmit(event) {
    event.preventDefault();
    session.use(input.value.trim());
    proceed();
  }
  return h(
    "form.card.sign-in",
    { onsubmit },
    h("h1", "Enter your key"),
    h("p.muted", "This service keeps your sales and prices behind a key."),
    wasRefused && failure(REFUSED),
    // Password managers file a secret under a user's name.
    h("input", { autocomplete: "username", value: "nashprice", hidden: true }),
    field("API key", input, "NASHPRICE_API_KEY, or the read-only key. Only this tab keeps it."),
    h("button.primary", "Open the dashboard"),
  );
}
