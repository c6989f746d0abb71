"""Tell the prices that the owner set in the shop from our own, and note what the shop shows."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from datetime import date
from itertools import takewhile
from typing import NamedTuple

from nashprice.files.cells.dates import today
from nashprice.files.errors import listed
from nashprice.files.rows.facts import Facts
from nashprice.listing import Listing
from nashprice.observation import Round, round_number
from nashprice.pricing.promotions import is_promoted
from nashprice.pricing.shop_prices import disagreement, latest_change
from nashprice.pricing.situation import Shown
from nashprice.seller.cost_history import ALWAYS
from nashprice.seller.editing.ledger import Ledger
from nashprice.seller.state import ProductState


class HandPrice(NamedTuple):
    price: float
    since: Round


class ShopPrices:
    """Use it once the files' observations are stored."""

    def __init__(self, ledger: Ledger, names: Collection[str]) -> None:
        self._ledger, self._offered, self._today = ledger, ledger.offered(names), today()
        ends = (ledger.product(name).last_round for name in names)
        self._latest = max((round_number(end) for end in ends if end is not None), default=ALWAYS)
        self._disagreeing: list[str] = []

    def is_first(self, name: str) -> bool:
        """Whether neither a quote nor an earlier export has fixed the product's base price."""
        return not self._offered[name] and self._ledger.product(name).shown is None

    def set_in_export(self, name: str, listing: Listing) -> HandPrice | None:
        product, price = self._ledger.priced_product(name), listing.price
        if not price or self._is_ours(product, price) or self._is_reduced(product, listing):
            return None
        change = latest_change(product.settled)
        since = change.round if change and change.price == price else product.next_round
        return None if self._is_promoted(product, since) else HandPrice(price, since)

    def set_in_orders(self, name: str, listing: Listing | None) -> HandPrice | None:
        """`listing` is the stored one, which may explain the price."""
        product = self._ledger.product(name)
        change = latest_change(product.settled)
        if change is None or not (product.settings.base_price or self._offered[name]):
            return None  # Until the first quote, an implied base price follows the orders anyway.
        if product.shown and round_number(change.round) <= product.shown.after:
            return None
        product = self._ledger.priced_product(name)
        is_sale = listing is not None and (
            change.price == (listing.sale and listing.sale.price)
            or (change.price == listing.price and self._is_reduced(product, listing))
        )
        if is_sale or self._is_ours(product, change.price):
            return None
        is_promotion = self._is_promoted(product, change.round)
        return None if is_promotion else HandPrice(change.price, change.round)

    def show(self, name: str, facts: Facts) -> None:
        """Call it after the product's settings are changed."""
        listing = facts.listing
        shown = self._shown(name, listing) if listing and listing.price else None
        self._ledger.catalogue.show(name, shown, facts.currency)
        if listing and listing.is_sold_out:
            self._mark_sold_out(name)

    def notes(self) -> Iterator[str]:
        if self._disagreeing:
            yield (
                f"The latest orders paid other prices than the export gives for "
                f"{listed(self._disagreeing)}, so a price list leaves them alone until the two "
                "agree. If the orders lack tax that the shop shows, import both files together, "
                "with the orders' tax column, and set `overwrite`."
            )

    def _shown(self, name: str, listing: Listing) -> Shown:
        product, price = self._ledger.priced_product(name), listing.price
        assert price is not None
        offers, paid = self._offered[name], listing.price_on(self._today) or price
        if not offers and not product.is_by_hand and disagreement(paid, product.settled):
            self._disagreeing.append(name)
        is_planned = listing.sale is not None and not listing.sale.has_ended(self._today)
        reduced = listing.as_marked_down()
        return Shown(
            self._unless_pending(product, price) if self._is_ours(product, price) else None,
            self._latest,
            listing.floor if is_planned else None,
            listing.ceiling,
            (self._unless_pending(product, reduced.price), reduced.ceiling)
            if reduced.price and reduced.ceiling
            else None,
        )

    def _unless_pending(self, product: ProductState, price: float) -> float | None:
        """The quotes for a coming round start from the price before it, however often made."""
        is_pending = self._offered[product.name].get(price, ALWAYS) > self._latest
        if is_pending and product.shown and product.shown.after == self._latest:
            return product.shown.under(product.settings).price_since(product.recent)
        return None if is_pending and price != product.settings.base_price else price

    def _mark_sold_out(self, name: str) -> None:
        """Orders that were imported earlier counted the days since its last sale as no demand."""
        recent = self._ledger.product(name).settled
        idle = takewhile(lambda each: not each.demand, reversed(recent))
        if marked := [(name, replace(each, sold_out=True)) for each in idle if not each.sold_out]:
            self._ledger.history.record(marked, replace=True)

    def _is_ours(self, product: ProductState, price: float) -> bool:
        return product.is_own_price(price, self._offered[product.name])

    def _is_reduced(self, product: ProductState, listing: Listing) -> bool:
        """Whether the owner has moved our price into the compare-at price, to run a sale."""
        return listing.ceiling is not None and self._is_ours(product, listing.ceiling)

    def _is_promoted(self, product: ProductState, since: Round) -> bool:
        """Whether a promotion covers the price's first round, its latest, or today."""
        rounds = [since, max(since, product.last_round or since, key=round_number)]
        numbers = list(map(round_number, rounds + [self._today] * isinstance(since, date)))
        periods = self._ledger.promotions(product, min(numbers))
        return any(is_promoted(periods, number) for number in numbers)
