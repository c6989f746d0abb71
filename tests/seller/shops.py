"""A shop of dated products whose demand is known, played against a seller's routes."""

import math
import re
from datetime import date, timedelta
from zlib import crc32

import numpy as np

from tests.seller.support import ok

MONDAY = date(2025, 1, 6)
BASE_PRICE, UNIT_COST = 20.0, 10.0
PRODUCT = {"price_min": 12, "price_max": 32, "unit_cost": UNIT_COST, "competitors": [], "seed": 3}


def day(number):
    return str(MONDAY + timedelta(number))


def mean_demand(price, rate=60):
    """The elasticity is -1.25 at the base price, which is too low: the best price is 26."""
    return rate * math.exp(-(price - BASE_PRICE) / 16)


def row(product, number, price, rate=60):
    """A day's report. Its luck depends only on the product and the day."""
    luck = np.random.default_rng([crc32(product.encode()), number])
    sold = int(luck.poisson(mean_demand(price, rate)))
    return {"product": product, "round": day(number), "price": price, "demand": sold}


def report(api, rows):
    return ok(api.post("/observe/batch", json={"observations": list(rows)}))


def past(product, days=56, rate=60, start=0):
    """The owner tried another price each week, and has ended at the base price."""
    order = np.random.default_rng([crc32(product.encode()), start, 1])
    prices = [*order.permutation([15.0, 16.0, 18.0, 22.0, 24.0, 26.0, 27.0]).tolist(), BASE_PRICE]
    return [row(product, start + n, prices[(n - days) // 7 % 8], rate) for n in range(days)]


def add(api, product, days=56, rate=60, **settings):
    ok(api.put(f"/products/{product}", json=PRODUCT | settings), 201)
    if days:
        report(api, past(product, days, rate))


def quotes(api, products, number):
    requests = [{"product": name, "round": day(number)} for name in products]
    found = ok(api.post("/price/batch", json={"requests": requests}))["quotes"]
    return dict(zip(products, found, strict=True))


def play(api, products, weeks, start=56, charge=lambda quote: quote["price"]):
    """Ask each Monday, and charge that price all week. Returns the quotes and the rows."""
    quoted, rows = [], []
    for monday in range(start, start + 7 * weeks, 7):
        asked = quotes(api, products, monday)
        week = [
            row(name, monday + n, charge(quote)) for name, quote in asked.items() for n in range(7)
        ]
        report(api, week)
        quoted += asked.values()
        rows += week
    return quoted, rows


def ask(api, product, number=None, **request):
    """One logged quote, for that day or else for the product's next round."""
    round = None if number is None else day(number)
    return ok(api.post("/price", json={"product": product, "round": round, **request}))


def peek(api, product):
    return ok(api.get("/price", params={"product": product}))


def patch(api, products, since=None, **settings):
    query = {} if since is None else {"since": since}
    return api.patch("/products", params=query, json={"products": products, "settings": settings})


def plan_version(reply):
    """None for a product that was priced alone."""
    found = re.search(r"-k(\d+)$", reply["model_version"] or "")
    return found and int(found[1])
