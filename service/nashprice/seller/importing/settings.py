"""Create the products that files name, and give stored ones what the files know of them."""

from collections.abc import Iterator
from contextlib import suppress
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
    is_around,
)
from nashprice.files.options import ImportOptions
from nashprice.files.reading import Reading
from nashprice.files.rows.facts import Facts
from nashprice.files.rows.history import ProductHistory
from nashprice.pricing import Settings
from nashprice.seller.editing.ledger import Ledger


class Setup:
    def __init__(self, ledger: Ledger, options: ImportOptions, reading: Reading) -> None:
        self.created: dict[str, None] = {}
        self._ledger, self._options, self._reading = ledger, options, reading
        self._is_shop = len(reading.products) > 1 or bool(reading.without_history)
        self._is_shop |= any(each.facts.is_listed for each in reading.products)
        self._unlisted: dict[str, None] = {}
        self._changed: list[str] = []
        self._costless: list[str] = []
        self._refused: list[str] = []
        self._outside: list[str] = []

    def apply(self) -> None:
        """As far as the options allow."""
        found: dict[str, tuple[ProductHistory | None, Facts]]
        found = {each.name: (each, each.facts) for each in self._reading.products}
        found |= {name: (None, facts) for name, facts in self._reading.without_history.items()}
        stored = self._ledger.settings(found)
        for name, (history, facts) in found.items():
            if name in stored:
                self._complete(name, stored[name], history, facts)
            elif self._options.new_products == "create":
                self._ledger.create(name, self._first_settings(name, history, facts))
                self.created[name] = None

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
        if self._changed:
            yield f"Took a cost, a group or today's price from the files: {listed(self._changed)}."
        if self._refused:
            yield (
                f"Not used, as it is above the bounds: the cost of {listed(self._refused)}. "
                "Quotes may lose money until you raise price_max and import the cost again."
            )
        if self._outside:
            yield (
                f"Today's price is outside the bounds of {listed(self._outside)}. The next price "
                "list moves it inside them, unless you change the bounds or skip the product."
            )
        if self._unlisted and self._options.add_names:
            yield f"Added to the settings: {listed(self._unlisted)}."
        elif self._unlisted:
            yield (
                f"Stored, but unused until their product lists them: {listed(self._unlisted)}."
                " Set `add_names` to list them."
            )

    def _first_settings(self, name: str, history: ProductHistory | None, facts: Facts) -> Settings:
        prices = np.empty(0) if history is None else believable(history).prices()
        today = facts.price or float(prices[-1] if len(prices) else 0)
        values: dict[str, Any] = {
            "competitors": [],
            "base_price": facts.price,
            "group": facts.group,
        }
        if history is not None:
            values |= {
                "competitors": history.names("competitor"),
                "context": history.names("context"),
            }
            history.check_counts(values["competitors"], values["context"])
        if self._is_shop:
            values["group"] = facts.group or DEFAULT_GROUP
        if self._is_shop and today > LEAST_PRICE:
            values |= around(today, prices)
        elif history is not None and len(history):
            values |= dict(
                zip(("price_min", "price_max"), believable(history).bounds(), strict=True)
            )
        else:
            raise FileError(
                f"{quoted(name)} cannot be created, as no row holds its sales or its price.",
                "Add its sales, or import the rest with `new_products=skip`.",
            )
        cost = cost_of(facts, today, self._options.margin)
        settings = self._with_cost(name, Settings(**values), cost)
        if not settings.unit_cost:
            self._costless.append(name)
        return settings

    def _complete(
        self, name: str, stored: Settings, history: ProductHistory | None, facts: Facts
    ) -> None:
        settings, overwrite = stored, self._options.overwrite
        if facts.group and (overwrite or stored.group in (None, DEFAULT_GROUP)):
            settings = _changed(settings, group=facts.group)
        # After a quote, the shop's price may be our own test, and is no base to measure from.
        if facts.price and not self._ledger.was_quoted(name):
            settings = self._at_price(name, settings, facts.price)
        if facts.price and not settings.price_min <= facts.price <= settings.price_max:
            self._outside.append(name)
        if not stored.unit_cost:
            price = settings.base_price or self._last_price(name, history)
            cost = cost_of(facts, price, self._options.margin, stored.tax_rate)
            settings = self._with_cost(name, settings, cost)
        elif facts.is_listed or overwrite:
            settings = self._with_cost(name, settings, facts.cost)
        if settings is not stored and settings.model_dump() != stored.model_dump():
            self._changed.append(name)
        if history is not None:
            settings = self._with_names(settings, history)
        if settings is not stored:
            self._ledger.configure(name, settings)

    def _at_price(self, name: str, stored: Settings, today: float) -> Settings:
        """Bounds that an earlier file set follow today's price, as if both had come at once."""
        settings, old = _changed(stored, base_price=today), stored.base_price
        if old == today or not stored.group or today <= LEAST_PRICE:
            return settings
        old = old or self._last_price(name, None)
        if not is_around(old, stored.price_min, stored.price_max, stored.tick):
            return settings
        moved = around(today, np.array([old]))
        with suppress(ValidationError):  # Such as a stored cost above the new bounds.
            return _changed(settings, **{key: moved[key] for key in ("price_min", "price_max")})
        return settings

    def _last_price(self, name: str, history: ProductHistory | None) -> float:
        if history is not None and len(history):
            return float(believable(history).prices()[-1])
        recent = np.array([each.price for each in self._ledger.product(name).recent])
        return float(recent[~wrong_prices(recent)][-1]) if len(recent) else 0.0

    def _with_cost(self, name: str, settings: Settings, cost: float | None) -> Settings:
        try:
            return _changed(settings, unit_cost=cost) if cost else settings
        except ValidationError:
            self._refused.append(name)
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


def _changed(settings: Settings, **changes: Any) -> Settings:
    return Settings(**settings.model_dump() | changes)
