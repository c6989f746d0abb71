"""The best price for the next round, or why a history cannot support one."""

import math
from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import pairwise

from pydantic import BaseModel, Field

from nashprice import pricing
from nashprice.files.cells.dates import today
from nashprice.files.first_settings import habitual_endings
from nashprice.files.matching import Names
from nashprice.files.rows.history import ProductHistory
from nashprice.files.sheets.sheet import Progress, no_progress
from nashprice.files.writing.price_list import NO_COST, not_selling, telling
from nashprice.observation import Observation, Round, next_round, round_number
from nashprice.pricing import (
    History,
    Interval,
    Member,
    Model,
    Reason,
    Settings,
    Situation,
)
from nashprice.pricing.outgoing import holds
from nashprice.pricing.results import Elasticities, Evidence, FitQuality
from nashprice.pricing.shop_prices import disagreement
from nashprice.pricing.situation import Shown
from nashprice.recommend.terms import Request, Terms, terms_of

_SAMPLE_SIZE = 400
_CAUTION = Reason(
    "prices_followed_demand",
    "Past prices that followed demand can mislead: if you raised the price in busy times, or cut "
    "it when sales were slow, a higher price looks better than it is. Try a change before you "
    "rely on it.",
)


class Recommendation(BaseModel):
    """Amounts are for one round, and intervals hold 90%."""

    product: str
    observations: int
    first_round: Round
    last_round: Round
    period: str = Field(description="`day` or `week` if the dates show it, or else `round`.")
    last_price: float
    price: float | None = Field(None, description="Null if the history cannot support one.")
    price_min: float | None = None
    price_max: float | None = None
    unit_cost: float
    group: str | None = None
    expected_demand: float | None = None
    expected_profit: float | None = None
    profit_change: Interval | None = Field(None, description="Against keeping the last price.")
    elasticities: Elasticities | None = None
    evidence: Evidence | None = None
    fit_quality: FitQuality | None = None
    competitor_prices: dict[str, float] = {}
    reasons: list[Reason] = Field([], description="What set the price, or why there is none.")
    warnings: list[Reason] = []


@dataclass(frozen=True, slots=True)
class Advice:
    """A recommendation, and what a plot of it needs."""

    recommendation: Recommendation
    settings: Settings
    model: Model
    situation: Situation
    sample: list[Observation]
    """Evenly thinned, and with the last known price of every absent competitor."""


def advise(
    histories: Sequence[ProductHistory], request: Request, progress: Progress = no_progress
) -> Iterator[Advice]:
    """In order. Several products are one shop, and learn from each other."""
    in_shop = len(histories) > 1
    habits = habitual_endings(h.facts.price or h.prices()[-1] for h in histories)
    terms = [terms_of(history, request, habits, in_shop=in_shop) for history in histories]
    ends = (history.span()[1] for history in histories)
    latest = max((end for end in ends if isinstance(end, date)), default=None)
    planned: dict[str, Model] = {}
    if in_shop:
        progress("Learning from the whole shop", 0)
        planned = pricing.plan(
            [
                Member(h.name, t.settings, History.of(t.settings, h.observations()))
                for h, t in zip(histories, terms, strict=True)
                if t.settings.shelf
            ]
        )
    for n, (history, its_terms) in enumerate(zip(histories, terms, strict=True)):
        progress("Fitting", n / len(histories))
        settings, digest = its_terms.settings, _Digest(history)
        rounds = History.of(settings, digest)
        model = planned.get(history.name) or pricing.fit(settings, rounds, assess=not in_shop)
        left = not_selling(digest.recent[-1].round, latest)
        left = NO_COST if in_shop and its_terms.cost is None else left
        why = Reason(left.code, left.message) if left else None
        why = Reason("no_support", history.facts.doubt) if history.facts.doubt else why
        why = _held_by_listing(history, settings, list(digest.recent)) or why
        yield _advice(history, request, its_terms, digest, model, why)


def _held_by_listing(
    history: ProductHistory, settings: Settings, recent: Sequence[Observation]
) -> Reason | None:
    listing, price = history.facts.listing, history.facts.price
    if listing is None or price is None:
        return None
    if listing.is_sold_out:
        return holds.OUT_OF_STOCK
    return holds.of_listing(listing, settings, today()) or disagreement(price, recent)


