"""Which product a listing is, and which product an order line sold.

A listing is the product that it was last time, by its platform's key. A new one is named by its
SKU. An SKU that several rows share names none of them, so those go by their titles, and rows that
share a title too get their keys added.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace

from nashprice.files.matching import Names, caseless
from nashprice.listing import Listing
from nashprice.values import MAX_NAME_LENGTH


def identify(
    listings: Sequence[Listing], stored: Mapping[str, Listing], products: Collection[str]
) -> list[str | None]:
    """A distinct name for each listing's product, or None where nothing tells it from another.

    `stored` are the listings that were seen before, and `products` the names of all that exist.
    """
    known, by_key = Names(products, loosely=False), {e.key: n for n, e in stored.items() if e.key}
    directory = Directory(stored)
    names: list[str | None] = [None] * len(listings)
    for place, listing in enumerate(listings):
        name = by_key.get(listing.key)
        # The ids of a shop that was rebuilt may be those of other products.
        if name and (_is_alike(listing, stored[name]) or known.find(listing.name) in (None, name)):
            names[place] = by_key.pop(listing.key)
    taken = {caseless(name) for name in names if name}
    # A draft is often a copy of a product that is on sale, which then keeps the name.
    for wants_drafts in (False, True):
        places = [n for n, each in enumerate(listings) if (each.status == "draft") == wants_drafts]
        own = Counter(caseless(listings[place].name) for place in places)
        titles = Counter(caseless(listings[place].title) for place in places)
        for place in (each for each in places if names[each] is None):
            listing, name = listings[place], None
            if own[caseless(listing.name)] == 1:
                name = directory.find(listing.sku, listing.title) if not listing.key else None
                name = name or listing.name
            for choice in filter(None, (name, *_other_names(listing, titles, own))):
                choice = known.find(choice) or choice
                if caseless(choice) not in taken and _may_replace(listing, stored.get(choice)):
                    names[place] = choice
                    taken.add(caseless(choice))
                    break
    return names


def with_twins(listings: Sequence[Listing]) -> list[Listing]:
    """Mark those on sale that an order line could not tell apart."""
    spelled = [(caseless(each.order_name), caseless(each.title)) for each in listings]
    counts = Counter(s for s, each in zip(spelled, listings, strict=True) if each.status != "draft")
    return [
        replace(each, has_twin=True) if counts[spelling] > 1 else each
        for spelling, each in zip(spelled, listings, strict=True)
    ]


class Directory:
    """Finds the product that an order line sold, among those with listings."""

    def __init__(self, listings: Mapping[str, Listing]) -> None:
        self._by_name = defaultdict[str, list[tuple[str, Listing]]](list)
        for name, listing in listings.items():
            for text in dict.fromkeys([listing.order_name, listing.name]):
                self._by_name[caseless(text)].append((name, listing))
        self._by_title = {
            text: _by_title(found) for text, found in self._by_name.items() if len(found) > 1
        }

    def knows(self, sku: str, title: str) -> bool:
        return caseless(sku or title) in self._by_name

    def find(self, sku: str, title: str) -> str | None:
        """None if no listing fits, or if several do."""
        text = caseless(sku or title)
        if text in self._by_title:
            titles = self._by_title[text]
            return titles.get(caseless(title)) or titles.get(None)
        return next((name for name, _ in self._by_name.get(text, ())), None)


def _by_title(found: Sequence[tuple[str, Listing]]) -> dict[str | None, str | None]:
    """Under None is the one that is on sale, if all the others are drafts."""
    on_sale = [each for each in found if each[1].status != "draft"]
    names: dict[str | None, str | None] = {None: on_sale[0][0]} if len(on_sale) == 1 else {}
    for name, listing in on_sale or found:
        title = caseless(listing.title)
        names[title] = None if title in names else name
    return names


def _other_names(listing: Listing, titles: Counter[str], own: Counter[str]) -> Iterable[str]:
    title = caseless(listing.title)
    if listing.sku and titles[title] == 1 and title not in own:
        yield listing.title
    if listing.key:
        key = "".join(filter(str.isprintable, listing.key))[-MAX_NAME_LENGTH // 2 :]
        yield f"{listing.name[: MAX_NAME_LENGTH - len(key) - 3]} ({key})"


def _is_alike(one: Listing, other: Listing) -> bool:
    return bool(one.sku and one.sku == other.sku) or one.title == other.title


def _may_replace(listing: Listing, stored: Listing | None) -> bool:
    """A listing gets a new key when its handle or an option is renamed, but seldom both."""
    if stored is None or not listing.key:
        return True
    return listing.title == stored.title or bool(listing.parent and listing.parent == stored.parent)
