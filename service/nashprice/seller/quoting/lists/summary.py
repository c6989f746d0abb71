"""What stands above a price list: its totals, and notes on the export."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from nashprice.files.errors import counted, listed
from nashprice.seller.quoting.lists.entries import Entry
from nashprice.seller.quoting.lists.shop import Shop
from nashprice_client.models import ListTotals, Reason, Takings

_CARRIES_STOCK = Reason(
    code="carries_stock",
    message="The whole export carries stock, and uploading it puts that back to what it was. "
    "Set `changes_only` for a file that changes nothing but prices.",
)


def totals(entries: Iterable[Entry]) -> list[ListTotals]:
    by_currency = defaultdict[str | None, list[Entry]](list)
    for entry in entries:
        if entry.takings:
            by_currency[entry.currency].append(entry)
    return [
        ListTotals(currency=name, products=len(some), current=_sum(some, 0), new=_sum(some, 1))
        for name, some in sorted(by_currency.items(), key=lambda each: each[0] or "")
    ]


def notes(shop: Shop, *, changes_only: bool) -> Iterator[Reason]:
    if (export := shop.export) is None:
        return
    if export.has_stock and not changes_only:
        yield _CARRIES_STOCK
    if shop.strangers:
        rows, names = counted(len(shop.strangers), "row"), listed(e.name for e in shop.strangers)
        message = f"Left alone until you import the export: {rows} of no stored product, {names}."
        yield Reason(code="unknown_rows", message=message)
    if export.how_to_upload:
        yield Reason(code="how_to_upload", message=export.how_to_upload)


def _sum(entries: Sequence[Entry], side: int) -> Takings:
    parts = [(e.takings[side], e.change.settings.unit_cost) for e in entries if e.takings]
    leftovers = [each.leftover for each, _ in parts if each.leftover is not None]
    return Takings(
        leftover=sum(leftovers) if leftovers else None,
        units=sum(each.units for each, _ in parts),
        revenue=sum(each.revenue for each, _ in parts),
        profit=sum(each.profit for each, cost in parts if cost),
    )
