"""Shopify's variants, as the listings that its own CSV export would give."""

from collections import defaultdict
from collections.abc import Iterator

from nashprice.listing import Listing, Status
from nashprice.shops.fields import as_variants, name, positive
from nashprice.shops.shopify import queries
from nashprice.shops.shopify.api import Api, Json, address_of, number_in

_PLAIN_OPTIONS = "", "default title", "regular"


def read(api: Api) -> dict[str, list[Listing]]:
    found = defaultdict[str, list[Listing]](list)
    for variant in _variants(api):
        found[number_in(variant["product"]["id"])].append(_listing(variant))
    return {id: as_variants(listings, listings[0].parent) for id, listings in found.items()}


def _variants(api: Api) -> Iterator[Json]:
    """Each page is a new search, since the pages of one search stop at 25,000 items."""
    last = 0
    while True:
        page = api.page(queries.VARIANTS, filter=f"id:>{last}")["productVariants"]
        yield from page["nodes"]
        if not page["pageInfo"]["hasNextPage"]:
            return
        before, last = last, int(number_in(page["nodes"][-1]["id"]))
        if last <= before:
            raise ValueError("the pages do not advance")


def _listing(variant: Json) -> Listing:
    product, item = variant["product"], variant["inventoryItem"]
    values = (each["value"].strip() for each in variant["selectedOptions"])
    options = [value for value in values if value.lower() not in _PLAIN_OPTIONS]
    stock = max(float(variant["inventoryQuantity"] or 0), 0.0) if item["tracked"] else None
    return Listing(
        key="/".join([product["handle"], *options]),
        address=address_of(product, variant),
        sku=name(variant["sku"]),
        title=name(" - ".join(filter(None, (product["title"], " / ".join(options))))),
        parent=product["handle"],
        group=name(product["productType"] or (product["category"] or {}).get("fullName")) or None,
        price=positive(variant["price"]),
        compare_at=positive(variant["compareAtPrice"]),
        reduces_by="compare_at",
        cost=positive((item["unitCost"] or {}).get("amount")),
        stock=stock,
        is_sold_out=stock == 0 and variant["inventoryPolicy"] == "DENY",
        status=_status(product),
    )


def _status(product: Json) -> Status:
    if product["isGiftCard"]:
        return "gift_card"
    return "draft" if product["status"] in ("DRAFT", "ARCHIVED") else "active"
