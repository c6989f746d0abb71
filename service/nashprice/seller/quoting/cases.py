"""Gather all that decides a product's quote for a round, alike for previews and logged quotes."""

from collections.abc import Callable, Collection, Mapping
from typing import NamedTuple, TypeVar

from nashprice import pricing
from nashprice.errors import UnavailableError
from nashprice.observation import Round
from nashprice.pricing import Agreed, Situation
from nashprice.pricing.results import Draw
from nashprice.seller.models.lookup import Lookup, Models, OvertakenError
from nashprice.seller.models.product_model import ProductModel
from nashprice.seller.quoting.tie_sets import Accord, TieSet, read_prices
from nashprice.seller.state import ProductState
from nashprice.seller.store import agreements, products, promoted, ties
from nashprice.storage.database import Database
from nashprice_client.models import Quote

T = TypeVar("T")

Asked = tuple[str, Round | None]
"""A product's name, and a round or None for its next."""

_ATTEMPTS = 8
_ATTEMPTS_THAT_RENEW = 2


class Case(NamedTuple):
    """A product, a round, the model for it, and what the product's tie set has agreed."""

    priced: ProductModel
    round: Round
    accord: Accord | None = None
    agreed: Agreed | None = None

    @property
    def product(self) -> ProductState:
        return self.priced.product

    def situation(
        self,
        competitor_prices: Mapping[str, float] | None = None,
        context: Mapping[str, float] | None = None,
        stock: float | None = None,
    ) -> Situation:
        return self.product.situation(self.round, competitor_prices, context, stock)

    def decide(self, situation: Situation | None = None) -> Quote:
        return self.decide_with_draw(situation or self.situation())[0]

    def decide_with_draw(self, situation: Situation) -> tuple[Quote, Draw]:
        """For a quote that will be logged."""
        priced = self.priced
        quote = pricing.quote(priced.product.settings, priced.model, situation, agreed=self.agreed)
        members = {name: getattr(quote, name) for name in quote.__dataclass_fields__}
        members.update(
            product=situation.product,
            round=situation.round,
            reasons=quote.reasons + priced.warnings,
            model_version=priced.model_version,
        )
        return Quote.model_validate(members, from_attributes=True), quote.draw


class Cases:
    def __init__(self, database: Database, models: Models) -> None:
        self._database = database
        self._models = models

    def next(self, name: str) -> Case:
        """For a preview of the product's next round."""
        found = self.next_many([name])
        if name not in found:
            raise products.unknown_product(name)
        return found[name]

    def next_many(self, names: Collection[str], *, asking: int | None = None) -> dict[str, Case]:
        """Those that exist. `asking` is how many products the whole request is about."""
        asked: list[Asked] = [(name, None) for name in names]
        found = self.settle(asking or len(names), lambda attempt: attempt.find(asked))
        return {name: case for (name, _), case in found.items()}

    def settle(self, asking: int, work: Callable[["Attempt"], T], *, writes: bool = False) -> T:
        """Do a request's work, and do it again from the start whenever another overtakes it."""
        for count in range(_ATTEMPTS):
            lookup = self._models.lookup(asking * (count < _ATTEMPTS_THAT_RENEW), writes=writes)
            try:
                return work(Attempt(self._database, lookup))
            except OvertakenError:
                continue
        cause = "The products kept changing while they were being priced."
        raise UnavailableError(cause, "Try again shortly.", code="busy")


