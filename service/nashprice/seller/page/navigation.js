// The address names the product after its "#", so links work and the name reaches no server log.

export function productInAddress() {
  return new URLSearchParams(location.hash.slice(1)).get("product");
}

export function linkTo(product) {
  return product === null ? "#" : `#${new URLSearchParams({ product })}`;
}

export function proposalInAddress() {
  return location.hash.match(/^#proposal=(\d+)$/)?.[1] ?? null;
}

export function linkToProposal(id) {
  return `#proposal=${id}`;
}

export function onNavigate(render) {
  addEventListener("hashchange", render);
}

export function reload() {
  dispatchEvent(new HashChangeEvent("hashchange"));
}

/** Load a product's view afresh, or with null, the list. */
export function go(product) {
  if (product === productInAddress()) reload();
  else location.hash = linkTo(product);
}
