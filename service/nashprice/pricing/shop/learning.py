"""Learn what grouped products know together: first the shop's days, then the pooled effects."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np

from nashprice.demand.adaptive.joint import weigh_evidence
from nashprice.demand.adaptive.prior import SHIFT
from nashprice.demand.adaptive.problem import Problem, reference_price
from nashprice.demand.belief import Evidence, Normal
from nashprice.demand.sample import Sample
from nashprice.demand.screening import varying
from nashprice.demand.shop.days import UNKNOWN, Days, Sales, days_for, shop_days
from nashprice.demand.shop.pooling import Hyperprior, pool
from nashprice.pricing.history import History
from nashprice.pricing.settings import Settings
from nashprice.pricing.shop.anchor import RIVALRY, Anchor
from nashprice.pricing.shop.knowledge import Effect, Group, Knowledge, features, fold_of

# The spreads were tuned in simulated shops, on seeds from 1000.
_SENSITIVITY = Hyperprior(1.0, shop=(0.17, 0.3, 0.4, 0.16, 0.15), group=0.14, product=0.24)
_RIVALRY = Hyperprior(RIVALRY.mean, shop=(0.2,), group=0.1, product=0.14)
_STEP = Hyperprior(0.0, shop=(0.5,), group=0.15, product=0.15, doubt=0.9)
_CONTEXT = Hyperprior(0.0, shop=(0.5,), group=0.05, product=0.08, doubt=1.0)
_NO_TIMING, _TIMING, _TIMING_ODDS = Normal(0.0, 0.2), Normal(-0.8, 0.7), 0.5
"""A product's, where buyers do not time their purchases; a shop's, where they do; and the odds."""
_SAME_MARGINS = 0.04
"""Groups whose log margins differ by less than this are about alike."""

_WEIGHTY = 0.05
"""The share of a group's evidence from which a product's own is taken out again for it."""
_AT_ONCE, _MOST_CONTEXTS = 100, 20

Spread = Callable[[Callable[[Any], Any], Iterable[Any]], Iterable[Any]]
"""Like `map`."""


class Member(NamedTuple):
    """A grouped product. Without a base price, the last one charged stands in."""

    name: str
    settings: Settings
    history: History
    base_price: float | None = None


class Lender(NamedTuple):
    """What learning needs of a member."""

    name: str
    group: str
    context: list[str]
    dated: bool
    sample: Sample
    anchor: Anchor


class _Found(NamedTuple):
    lender: Lender
    effect: Normal
    features: list[float]


def lenders(members: Iterable[Member]) -> list[Lender]:
    """Members without a group, or without a sale, have nothing to lend."""
    return [each for each in map(_lender, members) if each]


def learn(
    lenders: Sequence[Lender], before: Knowledge | None = None, *, spread: Spread = map
) -> Knowledge:
    """`spread` may map in parallel.

    No one product can tell buyers' timing from the effect of a week's test, so each version starts
    from what the one `before` found for the whole shop.
    """
    days = (*_days(lenders, dated=False), *_days(lenders, dated=True))
    groups, changes = _groups(lenders), _typical_changes(lenders)
    blocks = [lenders[start : start + _AT_ONCE] for start in range(0, len(lenders), _AT_ONCE)]
    weigh = partial(_evidence, days, changes, before.timing if before else _NO_TIMING)
    found = list(zip(lenders, chain.from_iterable(spread(weigh, blocks)), strict=True))

    def pooled(effects: Iterable[tuple[Lender, Normal | None]], prior: Hyperprior) -> Effect:
        known = [_Found(lender, effect, [1.0]) for lender, effect in effects if effect]
        return _pooled(known, groups, prior)

    def shifts(name: str) -> Iterator[tuple[Lender, Normal | None]]:
        for lender, each in found:
            if name in (names := lender.context):
                yield lender, each.context[names.index(name)]

    sensitivities = [
        _Found(
            lender,
            each.sensitivity,
            features(lender.anchor, groups[lender.group].margins, each.owners_share),
        )
        for lender, each in found
        if each.sensitivity
    ]
    weights = np.array(
        [1 / (each.effect.sd**2 + _SENSITIVITY.product**2) for each in sensitivities]
    )
    total = weights @ [each.effect.mean for each in sensitivities]
    return Knowledge(
        lenders=len(lenders),
        is_credible=bool(total > 1.645 * np.sqrt(weights.sum())),
        groups=groups,
        sensitivity=_pooled(sensitivities, groups, _SENSITIVITY),
        rivalry=pooled(((lender, each.rivalry) for lender, each in found), _RIVALRY),
        step=pooled(((lender, each.step) for lender, each in found), _STEP),
        timing=_timing([each.timing for _, each in found if each.timing]),
        context={name: (size, pooled(shifts(name), _CONTEXT)) for name, size in changes.items()},
        days=days,
    )


def _lender(member: Member) -> Lender | None:
    name, settings, history, base_price = member
    if settings.group is None or not len(history):
        return None
    sample = history.screened(settings).sample
    if not (sample.demand * sample.weights > 0).any() or sample.prices[-1, 0] <= 0:
        return None
    base = settings.base_price or base_price or float(sample.prices[-1, 0])
    return Lender(
        name, settings.group, settings.context, history.dated, sample, Anchor.of(settings, base)
    )


def _days(lenders: Sequence[Lender], *, dated: bool) -> list[Days]:
    def sales(lender: Lender) -> Sales:
        sample, fold = lender.sample, fold_of(lender.name)
        rows = (sample.weights > 0) & ~sample.sold_out
        columns = sample.rounds, sample.demand, sample.prices[:, 0]
        return Sales(lender.group, fold, *(each[rows] for each in columns))

    alike = (each for each in lenders if each.dated == dated)
    return shop_days([sales(each) for each in alike], dated=dated)


def _evidence(
    known: Sequence[Days], changes: dict[str, float], timing: Normal, lenders: Sequence[Lender]
) -> list[Evidence]:
    """Under loose beliefs, which keep a slow product's fit steady and are then divided out.

    The sensitivity is a multiple of the one that the anchor implies.
    """
    problems, implied = [], []
    for product, group, context, dated, sample, anchor in lenders:
        implied.append(anchor.at(reference_price(sample)))
        beliefs = replace(
            anchor.beliefs,
            sensitivity=Normal(1.0, 0.6).scaled(implied[-1]),
            timing=timing,
            context=tuple((changes[name], SHIFT) if name in changes else None for name in context),
        )
        days = days_for(known, group, dated=dated)
        shop = days.during(fold_of(product), sample.rounds) if days else None
        shop = shop and shop._replace(sensitivity=UNKNOWN)
        problems.append(Problem(sample, beliefs=beliefs, dated=dated, shop=shop))
    return [
        replace(each, sensitivity=each.sensitivity and each.sensitivity.scaled(1 / scale))
        for each, scale in zip(weigh_evidence(problems), implied, strict=True)
    ]


def _typical_changes(lenders: Sequence[Lender]) -> dict[str, float]:
    """The standard deviation of each context value that several products have seen move."""
    spreads = defaultdict[str, list[float]](list)
    for lender in filter(attrgetter("context"), lenders):
        context = lender.sample.context
        columns = zip(lender.context, context.T, varying(context), strict=False)
        for name, values, moves in columns:
            spreads[name] += [float(values.std())] * bool(moves)
    commonest = sorted(spreads, key=lambda name: -len(spreads[name]))[:_MOST_CONTEXTS]
    return {name: float(np.mean(spreads[name])) for name in commonest if len(spreads[name]) > 2}


def _groups(lenders: Sequence[Lender]) -> dict[str, Group]:
    """Sellers set margins by category, so a group's margins may err in a way that one's do not."""
    members = defaultdict[str, list[Lender]](list)
    for each in lenders:
        members[each.group].append(each)
    margins = {
        name: float(np.mean(logs))
        for name, some in members.items()
        if (logs := [-np.log(each.anchor.sensitivity) for each in some if each.anchor.has_margin])
    }
    known = np.array([*margins.values()] or [0.0])
    middle, spread = float(known.mean()), float(np.hypot(known.std(), _SAME_MARGINS))
    return {
        name: Group(
            number,
            sum(each.anchor.stake(each.sample) for each in members[name]),
            (margins.get(name, middle) - middle) / spread,
        )
        for number, name in enumerate(sorted(members))
    }


def _timing(found: Sequence[Normal]) -> Normal:
    """Admitted once it is likelier than not, since an error in it misleads every product alike."""
    if not found:
        return _NO_TIMING
    weights = np.array([1 / (each.sd**2 + _NO_TIMING.sd**2) for each in found])
    mean = weights @ [each.mean for each in found] / weights.sum()
    shop = Normal(float(mean), float(weights.sum() ** -0.5))
    odds = _TIMING.log_chance_of(shop) - Normal(0.0, 0.0).log_chance_of(shop)
    if shop.mean >= 0 or odds + np.log(_TIMING_ODDS) < 0:
        return _NO_TIMING
    believed = shop.given(_TIMING)
    return Normal(believed.mean, float(np.hypot(believed.sd, _NO_TIMING.sd)))


def _pooled(found: Sequence[_Found], groups: dict[str, Group], prior: Hyperprior) -> Effect:
    estimates = np.array([each.effect.mean - prior.centre for each in found])
    variances = np.array([each.effect.sd**2 for each in found])
    features = np.array([each.features for each in found]).reshape(-1, len(prior.shop))
    numbers = np.array([groups[each.lender.group].number for each in found], int)
    # One product far from all the others should not widen everybody's doubt, nor move them.
    typical = np.median(estimates) if len(found) else 0.0
    usual = 3 * np.hypot(np.hypot(prior.product, prior.group), prior.shop[0] / 2)
    variances = np.maximum(variances, ((estimates - typical) / 3) ** 2 - usual**2 / 3)
    pooled = pool(estimates, variances, features, numbers, max(len(groups), 1), prior)
    weights = 1 / (variances + pooled.product_variance)
    is_weighty = weights > _WEIGHTY * np.bincount(numbers, weights, 1)[numbers]
    weighty = {
        found[place].lender.name: (float(estimates[place]), float(variances[place]))
        for place in np.flatnonzero(is_weighty).tolist()
    }
    return Effect(pooled, weighty)
