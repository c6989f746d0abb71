"""Made-up exports of products and orders, in Shopify's and WooCommerce's columns."""

import csv
import io
import zipfile
from datetime import date, timedelta

from tests.files.support import as_csv
from tests.seller.support import ok

FIRST_DAY = date(2026, 3, 2)
SHOPIFY = {
    "handle": ("Handle", ""),
    "title": ("Title", ""),
    "type": ("Type", "Home"),
    "option_name": ("Option1 Name", "Title"),
    "option": ("Option1 Value", "Default Title"),
    "sku": ("Variant SKU", ""),
    "tracker": ("Variant Inventory Tracker", "shopify"),
    "stock": ("Variant Inventory Qty", 20),
    "policy": ("Variant Inventory Policy", "deny"),
    "price": ("Variant Price", ""),
    "compare_at": ("Variant Compare At Price", ""),
    "gift_card": ("Gift Card", "false"),
    "cost": ("Cost per item", ""),
    "canada": ("Price / Canada", ""),
    "status": ("Status", "active"),
}
WOOCOMMERCE = {
    "id": ("ID", ""),
    "type": ("Type", "simple"),
    "sku": ("SKU", ""),
    "title": ("Name", ""),
    "published": ("Published", 1),
    "sale_start": ("Date sale price starts", ""),
    "sale_end": ("Date sale price ends", ""),
    "in_stock": ("In stock?", 1),
    "stock": ("Stock", ""),
    "sale": ("Sale price", ""),
    "price": ("Regular price", ""),
    "parent": ("Parent", ""),
    "cost": ("Cost of goods", ""),
}


def export(columns, *rows):
    cells = [[row.get(name, usual) for name, (_, usual) in columns.items()] for row in rows]
    return as_csv([[header for header, _ in columns.values()], *cells]).encode()


def simple(sku, price, **cells):
    """A row for a product with no variants, whose cost is 40% of its price."""
    row = {"handle": sku.lower(), "title": sku.title(), "sku": sku, "price": price}
    return row | {"cost": round(0.4 * price, 2)} | cells


def sizes(sku, prices, /, **cells):
    """Shopify's rows for a listing. `prices` are by size."""
    rows = [
        simple(sku, price) | {"sku": f"{sku}-{size}", "option_name": "Size", "option": size} | cells
        for size, price in prices.items()
    ]
    blank = dict.fromkeys(("title", "type", "option_name", "gift_card", "status"), "")
    return [rows[0], *(row | blank for row in rows[1:])]


def orders(*products, days=range(28)):
    """Each product is an SKU, a title and a price, and sells a few units on each of the days."""
    rows = [("Name", "Currency", "Created at", "Lineitem quantity", "Lineitem sku")]
    rows[0] += ("Lineitem name", "Lineitem price")
    for day in days:
        for place, product in enumerate(products):
            order, units = f"#{day}-{product[0]}-{place}", 2 + (3 * day + place) % 5 // 2
            rows.append((order, "EUR", FIRST_DAY + timedelta(day), units, *product))
    return as_csv(rows).encode()


def sold(*rows):
    """What `orders` needs, from an export's rows."""
    titles = {row.get("handle"): row["title"] for row in reversed(rows) if row["title"]}
    return [
        (
            row.get("sku", ""),
            f"{titles[row['handle']]} - {row['option']}" if "option" in row else row["title"],
            row["price"],
        )
        for row in rows
    ]


def send(api, *files, **options):
    """Import the files together, and return the notes as one text."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for number, file in enumerate(files):
            archive.writestr(f"{number}.csv", file)
    query = {"new_products": "create", **options}
    return " ".join(ok(api.post("/import", content=content.getvalue(), params=query))["notes"])


def review(api, content=None, **options):
    query = {"format": "json", "dry_run": True, **options}
    return ok(api.post("/price-list", content=content, params=query))


def items(api, content=None, **options):
    return {each["product"]: each for each in review(api, content, **options)["items"]}


def held(api, content=None, **options):
    """The code of each product that is left alone."""
    found = items(api, content, **options).items()
    return {name: each["reason"]["code"] for name, each in found if not each["quoted"]}


def upload(api, content, **options):
    reply = api.post("/price-list", content=content, params=options)
    assert reply.status_code == 200, reply.text
    return table(reply.content)


def table(content):
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"), newline="")))


def settings_of(api, product):
    return ok(api.get(f"/products/{product}"))["settings"]


def history(api, product):
    found = ok(api.get("/observations", params={"product": product, "limit": 1000}))["items"]
    return sorted(found, key=lambda each: each["round"])


def change(api, products, **settings):
    ok(api.patch("/products", json={"products": products, "settings": settings}))