class Attempt:
    """One try at a request. It may find its cases in several blocks, and they all agree."""

    def __init__(self, database: Database, lookup: Lookup) -> None:
        self._database = database
        self._lookup = lookup
        self._accords: dict[agreements.Key, Accord] = {}

    def find(
        self, asked: Collection[Asked], stock: Mapping[Asked, float] | None = None
    ) -> dict[Asked, Case]:
        """Of the products that exist. A round of the wrong kind counts as not given.

        `stock` is all that the request states, since a family's price depends on each member's.
        """
        stated = stock or {}
        states, sets, stored = self._read(asked)
        rounds = _rounds(asked, states, sets)
        keys = {each: sets[each[0]].key(r) for each, r in rounds.items() if each[0] in sets}
        self._accords = {key: Accord(text) for key, text in stored.items()} | self._accords
        unagreed = {
            key: (sets[each[0]], rounds[each])
            for each, key in keys.items()
            if key not in self._accords
        }
        wanted = {(name, round) for (name, _), round in rounds.items()}
        for tie_set, round in unagreed.values():
            wanted.update((name, _round_for(states[name], round)) for name in tie_set.names)
        listed = [(states[name], round) for name, round in wanted]
        models = dict(zip(wanted, self._lookup.models(listed), strict=True))

        for (_, round), found in models.items():
            if found and found.product.is_past(round):
                with self._database.connect() as connection:
                    promoted.reach_back(connection, found.product, round)

        def model_of(name: str, round: Round) -> ProductModel:
            priced, version = models[name, round], states[name].settings_version
            if priced is None or (name in sets and priced.product.settings_version != version):
                raise OvertakenError
            return priced

        for key, (tie_set, round) in unagreed.items():
            members = [(name, _round_for(states[name], round)) for name in tie_set.names]
            self._accords[key] = tie_set.agree(
                round,
                [(model_of(*m), m[1], stated.get(m, stated.get((m[0], None)))) for m in members],
            )
        prices = {key: read_prices(self._accords[key].text) for key in set(keys.values())}
        cases = {each: Case(model_of(each[0], round), round) for each, round in rounds.items()}
        for each, key in keys.items():
            accord, agreed = self._accords[key], prices[key].get(each[0])
            cases[each] = cases[each]._replace(accord=accord, agreed=agreed)
        return cases

    def _read(
        self, asked: Collection[Asked]
    ) -> tuple[dict[str, ProductState], dict[str, TieSet], dict[agreements.Key, str]]:
        """The products, each tied one's set, and the agreements that are stored for their rounds.

        The other members of a set are read only if its agreement is still to be made.
        """
        names = {name for name, _ in asked}
        if len(names) == 1:  # The usual single quote needs one statement, and no transaction.
            with self._database.connect() as connection:
                states = products.load_for_pricing(connection, names)
            if not any(each.is_tied for each in states.values()):
                return states, {}, {}
        with self._database.read() as connection:

            def add_members(of: Collection[TieSet]) -> None:
                others = {name for each in of for name in each.names if name not in states}
                states.update(products.load_for_pricing(connection, others))

            states = products.load_for_pricing(connection, names)
            found = ties.sets_of(connection, [n for n, each in states.items() if each.is_tied])
            tie_sets = [TieSet(links) for links in found if len(links) > 1]
            sets = {name: each for each in tie_sets for name in each.names}
            add_members({sets[n] for n in names if n in sets and not states[n].observations})
            keys = {
                sets[name].key(round): sets[name]
                for (name, _), round in _rounds(asked, states, sets).items()
                if name in sets
            }
            stored = agreements.find(connection, keys)
            add_members(
                {its for key, its in keys.items() if key not in stored and key not in self._accords}
            )
        return states, sets, stored


def _rounds(
    asked: Collection[Asked], states: Mapping[str, ProductState], sets: Mapping[str, TieSet]
) -> dict[Asked, Round]:
    """A tied product with no history of its own is next priced in the round that its set is."""
    rounds, next_of = {}, dict[TieSet, Round]()
    for name, round in asked:
        if product := states.get(name):
            chosen = round
            if round is None and not product.observations and (its := sets.get(name)):
                if its not in next_of:
                    next_of[its] = its.next_round(states)
                chosen = next_of[its]
            rounds[name, round] = _round_for(product, chosen)
    return rounds


def _round_for(product: ProductState, round: Round | None) -> Round:
    return round if round is not None and product.takes(round) else product.next_round
