"""Create, change and delete products."""

import secrets
from collections.abc import Collection
from dataclasses import replace

from sqlalchemy import Connection

from nashprice.errors import InputError
from nashprice.observation import Round
from nashprice.pricing import Settings
from nashprice.pricing.situation import Shown
from nashprice.seller.cost_history import CostHistory
from nashprice.seller.editing.dating import Correction, history_after
from nashprice.seller.editing.ledger.held import Held
from nashprice.seller.editing.tie_checks import broken_ties, check_ties
from nashprice.seller.editing.trail import Trail
from nashprice.seller.state import NewFit, ProductState
from nashprice.seller.store import products, ties

_SHAPE_OF_A_MODEL = {"policy", "competitors", "context"}


class Catalogue:
    def __init__(self, connection: Connection, held: Held, trail: Trail) -> None:
        self._connection, self._held, self._trail = connection, held, trail
        self._created: set[str] = set()
        self._configured: set[str] = set()

    def create(self, name: str, settings: Settings) -> bool:
        """False, and nothing changes, if the product exists."""
        if not products.create(self._connection, name, _seeded(settings, secrets.randbits(63))):
            return False
        self._created.add(name)
        self._trail.settings(name, None, settings)
        self._held.planned_changes += settings.shelf is not None
        return True

    def configure(self, name: str, settings: Settings) -> bool:
        """Create a product (True), or replace its settings and keep its history."""
        if self.create(name, settings):
            return True
        self.change(name, settings)
        return False

    def change(self, name: str, settings: Settings, correction: Correction | None = None) -> bool:
        """Replace a product's settings. False if that changes nothing."""
        product = self._held.product(name)
        old, new = product.settings, _seeded(settings, product.settings.seed)
        if new.sell_by is not None and new.sell_by != old.sell_by:
            product.require_kind(new.sell_by, "sell_by")
        past = history_after(self._connection, product, new, correction)
        self._trail.settings(name, old, new, correction if past != product.cost_history else None)
        rules = [each.model_dump(exclude={"title"}) for each in (old, new)]
        if rules[0] != rules[1] or past != product.cost_history:
            product.cost_history = past
            self._replace(product, new)
            self._configured.add(name)
        elif new.title != old.title:
            product.settings = new
            products.amend_settings(self._connection, product)
        else:
            return False
        return True

    def rebase(self, name: str, settings: Settings, since: Round) -> None:
        """Take settings whose base price the owner has charged since a round."""
        product = self._held.priced_product(name)
        if product.settings.base_price is None:
            # A first base price holds for the whole past, so the implied one is stated first.
            implied = {"base_price": product.base_price}
            self.change(name, product.settings.model_copy(update=implied))
        # A price that was set together with a new cost has already taken that cost up.
        is_new_cost = settings.unit_cost != product.settings.unit_cost
        self.change(name, settings, Correction(since, ["base_price", *["unit_cost"] * is_new_cost]))
        if product.cost_history:
            product.cost_history = replace(product.cost_history, is_by_hand=True)
            products.amend_settings(self._connection, product)

    def revert(self, name: str, settings: Settings, past: CostHistory | None) -> None:
        """Give a product settings that it had before, with the past costs that it had then."""
        product = self._held.product(name)
        self._trail.settings(name, product.settings, settings)
        product.cost_history = past
        self._replace(product, settings)
        self._configured.add(name)

    def show(self, name: str, shown: Shown | None, currency: str | None) -> None:
        """Note what the shop shows of a product. None leaves a value as it is."""
        product = self._held.product(name)
        self.reset_shown(name, shown or product.shown, currency or product.currency)

    def reset_shown(self, name: str, shown: Shown | None, currency: str | None) -> None:
        product = self._held.product(name)
        old = product.shown
        if (shown, currency) == (old, product.currency):
            return
        product.shown, product.currency = shown, currency
        self._held.shown[name] = product
        if name not in self._created and _bearing(old, product) != _bearing(shown, product):
            self._replace(product, product.settings)  # Its tie set must agree again.

    def refuse_cost(self, name: str, cost: float | None) -> None:
        """Note a file's cost that the product's bounds do not allow, or with None that none is."""
        product = self._held.product(name)
        if cost != product.refused_cost:
            product.refused_cost, self._held.shown[name] = cost, product

    def delete(self, name: str) -> None:
        """Remove a product. Those that were to stay dearer than it lose that rule."""
        dearer = ties.dearer_than(self._connection, name)
        self._held.hold([name, *dearer])
        product = self._held.in_hand(name)
        if product.settings.shelf:
            self._held.planned_changes += product.observations + 1
        products.delete(self._connection, product)
        self._trail.settings(name, product.settings, None)
        self._held.release(name)
        # Under the lock, a rule that names it has either been committed or will be refused.
        ties.lock(self._connection)
        dearer = ties.dearer_than(self._connection, name)
        for other, settings in self._held.settings(dearer).items():
            if settings.dearer_than == name:
                freed = settings.model_copy(update={"dearer_than": None})
                self._trail.settings(other, settings, freed)
                self._replace(self._held.product(other), freed)

    def broken_ties(self, names: Collection[str]) -> list[tuple[list[str], InputError]]:
        """What `finish` would refuse, so that it can still be mended."""
        self._held.flush()
        return list(broken_ties(self._connection, names))

    def finish(self) -> None:
        check_ties(self._connection, self._created, self._configured)

    def _replace(self, product: ProductState, new: Settings) -> None:
        old = product.settings
        self._held.note_edit(product)
        if old.shelf != new.shelf:
            self._held.planned_changes += product.observations + 1
        product.settings = new
        product.settings_version += 1
        product.fit = replace(product.fit, stale=True)
        products.save_settings(self._connection, product)
        if any(getattr(new, name) != getattr(old, name) for name in _SHAPE_OF_A_MODEL):
            # The old model could not even stand in for a fit that fails.
            products.save_fits(self._connection, [NewFit.of(product)._replace(model_json=None)])


def _bearing(shown: Shown | None, product: ProductState) -> tuple[float | None, ...] | None:
    """What a quote takes from it."""
    shown = shown and shown.under(product.settings)
    return shown and (shown.price_since(product.settled), shown.floor, shown.ceiling)


def _seeded(settings: Settings, seed: int | None) -> Settings:
    return settings if settings.seed is not None else settings.model_copy(update={"seed": seed})
