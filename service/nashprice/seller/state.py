"""All that pricing needs to know of a product, kept in one row however long its history is."""

from bisect import insort
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import NamedTuple

from nashprice.demand.sample import Floats
from nashprice.errors import InputError
from nashprice.observation import Observation, Round, round_number
from nashprice.pricing import RECENT_ROUNDS, Phase, Settings, Situation, watch
from nashprice.pricing.impact.account import Books
from nashprice.pricing.promotions import Period, sale_in
from nashprice.pricing.situation import Shown
from nashprice.pricing.stock.counts import Stock
from nashprice.seller.cost_history import ALWAYS, CostHistory
from nashprice.strays import FAR, strays_at_end
from nashprice.values import MAX_MAGNITUDE


@dataclass(frozen=True, slots=True)
class Fit:
    """The latest attempt to fit the product alone."""

    size: int = 0
    """It used this many of the earliest observations..."""
    through: int = -1
    """...of which the last has this round number."""
    stale: bool = False
    """One of those, or the settings, changed afterwards."""
    failed: bool = False
    """It raised, so the stored model is an older one."""
    phase: Phase = "exploration"
    base_price: float | None = None
    base_cost: float | None = None
    """The implied base price that it started from, and the cost on the base price's date."""


class FirstQuote(NamedTuple):
    """What a product's first logged quote fixed."""

    base_price: float | None
    base_round: int


