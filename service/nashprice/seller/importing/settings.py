"""Create the products that files name, and give stored ones what the files know of them."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np
from pydantic import ValidationError

from nashprice.demand.feeds import wrong_prices
from nashprice.files.errors import FileError, counted, listed, quoted
from nashprice.files.first_settings import (
    DEFAULT_GROUP,
    LEAST_PRICE,
    ROOM,
    around,
    believable,
    cost_of,
    habitual_endings,
    is_around,
)
from nashprice.files.options import ImportOptions
from nashprice.files.reading import Reading
from nashprice.files.rows.facts import Facts
from nashprice.files.rows.history import ProductHistory
from nashprice.listing import Listing
from nashprice.pricing import Settings
from nashprice.pricing.guardrails.limits import Rules
from nashprice.seller.editing.ledger import Ledger
from nashprice.seller.importing.shop_prices import HandPrice, ShopPrices

_CHANGED = "Took a cost, a group or today's price from the files: {}."
_BY_HAND = "Taken as the new base price, since you set it in the shop: the price of {}."
_NO_PRICE = "Not created, as no row holds their sales or their price: {}."
_NO_ENDING = (
    "The ending of {} is not kept, since the next price with it is over a tenth away. Set "
    "price_ending to keep it anyway."
)
_COST_REFUSED = (
    "Not used, as it is above the bounds: the cost of {}. Quotes may lose money until you raise "
    "price_max and import the cost again."
)
_OUTSIDE = (
    "Today's price is outside the bounds of {}. The next price list moves it inside them, unless "
    "you change the bounds or skip the product."
)
_OUTSIDE_BY_HAND = (
    "The price that you set is outside the bounds of {}. A price list leaves it alone until you "
    "change them."
)
_NOTES = (_NO_PRICE, _NO_ENDING, _CHANGED, _BY_HAND, _COST_REFUSED, _OUTSIDE, _OUTSIDE_BY_HAND)


class Setup:
    """Call `create`, store the files' observations, and then call `update`."""

    def __init__(self, ledger: Ledger, options: ImportOptions, reading: Reading) -> None:
        self.created: dict[str, None] = {}
        self._ledger, self._options = ledger, options
        self._found: dict[str, tuple[ProductHistory | None, Facts]]
        self._found = {each.name: (each, each.facts) for each in reading.products}
        self._found |= {name: (None, facts) for name, facts in reading.without_history.items()}
        self._is_shop = len(self._found) > 1 or any(f.listing for _, f in self._found.values())
        self._habits = habitual_endings(_today(*each) for each in self._found.values())
        self._stored = ledger.settings(self._found)
        self._had_sales = {name for name in self._stored if ledger.product(name).observations}
        self._listings = ledger.listings(
            None if any(facts.listing for _, facts in self._found.values()) else self._stored
        )
        self._unlisted: dict[str, None] = {}
        self._costless: list[str] = []
        self._refused: dict[str, float] = {}
        self._noted = defaultdict[str, list[str]](list)
        self._other_notes: list[str] = []

    def create(self) -> None:
        """As far as the options allow."""
        for name, (history, facts) in self._found.items():
            if name in self._stored or self._options.new_products != "create":
                continue
            if settings := self._first_settings(name, history, facts):
                self._ledger.catalogue.create(name, settings)
                self.created[name] = None
        if (priceless := self._noted[_NO_PRICE]) and not (self.created or self._stored):
            raise FileError(
                f"{quoted(priceless[0])} cannot be created, as no row has its sales or price.",
                "Import your orders first, or add a column of prices.",
            )

    def update(self) -> None:
        names = [name for name in self._found if name in self._stored or name in self.created]
        prices = ShopPrices(self._ledger, names)
        for name, stored in self._stored.items():
            self._complete(name, stored, prices)
        # What the seller asked to overwrite in a file of sales is refused if it breaks a tie.
        self._mend_ties(
            [n for n in names if self._found[n][1].listing or not self._options.overwrite]
        )
        listings = {}
        for name in names:
            facts = self._found[name][1]
            prices.show(name, facts)
            if facts.cost or name in self._refused:
                self._ledger.catalogue.refuse_cost(name, self._refused.get(name))
            if facts.listing and facts.listing.key and facts.listing != self._listings.get(name):
                listings[name] = facts.listing.at_address_of(self._listings.get(name))
        self._ledger.save_listings(listings)
        self._other_notes += prices.notes()

    def notes(self) -> Iterator[str]:
        if self.created and self._is_shop:
            yield (
                f"New: {listed(self.created)}. Their bounds are {ROOM:.0%} either side of today's "
                f"price, and their group is their category, or else {DEFAULT_GROUP!r}."
            )
        elif self.created:
            yield f"New: {listed(self.created)}. Its bounds are the prices seen. Check them."
        if self._costless:
            yield (
                f"No cost is known for {counted(len(self._costless), 'new product')}. A price list "
                "leaves such a price alone, and a quote maximises revenue. Import your product "
                "export, or set `margin`."
            )
        doubts = defaultdict[str | None, list[str]](list)
        for name, (_, facts) in self._found.items():
            doubts[facts.doubt].append(name)
        for doubt, names in doubts.items():
            if doubt:
                yield f"No price should rest on {listed(names)}. {doubt} A new one starts paused."
        yield from self._other_notes
        yield from (note.format(listed(self._noted[note])) for note in _NOTES if self._noted[note])
        if self._unlisted and self._options.add_names:
            yield f"Added to the settings: {listed(self._unlisted)}."
        elif self._unlisted:
            yield (
                f"Stored, but unused until their product lists them: {listed(self._unlisted)}."
                " Set `add_names` to list them."
            )

    def _first_settings(
        self, name: str, history: ProductHistory | None, facts: Facts
    ) -> Settings | None:
        prices = np.empty(0) if history is None else believable(history).prices()
        today = facts.regular_price or float(prices[-1] if len(prices) else 0)
        values: dict[str, Any] = {
            "competitors": [],
            "base_price": facts.regular_price,
            "group": facts.group,
            "tax_rate": facts.tax_rate or 0.0,
            "paused": facts.doubt is not None,
        }
        if history is not None:
            values |= {
                "competitors": history.names("competitor"),
                "context": history.names("context"),
            }
            history.check_counts(values["competitors"], values["context"])
        if listing := facts.listing:
            values |= {"title": listing.title or None, "family": listing.family}
            # Variants at one price need the same steps, whatever each has sold at.
            prices = np.empty(0) if listing.family else prices
        if self._is_shop:
            values["group"] = facts.group or DEFAULT_GROUP
        if self._is_shop and today > LEAST_PRICE:
            values |= around(today, prices, self._habits)
            if "tick" in values and round(today % 1, 2) in set(self._habits) - {0}:
                self._noted[_NO_ENDING].append(name)
        elif history is not None and len(history):
            values |= dict(
                zip(("price_min", "price_max"), believable(history).bounds(), strict=True)
            )
        else:
            self._noted[_NO_PRICE].append(name)
            return None
        cost = cost_of(facts, today, self._options.margin, values["tax_rate"])
        settings = self._with_cost(name, Settings(**values), cost)
        if not cost:
            self._costless.append(name)
        return settings

    def _complete(self, name: str, stored: Settings, prices: ShopPrices) -> None:
        (history, facts), settings, by_hand = self._found[name], stored, None
        listing, today, overwrite = facts.listing, facts.regular_price, self._options.overwrite
        if facts.group and (overwrite or stored.group in (None, DEFAULT_GROUP)):
            settings = _changed(settings, group=facts.group)
        if facts.tax_rate and not stored.tax_rate:
            with suppress(ValidationError):
                settings = _changed(settings, tax_rate=facts.tax_rate)
        if today and prices.is_first(name):
            settings = self._at_price(name, settings, today)
        elif today and listing:
            by_hand = prices.set_in_export(name, listing)
        elif history is not None and history.is_inferred and name in self._had_sales:
            by_hand = prices.set_in_orders(name, self._listings.get(name))
        if by_hand:
            settings, today = self._at_price(name, settings, by_hand.price), by_hand.price
        if today and not settings.price_min <= today <= settings.price_max:
            is_owners = by_hand or self._ledger.product(name).is_by_hand
            self._noted[_OUTSIDE_BY_HAND if is_owners else _OUTSIDE].append(name)
        if not stored.unit_cost:
            price = settings.base_price or self._last_price(name)
            cost = cost_of(facts, price, self._options.margin, settings.tax_rate)
            settings = self._with_cost(name, settings, cost)
        elif listing or overwrite:
            settings = self._with_cost(name, settings, facts.cost)
        if settings is not stored and settings.model_dump() != stored.model_dump():
            self._noted[_BY_HAND if by_hand else _CHANGED].append(name)
        if listing:
            settings = _as_listed(settings, listing, self._listings.get(name))
        if history is not None:
            settings = self._with_names(settings, history)
        self._store(name, stored, settings, by_hand)

    def _store(self, name: str, old: Settings, new: Settings, by_hand: HandPrice | None) -> None:
        if by_hand:
            self._ledger.catalogue.rebase(name, new, by_hand.since)
        elif new is not old:
            self._ledger.catalogue.change(name, new)

    def _mend_ties(self, names: list[str]) -> None:
        """One family must not refuse a catalogue: drop the new family, or else every change."""
        changed = [n for n in names if self._ledger.product(n).settings != self._stored.get(n)]
        for is_last_resort in (False, True):
            broken, changed = self._ledger.catalogue.broken_ties(changed), []
            for members, error in broken:
                changed += (own := [name for name in members if name in self._found])
                for name in own:
                    now, old = self._ledger.product(name).settings, self._stored.get(name)
                    family = old.family if old and not is_last_resort else None
                    self._ledger.catalogue.change(
                        name, old if old and is_last_resort else _changed(now, family=family)
                    )
                    self._forget_family(name)
                kept = "keep their settings" if is_last_resort else "are not made a family"
                if is_last_resort or any(self._is_new_to_family(name) for name in own):
                    self._other_notes.append(
                        f"{listed(own)} {kept}. {error.cause} {error.remedy} Then import again."
                    )

    def _is_new_to_family(self, name: str) -> bool:
        return name not in self._stored or self._stored[name].family is None

    def _forget_family(self, name: str) -> None:
        """So that the next import tries again."""
        history, facts = self._found[name]
        if facts.listing and self._ledger.product(name).settings.family is None:
            self._found[name] = history, replace(facts, listing=replace(facts.listing, family=None))

    def _at_price(self, name: str, stored: Settings, today: float) -> Settings:
        """Bounds and steps that an earlier file set follow the new base price."""
        settings, old = _changed(stored, base_price=today), stored.base_price
        if old == today or not stored.group or today <= LEAST_PRICE:
            return settings
        olds = [old] if old else [each.price for each in self._ledger.product(name).recent]
        olds += [] if old else [self._ledger.priced_product(name).base_price or 0.0]
        if not any(is_around(p, stored.price_min, stored.price_max, stored.tick) for p in olds):
            return settings
        moved = around(today, np.empty(0), self._habits)
        with suppress(ValidationError):  # Such as a stored cost above the new bounds.
            settings = _changed(
                settings, price_min=moved["price_min"], price_max=moved["price_max"]
            )
        # Only a first export may change the steps, since by then the seller may have chosen them.
        if not old and Rules.of(settings).nearest(today) != today:
            with suppress(ValidationError):
                settings = _changed(settings, **{"tick": None, "price_ending": None} | moved)
        return settings

    def _last_price(self, name: str) -> float:
        recent = np.array([each.price for each in self._ledger.product(name).recent])
        return float(recent[~wrong_prices(recent)][-1]) if len(recent) else 0.0

    def _with_cost(self, name: str, settings: Settings, cost: float | None) -> Settings:
        if not cost or cost == settings.unit_cost:
            return settings
        try:
            return _changed(settings, unit_cost=cost)
        except ValidationError:
            self._noted[_COST_REFUSED].append(name)
            self._refused[name] = cost
            return settings

    def _with_names(self, settings: Settings, history: ProductHistory) -> Settings:
        competitors = [n for n in history.names("competitor") if n not in settings.competitors]
        context = [name for name in history.names("context") if name not in settings.context]
        self._unlisted |= dict.fromkeys(competitors + context)
        if not (self._options.add_names and competitors + context):
            return settings
        competitors, context = settings.competitors + competitors, settings.context + context
        history.check_counts(competitors, context)
        return _changed(settings, competitors=competitors, context=context)


def _today(history: ProductHistory | None, facts: Facts) -> float | None:
    has_prices = history is not None and len(history)
    return facts.regular_price or (float(history.prices()[-1]) if history and has_prices else None)


def _as_listed(settings: Settings, new: Listing, old: Listing | None) -> Settings:
    """The title and the family follow the shop's, unless the seller has set or cleared them."""
    changes: dict[str, str | None] = {}
    old_title, old_family = (old.title or None, old.family) if old else (None, None)
    if new.title and settings.title == old_title != new.title:
        changes["title"] = new.title
    if new.family and settings.family == old_family != new.family and settings.policy == "adaptive":
        changes["family"] = new.family
    return _changed(settings, **changes) if changes else settings


def _changed(settings: Settings, **changes: Any) -> Settings:
    return Settings(**settings.model_dump() | changes)
