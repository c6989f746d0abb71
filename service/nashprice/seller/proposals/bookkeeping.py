"""Make what is stored agree with the prices that are live: the quote log, and the listings."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from sqlalchemy import Connection

from nashprice.listing import Listing, PriceTag, SalePrice
from nashprice.observation import round_number
from nashprice.pricing.situation import Shown
from nashprice.seller.editing.ledger import Ledger
from nashprice.seller.state import ProductState
from nashprice.seller.store import agreements, offers, pins, quotes
from nashprice.seller.store.offers import Offer
from nashprice.seller.store.proposal_items import Item


def went_live(connection: Connection, items: Collection[Item]) -> None:
    """Log their quotes as they were proposed, and note the tags that were written."""
    ledger = Ledger(connection)
    found = _existing(ledger, items)
    _log(connection, found)
    _show(ledger, {e.name: e.after for e, _ in found if e.after and e.is_change}, restored={})
    ledger.finish()


def came_back(connection: Connection, items: Collection[Item]) -> None:
    """Stop their quotes from counting, and note the tags that were restored."""
    ledger = Ledger(connection)
    found, restored = _existing(ledger, items), {}
    for item, product in found:
        if _withdraw(connection, item, product) and item.listed.current_price:
            restored[item.name] = item.listed.current_price
    _show(ledger, {e.name: e.before for e, _ in found if e.before and e.after}, restored)
    ledger.finish()


def _existing(ledger: Ledger, items: Collection[Item]) -> list[tuple[Item, ProductState]]:
    """It locks their products. One that was deleted since is left out."""
    names = ledger.settings(each.name for each in items)
    found = [(each, ledger.product(each.name)) for each in items if each.name in names]
    return [(item, product) for item, product in found if product.id == item.product_id]


def _log(connection: Connection, found: Iterable[tuple[Item, ProductState]]) -> None:
    entries, claims, agreed, ids = [], [], [], set()
    for item, product in found:
        ids.add(product.id)
        if (quote := item.quote) is None:
            continue
        offer = quote.offer
        if offer:
            # A price that is approved late was not on offer in the rounds that it waited for.
            if product.observations:
                offer = offer._replace(round=max(offer.round, round_number(product.next_round)))
            item.displaced = offers.find(connection, product.id, offer.round)
        entries.append(quotes.Entry(quote.logged, offer and tuple(offer), quote.first))
        claims += quote.claims
        agreed += [quote.agreement] if quote.agreement else []
        item.quote = None
    # The prices are live, so they are logged even if another request has pinned something else.
    pins.claim(connection, [each for each in claims if each.pin.product_id in ids])
    agreements.claim(connection, [each for each in agreed if each.key.product_id in ids])
    quotes.log(connection, entries)


def _withdraw(connection: Connection, item: Item, product: ProductState) -> bool:
    """True if a round has been observed at the price meanwhile. Such a round keeps its offer."""
    old, new = item.listed.current_price, item.listed.new_price
    coming = round_number(product.next_round)
    if item.listed.quoted and new is not None:
        offers.withdraw(connection, product.id, new, since=coming)
        if item.displaced and item.displaced.round >= coming:
            offers.add(connection, item.displaced)
        # An offer stands until the next, so the restored price must end one that is still standing.
        if old is not None and offers.standing(connection, product.id, coming) == new:
            offers.add(connection, Offer(product.id, coming, old))
    return bool(product.recent) and product.recent[-1].price == new


def _show(ledger: Ledger, tags: Mapping[str, PriceTag], restored: Mapping[str, float]) -> None:
    """A quote for the coming round goes on starting from the price before it, unless `restored`."""
    stored = ledger.listings(tags)
    listings = {name: _with_tag(each, tags[name]) for name, each in stored.items()}
    ledger.save_listings(listings)
    for name, listing in listings.items():
        product, reduced = ledger.product(name), listing.as_marked_down()
        if (old := product.shown) is None:
            continue
        start = restored.get(name) or old.under(product.settings).price_since(product.recent)
        last = product.last_round
        shown = Shown(
            start,
            old.after if last is None else max(old.after, round_number(last)),
            old.floor if reduced.sale else None,
            listing.ceiling,
            (start, reduced.ceiling) if reduced.ceiling else None,
        )
        ledger.catalogue.show(name, shown, None)


def _with_tag(listing: Listing, tag: PriceTag) -> Listing:
    sale = None
    if tag.sale_price is not None:
        is_same = listing.sale is not None and listing.sale.price == tag.sale_price
        sale = listing.sale if is_same else SalePrice(tag.sale_price)
    return replace(listing, price=tag.price, sale=sale, compare_at=tag.compare_at)
