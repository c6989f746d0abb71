"""What the dashboard shows of stock: one product's path to its date, and the shop's worst."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from heapq import nlargest
from operator import attrgetter

from pydantic import BaseModel

from nashprice.observation import Round
from nashprice.pricing import choosing
from nashprice.pricing.guardrails import moves
from nashprice.pricing.guardrails.limits import Rules
from nashprice.pricing.model import UNFITTED
from nashprice.pricing.stock import projection
from nashprice.pricing.stock.lot import Lot
from nashprice.seller.quoting.cases import Case
from nashprice.seller.state import round_at

_WORTH_TELLING = 0.1
"""The share of a stock that must be left over, or of its season that it must miss."""
_SHOWN = 8


class StockPoint(BaseModel):
    round: Round
    low: float
    expected: float
    high: float
    price: float


class StockOutlook(BaseModel):
    """Each path ends with the round after `sell_by`."""

    at_current_price: list[StockPoint]
    under_plan: list[StockPoint]


@dataclass(frozen=True, slots=True)
class Misfit:
    """A stock that, at its next price, is too large or too small for its season."""

    product: str
    title: str | None
    stock: float
    sell_by: Round
    leftover: float
    runs_out: Round | None
    money: float
    """What the leftovers or the missed sales would take at that price, beyond the salvage value."""


class Misfits(BaseModel):
    worst: list[Misfit]
    left_over: int
    running_out: int


def outlook(case: Case, price: float, variants: Iterable[Case]) -> StockOutlook | None:
    """`price` is its next. The rest of its family moves with it, so their stocks count too."""
    if (lot := _lot(case)) is None:
        return None
    settings, situation = case.product.settings, case.situation()
    last = moves.past(settings, case.priced.model or UNFITTED, situation).last or price
    lots = [(lot, 1.0)]
    lots += [
        (its, each.decide().price / price) for each in variants if price and (its := _lot(each))
    ]
    planned = projection.at_price(lot, price)
    if not settings.paused and price:
        base = situation.base(settings) or last
        planned = projection.under_plan(lots, Rules.of(settings), base, price)
    current, planned_points = (
        [StockPoint(**e._asdict() | {"round": _round(case, e.round)}) for e in path]
        for path in (projection.at_price(lot, last), planned)
    )
    return StockOutlook(at_current_price=current, under_plan=planned_points)


def misfit(case: Case, price: float) -> Misfit | None:
    settings = case.product.settings
    if settings.sell_by is None or (lot := _lot(case)) is None:
        return None
    demand, leftover, runs_out = lot.demand(price), lot.leftover(price), None
    if lot.units < (1 - _WORTH_TELLING) * demand:
        units, runs_out = demand - lot.units, _round(case, lot.first + lot.lasts(price))
    elif lot.units - demand >= max(_WORTH_TELLING * lot.units, 1):
        units = leftover
    else:
        return None
    money = units * max(settings.kept * price - settings.salvage_value, 0)
    named = case.product.name, settings.title
    return Misfit(*named, lot.units, settings.sell_by, leftover, runs_out, money)


def worst_misfits(found: Sequence[Misfit]) -> Misfits:
    short = sum(each.runs_out is not None for each in found)
    largest = nlargest(_SHOWN, found, key=attrgetter("money"))
    return Misfits(worst=largest, left_over=len(found) - short, running_out=short)


def _lot(case: Case) -> Lot | None:
    return choosing.lot_in(case.product.settings, case.priced.model, case.situation())


def _round(case: Case, number: int) -> Round:
    product = case.product
    return round_at(min(number, product.last_possible_round), product.dated)
