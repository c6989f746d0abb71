"""Read and write the price and the compare-at price. Nothing else is ever sent."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence

from nashprice.listing import PriceTag
from nashprice.shops.fields import GONE, amount, flaw_in, written
from nashprice.shops.shopify import queries
from nashprice.shops.shopify.api import MOST_ITEMS, Api, Json

_ADDRESS = re.compile(r"[0-9]+/[0-9]+")


def read(api: Api, addresses: Collection[str]) -> dict[str, PriceTag]:
    found = {}
    for some in _blocks(list(filter(_ADDRESS.fullmatch, addresses))):
        nodes = api.ask(queries.PRICES, ids=list(map(_variant_id, some))).body["nodes"]
        for address, node in zip(some, nodes, strict=True):
            if node:
                found[address] = PriceTag(
                    amount(node["price"]), None, amount(node["compareAtPrice"])
                )
    return found


def write(api: Api, tags: Mapping[str, PriceTag]) -> dict[str, str]:
    """Shopify takes all of a product's variants or none, which keeps a family together."""
    failures, by_product = {}, defaultdict[str, list[str]](list)
    for address, tag in tags.items():
        if why := _objection(tag) if _ADDRESS.fullmatch(address) else GONE:
            failures[address] = why
        else:
            by_product[f"gid://shopify/Product/{address.partition('/')[0]}"].append(address)
    for product, addresses in by_product.items():
        for some in _blocks(addresses):
            variants = [_input(address, tags[address]) for address in some]
            data = api.ask(queries.SET_PRICES, product=product, variants=variants).body
            failures |= _refusals(api, some, data["productVariantsBulkUpdate"]["userErrors"])
    return failures


def _objection(tag: PriceTag) -> str | None:
    if tag.price is None or tag.sale_price is not None:
        return "Shopify needs a price, and has no sale price."
    return flaw_in(tag)


def _input(address: str, tag: PriceTag) -> Json:
    price, was = (None if each is None else written(each) for each in (tag.price, tag.compare_at))
    return {"id": _variant_id(address), "price": price, "compareAtPrice": was}


def _refusals(api: Api, addresses: Sequence[str], errors: Sequence[Json]) -> dict[str, str]:
    """An error's `field` is a path such as `variants, 0, price`, unless it is about them all."""
    found: dict[str, str] = {}
    for error in errors:
        said, path = api.channel.quote(error["message"]), error["field"] or []
        is_of_one = len(path) > 1 and path[0] == "variants"
        for address in addresses:
            found.setdefault(address, f"Shopify refused another variant of its product: {said}.")
        at_fault = [addresses[int(path[1])]] if is_of_one else addresses
        found |= dict.fromkeys(at_fault, f"Shopify refused it: {said}.")
    return found


def _variant_id(address: str) -> str:
    return f"gid://shopify/ProductVariant/{address.partition('/')[2]}"


def _blocks(addresses: Sequence[str]) -> Iterator[Sequence[str]]:
    return (addresses[at : at + MOST_ITEMS] for at in range(0, len(addresses), MOST_ITEMS))
