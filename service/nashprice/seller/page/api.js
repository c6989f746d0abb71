// The service's routes, and the key. The key lives in this tab, and travels only in a header.

import { request } from "../shared/http.js";
import { inStorage } from "./storage.js";

const KEY = "nashprice-key";

export const session = {
  key: inStorage(() => sessionStorage.getItem(KEY)),
  isReadOnly: null,
  onRefused: null,

  async open() {
    this.isReadOnly ??= (await call("GET", "dashboard/access")).read_only;
  },
  use(key) {
    Object.assign(this, { key, isReadOnly: null });
    inStorage(() => sessionStorage.setItem(KEY, key));
  },
  forget() {
    Object.assign(this, { key: null, isReadOnly: null });
    inStorage(() => sessionStorage.removeItem(KEY));
  },
};

async function call(method, path, options) {
  try {
    return await request(method, path, { ...options, key: session.key });
  } catch (error) {
    if (error.status === 401) session.onRefused();
    throw error;
  }
}

function pathOf(name, kind = "products") {
  // A browser resolves the segments "." and "..", even when they are encoded.
  const slash = [".", ".."].includes(name) ? "%2F" : "/";
  return `${kind}${slash}${encodeURIComponent(name)}`;
}

async function promotions(after) {
  const { items, next } = await call("GET", "promotions", { query: { after, limit: 1000 } });
  return next === null ? items : [...items, ...await promotions(next)];
}

export const api = {
  catalogue: (query) => call("GET", "dashboard/catalogue", { query }),
  names: (query) => call("GET", "dashboard/names", { query }),
  change: (json, since) => call("PATCH", "products", { json, query: { since } }),
  impact: (query) => call("GET", "impact", { query }),
  product: (product) => call("GET", pathOf(product)),
  create: (product, json) => call("POST", "dashboard/product", { query: { product }, json }),
  configure: (product, json) => call("PUT", pathOf(product), { json }),
  remove: (product) => call("DELETE", pathOf(product)),
  overview: (product) => call("GET", "dashboard/product", { query: { product } }),
  estimate: (product) => call("GET", "estimate", { query: { product } }),
  quotes: (product, limit) => call("GET", "quotes", { query: { product, limit } }),
  changes: (product, limit) => call("GET", "changes", { query: { product, limit } }),
  whatIf: (product, json) => call("POST", "dashboard/what-if", { query: { product }, json }),
  promotions,
  promote: (name, json) => call("PUT", pathOf(name, "promotions"), { json }),
  removePromotion: (name) => call("DELETE", pathOf(name, "promotions")),
  undeclared: () => call("GET", "dashboard/undeclared-sales"),
  upload: (file, query) => call("POST", "import", { query, file }),
  rules: (file, query) => call("POST", "dashboard/rules", { query, file }),
  priceList(query, file) {
    const read = query.format ? (each) => each.blob() : undefined;
    return call("POST", "price-list", { query: { format: "json", ...query }, file, read });
  },
  download: (product) => call("GET", "export", { query: { product }, read: (each) => each.blob() }),
};
