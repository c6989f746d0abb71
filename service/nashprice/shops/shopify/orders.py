"""Shopify's orders, in the order in which they last changed. The cursor is such a time."""

from collections.abc import Iterator
from datetime import UTC, datetime, timedelta

from nashprice.shops.connector import Order, OrderLine, OrderPage
from nashprice.shops.fields import name
from nashprice.shops.shopify import queries
from nashprice.shops.shopify.api import Api, Json, address_of, number_in

_OVERLAP = timedelta(minutes=10)
"""A change takes a while to reach the index that Shopify searches."""


def read(api: Api, now: datetime, cursor: str | None) -> Iterator[OrderPage]:
    """The pages of one search stop at 25,000 items, so a page starts a new one where it can."""
    settled = _stamp(now - _OVERLAP)
    since, after, total, done = cursor, None, 0, 0
    while True:
        filter = f"updated_at:>='{since}'" if since else None
        data = api.page(queries.ORDERS, filter=filter, after=after, counts=not done)
        nodes, info = data["orders"]["nodes"], data["orders"]["pageInfo"]
        total, done = total if done else data["ordersCount"]["count"], done + len(nodes)
        orders = [_order(api, node) for node in nodes if not node["test"]]
        if not info["hasNextPage"]:
            yield OrderPage(orders, settled, 1.0)
            return
        last = _stamp(datetime.fromisoformat(nodes[-1]["updatedAt"]))
        yield OrderPage(orders, min(last, settled), min(done / max(total, 1), 1))
        since, after = last, info["endCursor"] if last == since else None


def _stamp(moment: datetime) -> str:
    return f"{moment.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}"


def _order(api: Api, node: Json) -> Order:
    lines, discount = [], 0.0
    for item in _line_items(api, node):
        # `quantity` keeps the units that an edit removed, and the other drops refunded ones too.
        units = item["currentQuantity" if node["edited"] else "quantity"]
        if units <= 0 or item["isGiftCard"]:
            continue
        share, product, variant = units / item["quantity"], item["product"], item["variant"]
        discount += share * sum(
            _money(e["allocatedAmountSet"]) for e in item["discountAllocations"]
        )
        lines.append(
            OrderLine(
                address_of(product, variant) if product and variant else "",
                name(item["sku"]),
                name(item["name"]),
                float(units),
                _money(item["originalUnitPriceSet"]),
                round(share * _money(item["totalDiscountSet"]), 6),
                round(sum(each["rate"] or 0.0 for each in item["taxLines"]), 6),
            )
        )
    return Order(
        id=number_in(node["id"]),
        placed_at=datetime.fromisoformat(node["processedAt"]),
        status="cancelled" if node["cancelledAt"] else node["displayFinancialStatus"] or "",
        payment=", ".join([*node["paymentGatewayNames"], node["displayFulfillmentStatus"]]),
        currency=node["currencyCode"],
        lines=lines,
        discount=round(discount, 6),
    )


def _line_items(api: Api, node: Json) -> Iterator[Json]:
    page = node["lineItems"]
    yield from page["nodes"]
    while page["pageInfo"]["hasNextPage"]:
        after = page["pageInfo"]["endCursor"]
        page = api.page(queries.MORE_LINES, id=node["id"], after=after)["order"]["lineItems"]
        yield from page["nodes"]


def _money(amounts: Json) -> float:
    return float(amounts["shopMoney"]["amount"])
