// Build elements. A string always becomes a text node, never markup.

/**
 * `h("a.button", {href, onclick}, "Open")`. The attributes may be left out. An attribute or a
 * child that is null or false is skipped, and arrays of children are flattened.
 */
export function h(selector, ...rest) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  if (classes.length) element.classList.add(...classes);
  const attributes = rest[0]?.constructor === Object ? rest.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (isGiven(value)) element.setAttribute(name, value === true ? "" : value);
  }
  return fill(element, rest);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(isGiven));
  return element;
}

function isGiven(value) {
  return value !== null && value !== undefined && value !== false;
}

export function button(text, onclick, kind = "plain") {
  return h(`button.${kind}`, { type: "button", onclick }, text);
}

export function card(kind, title, ...children) {
  return h(`section.card.${kind}`, { "aria-label": title }, h("h2", title), children);
}

/**
 * `columns` are `{title, cell(row), numeric}`, and may have a `header` to show for the title, and
 * be `sorted`. On a phone, each row stacks under its titles.
 */
export function table(label, columns, rows) {
  const kind = (column) => (column.numeric ? "numeric" : null);
  const titles = columns.map((each) =>
    h("th", { scope: "col", class: kind(each), "aria-sort": each.sorted }, each.header ?? each.title)
  );
  const cells = (row) =>
    columns.map((each) => h("td", { "data-title": each.title, class: kind(each) }, each.cell(row)));
  return h(
    "table.stacking",
    { "aria-label": label },
    h("thead", h("tr", titles)),
    h("tbody", rows.map((row) => h("tr", cells(row)))),
  );
}

/** `pairs` are `[title, value]`. */
export function figures(pairs) {
  const figure = ([title, value]) => h("div", h("dt", title), h("dd", value));
  return h("dl.figures", pairs.filter(isGiven).map(figure));
}

/** A failure in words. `error` is usually a `Problem`. */
export function failure(error, retry) {
  return h(
    "div.notice.failure",
    { role: "alert" },
    h("p", h("strong", error.message), " ", error.remedy),
    retry && button("Try again", retry),
  );
}
