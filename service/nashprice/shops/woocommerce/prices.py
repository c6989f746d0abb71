"""Read and write the regular price and the sale price. Nothing else is ever sent."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from html import unescape

from nashprice.listing import PriceTag
from nashprice.shops.fields import GONE, amount, flaw_in, written
from nashprice.shops.woocommerce.api import PAGE_SIZE, Api, Json
from nashprice.shops.woocommerce.catalogue import UNPRICED

_ADDRESS = re.compile(r"(?:([1-9][0-9]*)/)?([1-9][0-9]*)")
_FIELDS = "regular_price", "sale_price"


def read(api: Api, addresses: Collection[str]) -> dict[str, PriceTag]:
    """The variations of a deleted product are an empty list, and no error."""
    found: dict[str, PriceTag] = {}
    for route, ids in _batches(addresses):
        reply = api.get(
            route,
            include=",".join(map(str, ids)),
            per_page=PAGE_SIZE,
            context="edit",
            _fields=",".join(("id", "type", *_FIELDS)),
        )
        priced = (each for each in reply.body if each.get("type") not in UNPRICED)
        found |= {ids[each["id"]]: _tag(each) for each in priced}
    return found


def write(api: Api, tags: Mapping[str, PriceTag]) -> dict[str, str]:
    failures = {address: why for address, tag in tags.items() if (why := _objection(tag))}
    present = read(api, [address for address in tags if address not in failures])
    failures |= dict.fromkeys(tags.keys() - present.keys() - failures.keys(), GONE)
    changes = {address: _changes(old, tags[address]) for address, old in present.items()}
    for route, ids in _batches(address for address, fields in changes.items() if fields):
        updates = [{"id": id, **changes[address]} for id, address in ids.items()]
        results = api.post(f"{route}/batch", {"update": updates}).body["update"]
        for address, result in zip(ids.values(), results, strict=True):
            if "error" in result:
                said = api.channel.quote(unescape(result["error"]["message"]))
                failures[address] = f"WooCommerce refused it: {said}."
            elif _changes(_tag(result), tags[address]):
                failures[address] = "WooCommerce kept another price than the one that was sent."
    return failures


def _objection(tag: PriceTag) -> str | None:
    if tag.compare_at is not None:
        return "WooCommerce has no compare-at price."
    if tag.sale_price is not None and tag.sale_price >= (tag.price or 0):
        return "WooCommerce would erase a sale price that is not below the regular price."
    return flaw_in(tag)


def _changes(old: PriceTag, new: PriceTag) -> dict[str, str]:
    """A price that stays is not sent, so it keeps even its spelling."""
    before, after = (
        ["" if price is None else written(price) for price in (tag.price, tag.sale_price)]
        for tag in (old, new)
    )
    return {field: b for field, a, b in zip(_FIELDS, before, after, strict=True) if a != b}


def _tag(item: Json) -> PriceTag:
    return PriceTag(amount(item["regular_price"]), amount(item["sale_price"]))


def _batches(addresses: Iterable[str]) -> Iterator[tuple[str, dict[int, str]]]:
    """A route, and addresses by their ids in it. Each product's variations have their own."""
    routes = defaultdict[str, list[tuple[int, str]]](list)
    for address in addresses:
        if match := _ADDRESS.fullmatch(address):
            route = f"products/{match[1]}/variations" if match[1] else "products"
            routes[route].append((int(match[2]), address))
    for route, pairs in routes.items():
        for start in range(0, len(pairs), PAGE_SIZE):
            yield route, dict(pairs[start : start + PAGE_SIZE])