@dataclass(slots=True)
class ProductState:
    id: int
    name: str
    settings: Settings
    settings_version: int
    revision: int
    """Rises with every change of settings or history."""
    observations: int
    dated: bool
    recent: list[Observation]
    last_known: dict[str, tuple[int, float]]
    """Each competitor's latest price, after the number of its round."""
    fit: Fit
    token: int | None = None
    """Its row's, when that was read."""
    model_json: str | None = None
    first_quote: FirstQuote | None = None
    cost_history: CostHistory | None = None
    """None if today's cost and base price have always held."""
    is_named: bool = False
    """Whether another product's `dearer_than` names it."""
    shown: Shown | None = None
    currency: str | None = None
    """That of its imported orders, if they named one."""
    stock: Stock | None = None
    """None if it was never counted. A locked product comes without it."""
    stray_round: int | None = None
    """The number of the first of its `strays`."""
    refused_cost: float | None = None
    """A cost that a file gave, which no price within its bounds would cover."""
    earlier: dict[int, list[Observation]] = field(default_factory=dict)
    """For each observed round that is being asked about, the everyday rounds before it."""
    price_since: int | None = None
    promotions: Sequence[Period] = ()
    """Those that cover its recent rounds or later ones. A locked product comes without them."""
    outside_sales: list[Observation] | None = None
    """Its latest rounds outside promotions, if those are not simply `recent`."""
    forgotten: set[str] | None = field(default=None, repr=False)
    """Set by `remove`, until `recall`: the competitors whose last price went with it."""

    @property
    def settled(self) -> list[Observation]:
        """Its latest rounds, without the strays."""
        return _before(self.recent, self.stray_round)

    @property
    def strays(self) -> list[Observation]:
        """Its last rounds, if they lie far beyond the rest. They are stored, and never learnt."""
        return self.recent[len(self.settled) :]

    @property
    def last_round(self) -> Round | None:
        """Strays aside."""
        return self.settled[-1].round if self.recent else None

    @property
    def last_stored_round(self) -> Round | None:
        return self.recent[-1].round if self.recent else None

    @property
    def everyday(self) -> list[Observation]:
        """Its latest rounds outside promotions, from which its price goes on."""
        return _before(self._outside_sales, self.stray_round)

    @property
    def _outside_sales(self) -> list[Observation]:
        return self.recent if self.outside_sales is None else self.outside_sales

    @property
    def base_price(self) -> float | None:
        """The price charged before the first quote, which until then is the latest."""
        if self.first_quote:
            return self.first_quote.base_price
        return watch.last_price(self.settings, self.everyday) or None

    @property
    def base_round(self) -> int:
        """The number of the last round before the first quote, which until then is the latest."""
        if self.first_quote:
            return self.first_quote.base_round
        return round_number(self.settled[-1].round) if self.recent else ALWAYS

    @property
    def base_cost(self) -> float | None:
        """The unit cost on the base price's date, if that is known and is not today's."""
        if (past := self.cost_history) is None:
            return None
        cost = past.stated_cost if self.settings.base_price else past.unit_cost(self.base_round)
        return cost if cost and cost != self.settings.unit_cost else None

    @property
    def costs(self) -> CostHistory:
        return self.cost_history or CostHistory.constant(self.settings)

    def books(self, offers: Floats) -> Books | None:
        """None if it has no base price."""
        if not (base := self.settings.base_price or self.base_price):
            return None
        past, implied = self.costs, self.base_price or base
        bases = [(start, price or implied) for start, price in past.base_prices]
        return Books(offers, bases, past.unit_costs)

    @property
    def is_by_hand(self) -> bool:
        """Whether its base price is one that the owner set in the shop."""
        return self.cost_history is not None and self.cost_history.is_by_hand

    def is_own_price(self, price: float, offered: Mapping[float, int]) -> bool:
        """Whether a price is its base, or was quoted since the owner last set one by hand.

        `offered` are its quotes, each with the number of the last round that it was for.
        """
        since = self.costs.base_prices[-1][0] if self.is_by_hand else ALWAYS
        is_base = price == (self.settings.base_price or self.base_price)
        return is_base or (price in offered and offered[price] >= since)

    @property
    def edition(self) -> int:
        """It rises with every edit of the settings or the past, and not with an ordinary report."""
        return self.revision - self.observations

    @property
    def is_tied(self) -> bool:
        return self.is_named or bool(self.settings.family or self.settings.dearer_than)

    @property
    def next_round(self) -> Round:
        if self.last_round is None:
            return 0
        # One mistyped round at the very end of the range must not stop a product from pricing.
        return round_at(
            min(round_number(self.last_round) + 1, self.last_possible_round), self.dated
        )

    @property
    def last_possible_round(self) -> int:
        return date.max.toordinal() if self.dated else int(MAX_MAGNITUDE)

    def takes(self, round: Round) -> bool:
        """Whether the round is of the kind that the history has, if it has any."""
        return not self.observations or isinstance(round, date) == self.dated

    def is_past(self, round: Round) -> bool:
        return self.last_round is not None and round_number(round) <= round_number(self.last_round)

    def situation(
        self,
        round: Round | None = None,
        competitor_prices: Mapping[str, float] | None = None,
        context: Mapping[str, float] | None = None,
        stock: float | None = None,
    ) -> Situation:
        """It rests on the rounds before the one asked about. A later one bears a stray out."""
        round = self.next_round if round is None else round
        number, strays = round_number(round), self.strays
        recent = self.earlier.get(number, _before(self._outside_sales, number))
        known = {n: price for n, (seen, price) in self.last_known.items() if seen < number}
        if len(known) < len(self.last_known):
            known = {n: price for each in recent for n, price in each.market.items()} | known
        return Situation(
            product=self.name,
            round=round,
            observations=self.observations - len(strays),
            recent=recent,
            last_known={name: known[name] for name in self.settings.competitors if name in known},
            competitor_prices=competitor_prices or {},
            context=context or {},
            base_price=self.base_price,
            price_since=None if number in self.earlier else self.price_since,
            base_cost=self.base_cost,
            sale=sale_in(self.settings, self.promotions, number, self.recent),
            shown=self.shown and self.shown.under(self.settings),
            stock=self.stock if stock is None else Stock(stock, number),
            strays=tuple(each.round for each in strays if round_number(each.round) >= number),
            refused_cost=self.refused_cost,
        )

    def add(self, observation: Observation) -> None:
        number = round_number(observation.round)
        self.observations += 1
        self.dated = isinstance(observation.round, date)
        insort(self.recent, observation, key=lambda each: each.round)
        del self.recent[:-RECENT_ROUNDS]
        for name, price in observation.market.items():
            if name not in self.last_known or self.last_known[name][0] < number:
                self.last_known[name] = (number, price)
        self.find_strays()
        self._touch(number)

    def remove(self, observation: Observation) -> None:
        number = round_number(observation.round)
        self.observations -= 1
        self.recent = [each for each in self.recent if each.round != observation.round]
        lost = {name for name, (seen, _) in self.last_known.items() if seen == number}
        self.forgotten = lost | (self.forgotten or set())
        self._touch(number)

    def recall(self, newest_first: Iterable[Observation]) -> None:
        """Fill the gaps that `remove` left, reading no further back than they need."""
        missing, self.forgotten, self.recent = self.forgotten or set(), None, []
        self.last_known = {k: v for k, v in self.last_known.items() if k not in missing}
        for observation in newest_first:
            if len(self.recent) < RECENT_ROUNDS:
                self.recent.insert(0, observation)
            elif not missing:
                break
            for name in missing & observation.market.keys():
                price = observation.market[name]
                self.last_known[name] = (round_number(observation.round), price)
                missing.remove(name)
        self.find_strays()

    def find_strays(self) -> None:
        last = [round_number(each.round) for each in self.recent[-2:]]
        if self.stray_round is None and (not last or last[-1] - last[0] <= FAR):
            return  # The usual case, which a large import must pass quickly.
        numbers = [round_number(each.round) for each in self.recent]
        count = strays_at_end(numbers, self.stray_round, dated=self.dated)
        self.stray_round = numbers[-count] if count else None
        if count:
            self._touch(numbers[-count])

    def require_kind(self, round: Round, field: str = "round") -> None:
        if not self.takes(round):
            kind = "dates" if self.dated else "whole numbers"
            raise InputError(
                f"The rounds of {self.name!r} are {kind}, and {round} is not.",
                f"Give a round like its latest, {self.last_round}.",
                field=field,
                code="wrong_round_kind",
            )

    def require_known(
        self, competitors: Iterable[str], context: Iterable[str], unavailable: Iterable[str] = ()
    ) -> None:
        for name in unavailable:
            if name not in self.settings.competitors:
                raise self._unknown(name, "competitor", "unavailable", "competitors")
        for name in competitors:
            if name not in self.settings.competitors:
                raise self._unknown(name, "competitor", "competitor_prices", "competitors")
        for name in context:
            if name not in self.settings.context:
                raise self._unknown(name, "context", "context", "context")

    def _unknown(self, name: str, kind: str, field: str, setting: str) -> InputError:
        known = ", ".join(map(repr, getattr(self.settings, setting))) or "none"
        return InputError(
            f"{self.name!r} has no {kind} named {name!r}. Known: {known}.",
            f"Use a known name, or add it to the product's {setting}.",
            field=f"{field}.{name}",
            code=f"unknown_{kind}",
        )

    def _touch(self, number: int) -> None:
        if number <= self.fit.through and not self.fit.stale:
            self.fit = replace(self.fit, stale=True)


class NewFit(NamedTuple):
    """A fit to store, and the state of the product that it was made from."""

    id: int
    name: str
    revision: int
    token: int | None
    settings_version: int
    settings_json: str
    fit: Fit
    model_json: str | None

    @classmethod
    def of(cls, product: ProductState) -> "NewFit":
        row = product.id, product.name, product.revision, product.token
        settings = product.settings_version, product.settings.model_dump_json()
        return cls(*row, *settings, product.fit, product.model_json)


def _before(rounds: list[Observation], number: int | None) -> list[Observation]:
    if number is None or not rounds or round_number(rounds[-1].round) < number:
        return rounds
    return [each for each in rounds if round_number(each.round) < number]


def round_at(number: int, dated: bool) -> Round:
    """The inverse of `round_number`."""
    return date.fromordinal(number) if dated else number
