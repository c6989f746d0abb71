"""Write a SIMULATED shop's exports, in Shopify's columns. No real shop is behind them.

    python examples/simulate_orders.py orders > examples/simulated-orders.csv
    python examples/simulate_orders.py products > examples/simulated-products.csv

Orders for a product arrive at a rate of `usual * (price / first price) ** ELASTICITY` a day. The
owner tries another price now and then. Some buyers have a coupon, some buy enough for the cheaper
tier, and some cancel or send their goods back.
"""

import csv
import math
import random
import sys
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from typing import NamedTuple

ELASTICITY = -2.5
FIRST_DAY = date(2026, 1, 5)
COUPON, TIER, TIER_FROM = 0.1, 0.15, 6


class Product(NamedTuple):
    sku: str
    title: str
    group: str
    price: float
    cost: float | None
    usual: float
    step: float = 0.1
    """The owner's prices lie up to two such shares from the first."""


class Line(NamedTuple):
    order: int
    day: date
    product: Product
    units: int
    """Negative for a return."""
    shelf_price: float
    unit_price: float
    """After the quantity tier."""
    discount: float
    cancelled: bool


PRODUCTS = (
    Product("MUG", "Stoneware mug", "Kitchen", 14.0, 9.5, 3.0),
    Product("BOWL", "Stoneware bowl", "Kitchen", 18.0, 12.5, 2.0),
    Product("BOARD", "Beech board", "Kitchen", 32.0, 15.0, 1.0),
    Product("APRON", "Canvas apron", "Linen", 26.0, 18.0, 1.2),
    Product("TOWEL", "Tea towel", "Linen", 9.0, 4.5, 2.5),
    Product("NAPKINS", "Four napkins", "Linen", 22.0, None, 0.4),
)


def shelf_prices(product: Product, days: int, seed: int = 0) -> list[float]:
    rng = random.Random(f"{seed}/{product.sku}")
    steps = [1 + product.step * rng.choice([-2, -1, 0, 1, 2]) for _ in range(days // 14 + 2)]
    offset = rng.randrange(14)
    steps[(days - 1 + offset) // 14] = 1.0
    return [round(product.price * steps[(day + offset) // 14], 1) for day in range(days)]


def order_lines(products: Sequence[Product], days: int, seed: int = 0) -> Iterator[Line]:
    rng, order = random.Random(seed), 1000
    prices = {product: shelf_prices(product, days, seed) for product in products}
    for number in range(days):
        day = FIRST_DAY + timedelta(number)
        for product in products:
            shelf = prices[product][number]
            rate, clock = product.usual * (shelf / product.price) ** ELASTICITY, 0.0
            while (clock := clock - math.log(1 - rng.random())) < rate:
                units = TIER_FROM if rng.random() < 0.05 else 1 + (rng.random() < 0.2)
                price = round(shelf * (1 - TIER), 2) if units >= TIER_FROM else shelf
                discount = round(units * price * COUPON, 2) if rng.random() < 0.12 else 0.0
                order += 1
                yield Line(order, day, product, units, shelf, price, discount, rng.random() < 0.02)
            if rng.random() < 0.02:
                order += 1
                yield Line(order, day, product, -1, shelf, product.price, 0.0, False)


def orders_export(lines: Iterator[Line]) -> Iterator[list[object]]:
    yield [
        *("Name", "Financial Status", "Currency", "Created at", "Lineitem quantity"),
        *("Lineitem name", "Lineitem price", "Lineitem sku", "Lineitem discount"),
    ]
    for line in lines:
        status = "voided" if line.cancelled else "paid" if line.units > 0 else "refunded"
        yield [
            *(f"#{line.order}", status, "USD", line.day, line.units, line.product.title),
            *(f"{line.unit_price:.2f}", line.product.sku, f"{line.discount:.2f}"),
        ]


def products_export(products: Sequence[Product]) -> Iterator[list[object]]:
    yield ["Handle", "Title", "Vendor", "Type", "Variant SKU", "Variant Price", "Cost per item"]
    for each in products:
        cost = "" if each.cost is None else f"{each.cost:.2f}"
        price = f"{each.price:.2f}"
        yield [each.sku.lower(), each.title, "SIMULATED", each.group, each.sku, price, cost]


if __name__ == "__main__":
    exports = {
        "orders": orders_export(order_lines(PRODUCTS, 112)),
        "products": products_export(PRODUCTS),
    }
    csv.writer(sys.stdout, lineterminator="\n").writerows(exports[sys.argv[1]])