def _advice(
    history: ProductHistory,
    request: Request,
    terms: Terms,
    digest: "_Digest",
    model: Model,
    left_alone: Reason | None,
) -> Advice:
    settings, listing = terms.settings, history.facts.listing
    last = digest.recent[-1].round
    situation = Situation(
        history.name,
        next_round(last),
        len(history),
        list(digest.recent),
        digest.last_known,
        _as_listed(request.competitor_prices, settings.competitors),
        _as_listed(request.context, settings.context),
        shown=Shown(listing.price, round_number(last), None, listing.ceiling) if listing else None,
    )
    estimate = pricing.estimate(settings, model, situation)
    recommendation = Recommendation(
        product=history.name,
        observations=len(history),
        first_round=digest.sample[0].round,
        last_round=digest.recent[-1].round,
        period=_period(situation.recent),
        last_price=terms.today,
        unit_cost=terms.cost or 0.0,
        group=settings.group,
    )
    if left_alone:
        recommendation.reasons = [left_alone]
    elif not estimate.ready:
        recommendation.reasons = estimate.warnings[:1]
        recommendation.warnings = estimate.warnings[1:]
        if estimate.warnings[0].code == "own_effect_not_credible":
            recommendation.elasticities = estimate.elasticities  # They are the evidence.
    elif terms.clash:
        recommendation.reasons = [terms.clash]
    else:
        quote = pricing.quote(settings, model, situation, tests=False)
        situation = replace(situation, competitor_prices=quote.competitor_prices)
        change = pricing.profit_change(
            settings, model, situation, recommendation.last_price, quote.price
        )
        recommendation = recommendation.model_copy(
            update={
                "price": quote.price,
                "price_min": settings.price_min,
                "price_max": settings.price_max,
                "expected_demand": quote.expected_demand,
                "expected_profit": quote.expected_profit,
                "profit_change": change,
                "elasticities": estimate.elasticities,
                "evidence": estimate.evidence,
                "fit_quality": estimate.fit_quality,
                "competitor_prices": quote.competitor_prices,
                "reasons": list(_reasons(quote, settings, request.settings)),
                "warnings": [
                    *(each for each in estimate.warnings if each not in quote.reasons),
                    *_cautions(terms, quote, change, request),
                    *_borrowing(estimate),
                ],
            }
        )
    return Advice(recommendation, settings, model, situation, digest.sample)


class _Digest:
    """Streams a history once, keeping only its end and a sample."""

    def __init__(self, history: ProductHistory) -> None:
        self.recent: deque[Observation] = deque(maxlen=pricing.RECENT_ROUNDS)
        self.last_known: dict[str, float] = {}
        self.sample: list[Observation] = []
        self._history = history

    def __iter__(self) -> Iterator[Observation]:
        step = math.ceil(len(self._history) / _SAMPLE_SIZE)
        for position, observation in enumerate(self._history.observations()):
            self.recent.append(observation)
            self.last_known.update(observation.market)
            if position % step == 0:
                self.sample.append(replace(observation, competitor_prices=dict(self.last_known)))
            yield observation


def _period(recent: Sequence[Observation]) -> str:
    dates = [each.round for each in recent if isinstance(each.round, date)]
    gaps = {(later - earlier).days for earlier, later in pairwise(dates)}
    return {1: "day", 7: "week"}.get(min(gaps, default=0), "round")


def _as_listed(stated: Mapping[str, float], names: list[str]) -> dict[str, float]:
    known = Names(names)
    return {name: value for text, value in stated.items() if (name := known.find(text))}


def _reasons(
    quote: pricing.Quote, settings: Settings, given: Mapping[str, float]
) -> Iterator[Reason]:
    if settings.group:
        yield from telling(quote.reasons)
        return
    is_held = {
        name: quote.best_response == getattr(settings, name) and name not in given
        for name in ("price_min", "price_max")
    }
    for reason in quote.reasons:
        is_ours = reason.code == "no_unit_cost" or (reason.code == "tick" and "tick" not in given)
        if not is_ours and not (reason.code == "price_bound" and any(is_held.values())):
            yield reason
    low, high = f"{settings.price_min:,.12g}", f"{settings.price_max:,.12g}"
    limits = {
        "price_min": f"at or above the lowest price seen, {low}",
        "price_max": f"at or below the highest price seen, {high}",
    }
    if len(missing := [name for name in is_held if name not in given]) == 2:
        stays = f"within the prices seen, {low} to {high}"
        yield Reason("within_prices_seen", f"No bounds were given, so the price stays {stays}.")
    elif missing:
        message = f"No {missing[0]} was given, so the price stays {limits[missing[0]]}."
        yield Reason("within_prices_seen", message)
    for name, way in (("price_min", "lower"), ("price_max", "higher")):
        if is_held[name]:
            message = f"A {way} price may earn more, but none was tried. {name} would allow it."
            yield Reason("at_edge_of_prices_seen", message)


def _cautions(
    terms: Terms, quote: pricing.Quote, change: Interval, request: Request
) -> Iterator[Reason]:
    last_price = terms.today
    if quote.price != last_price and change.low <= 0 <= change.high:
        yield Reason("gain_uncertain", "The history cannot show that this beats the last price.")
    if "max_change" not in request.settings and abs(quote.price - last_price) > last_price / 4:
        message = "This is over a quarter away from the last price. max_change limits the move."
        yield Reason("large_move", message)
    if terms.cost is None:
        message = "No unit_cost was given, so this maximises revenue. With a cost it may be higher."
        yield Reason("no_unit_cost", message)
    yield _CAUTION


def _borrowing(estimate: pricing.Estimate) -> Iterator[Reason]:
    if estimate.evidence and estimate.evidence.lenders and estimate.evidence.own_share < 0.5:
        message = "Its own sales say little about price, so this rests on its margin and the shop."
        yield Reason("mostly_borrowed", message)
