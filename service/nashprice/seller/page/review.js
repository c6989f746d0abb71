// What reviewing a price list and reviewing a proposal have in common. Each takes all the lines.

import { button, failure, h } from "../shared/dom.js";
import * as format from "../shared/format.js";
import { plain } from "./review-line.js";
import { linesCard } from "./review-tables.js";

export const byName = (items) => new Map(items.map((item) => [item.product, item]));

/** The lines that match a search: those that change, and then the others. */
export function matchingLines(lines, search, unit, onEdit) {
  const words = plain(search).split(/\s+/);
  const found = lines.filter((line) => words.every((word) => line.text.includes(word)));
  const changes = found.filter((line) => line.isProposal);
  const others = found.filter((line) => !line.isProposal);
  const which = found.length < lines.length ? "these" : "all";
  const tickAll = (text, isTicked) =>
    button(`${text} ${which}`, () => {
      for (const line of changes) line.tick(isTicked);
      onEdit();
    });
  const actions = h("div.row", tickAll("Tick", true), tickAll("Untick", false));
  const look = { unit, hasStock: lines.some((line) => line.proposed.stock !== null) };
  return [
    changes.length > 0 && linesCard("Changes", changes, { ...look, actions }),
    others.length > 0 && linesCard("Unchanged", others, look),
    !found.length && h("p.placeholder", `No line matches “${search.trim()}”.`),
  ];
}

export function tallyOf(lines) {
  const changes = lines.filter((line) => line.isChange || !line.isTicked);
  if (!changes.length) return "No price is due to change";
  const ticked = changes.filter((line) => line.isTicked).length;
  return `${format.count(ticked)} of ${format.count(changes.length, "change")} ticked`;
}

/** A notice of the typed prices that cannot be used, or null if there are none. */
export function refusalOf(lines) {
  const refused = lines.filter((line) => line.isRefused).map((line) => line.proposed.title);
  if (!refused.length) return null;
  const message = `The price that you typed for ${refused.join(", ")} cannot be used.`;
  return failure({ message, remedy: "Its line says why. Type another, or clear it." });
}
