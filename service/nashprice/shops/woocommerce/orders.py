"""WooCommerce's orders. Only the fields that are named here leave the shop."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import UTC, datetime

from pydantic import TypeAdapter

from nashprice.shops.connector import Order, OrderLine, OrderPage
from nashprice.shops.fields import name
from nashprice.shops.woocommerce.api import START, Api, Json, Place, address_of, changed_since

_FIELDS = "id,status,currency,prices_include_tax,date_created_gmt,payment_method,line_items"
_STATUSES = "any", "trash"
"""The first leaves out the second."""


@dataclass(frozen=True, slots=True)
class _Sweep:
    """A reading of all the orders that changed after a time. It is also the cursor.

    It goes by id, since dates of change have ties, which WooCommerce returns in no fixed order.
    """

    since: datetime | None = None
    began: datetime | None = None
    """None until it has. Whatever changes after this is left to the next sweep."""
    stage: int = 0
    place: Place = START


_SWEEP = TypeAdapter(_Sweep)


def read(api: Api, now: datetime, cursor: str | None, decimals: int) -> Iterator[OrderPage]:
    sweep = _SWEEP.validate_json(cursor) if cursor else _Sweep()
    if sweep.began is not None:
        yield from _finish(api, sweep, decimals)
        sweep = _Sweep(since=sweep.began)
    yield from _finish(api, replace(sweep, began=now), decimals)


def _finish(api: Api, sweep: _Sweep, decimals: int) -> Iterator[OrderPage]:
    query = {"dp": 6, "_fields": _FIELDS, **changed_since(sweep.since)}
    for stage in range(sweep.stage, len(_STATUSES)):
        start = sweep.place if stage == sweep.stage else START
        for items, place, share in api.pages("orders", start, status=_STATUSES[stage], **query):
            if items:
                orders = [_order(each, decimals) for each in items if each["date_created_gmt"]]
                cursor = _cursor(replace(sweep, stage=stage, place=place))
                yield OrderPage(orders, cursor, 1.0 if stage else share)
    yield OrderPage([], _cursor(_Sweep(since=sweep.began)), 1.0)


def _cursor(sweep: _Sweep) -> str:
    return _SWEEP.dump_json(sweep).decode()


def _order(item: Json, decimals: int) -> Order:
    """A coupon is spread over the lines: it is what their totals lack of their subtotals."""
    lines, discount, with_tax = [], 0.0, item["prices_include_tax"]
    for line in item["line_items"]:
        if (units := float(line["quantity"])) <= 0:
            continue
        net, tax = float(line["subtotal"]), _tax(line, "subtotal")
        listed = net + tax * with_tax
        discount += listed - float(line["total"]) - _tax(line, "total") * with_tax
        lines.append(
            OrderLine(
                address_of(line["product_id"], line["variation_id"]) if line["product_id"] else "",
                name(line["sku"]),
                name(line["name"]),
                units,
                round(listed / units, decimals),
                tax_rate=round(tax / net, 3) if net > 0 else 0.0,
            )
        )
    return Order(
        id=str(item["id"]),
        placed_at=datetime.fromisoformat(item["date_created_gmt"]).replace(tzinfo=UTC),
        status=item["status"],
        payment=item["payment_method"],
        currency=item["currency"],
        lines=lines,
        discount=max(round(discount, decimals), 0.0),
    )


def _tax(line: Json, part: str) -> float:
    """From the single taxes, since their sum comes rounded."""
    return sum(float(each[part] or 0) for each in line["taxes"])
