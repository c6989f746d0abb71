"""A connected shop that has used every kind of record, on a fixed day."""

from datetime import date, timedelta

from tests.seller.exports import SHOPIFY, change, export, orders, send, simple, sold
from tests.seller.support import ok
from tests.support.connected import connected_to

TODAY = date(2025, 3, 3)
ADDRESS = "http://shop.invalid"
"""It stands for the fake shop's in a dump, as that listens on another port each time."""


def opened(location):
    """The shop always has the same products and orders, which are pulled into the database."""
    return connected_to("woocommerce", location, TODAY)


def trade(shop):
    """It ends with one pushed proposal, one draft, and an import that can be taken back."""
    api = shop.api
    sale = {"start": str(TODAY - timedelta(12)), "end": str(TODAY - timedelta(10))}
    ok(api.put("/promotions/Winter", json=sale | {"products": ["MUG"]}), 201)
    change(api, ["BOWL"], dearer_than="MUG", unit_cost=17)
    shop.push()

    season = {"sell_by": str(TODAY + timedelta(40)), "markdown_only": True}
    jug = simple("JUG", 25)
    send(api, orders(*sold(jug)), export(SHOPIFY, jug))
    change(api, ["JUG"], **season)
    ok(api.post("/price", json={"product": "JUG", "stock": 300}))
    mistyped = {"product": "MUG", "round": "2062-03-03", "price": 20, "demand": 1}
    ok(api.post("/observe", json=mistyped, headers={"X-Actor": "till 2"}), 201)
    cup = simple("CUP", 9)
    send(api, orders(*sold(cup)), export(SHOPIFY, cup))
    change(api, ["MUG"], price_min=20.6, price_max=20.8)
    shop.propose()


def read_back(api):
    """What is stored beside the products, as the routes give it."""
    ids = [each["id"] for each in ok(api.get("/proposals"))["items"]]
    return {
        "promotions": ok(api.get("/promotions"))["items"],
        "proposals": [ok(api.get(f"/proposals/{id}")) for id in ids],
        "changes": ok(api.get("/changes", params={"limit": 1000}))["items"],
        "stock": ok(api.get("/price", params={"product": "JUG"}))["stock"],
    }
