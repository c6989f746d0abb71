"""Learn what grouped products know together: first the shop's days, then the pooled effects."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from nashprice.demand.adaptive.joint import fit_joint
from nashprice.demand.adaptive.problem import Problem, reference_price
from nashprice.demand.belief import Normal
from nashprice.demand.sample import Sample
from nashprice.demand.shop.days import Days, Sales, shop_days
from nashprice.demand.shop.pooling import Hyperprior, pool
from nashprice.pricing.history import History
from nashprice.pricing.settings import Settings
from nashprice.pricing.shop.anchor import RIVALRY, Anchor
from nashprice.pricing.shop.knowledge import Effect, Knowledge, fold_of

# `benchmarks/shops.py`, on seeds from 1000, chose the spreads.
_SENSITIVITY = Hyperprior(1.0, shop=(0.2, 0.35, 0.4), group=0.17, product=0.24)
_RIVALRY = Hyperprior(RIVALRY.mean, shop=(0.2,), group=0.1, product=0.14)
_STEP = Hyperprior(0.0, shop=(0.5,), group=0.15, product=0.15, doubt=0.9)

_WEIGHTY = 0.05
"""The share of a group's evidence from which a product's own is taken out again for it."""
_AT_ONCE = 250


class Member(NamedTuple):
    """A grouped product. Without a base price, the last one charged stands in."""

    name: str
    settings: Settings
    history: History
    base_price: float | None = None


class _Lender(NamedTuple):
    member: Member
    sample: Sample
    anchor: Anchor


class _Found(NamedTuple):
    lender: _Lender
    effect: Normal
    features: list[float]


def learn(members: Sequence[Member]) -> Knowledge:
    """Members without a group, or without a sale, add nothing."""
    lenders = [each for each in map(_lender, members) if each]
    days = {dated: _days(lenders, dated) for dated in (False, True)}
    counts = Counter(each.member.settings.group or "" for each in lenders)
    groups = {
        group: (number, count) for number, (group, count) in enumerate(sorted(counts.items()))
    }

    sensitivities, rivalries, steps = list[_Found](), list[_Found](), list[_Found]()
    for start in range(0, len(lenders), _AT_ONCE):
        some = lenders[start : start + _AT_ONCE]
        problems = [_problem(each, days[each.member.history.dated]) for each in some]
        for lender, problem, fit in zip(
            some, problems, fit_joint(problems, rough=True), strict=True
        ):
            anchor, found = lender.anchor, fit.evidence
            if found.sensitivity:
                multiple = found.sensitivity.scaled(1 / anchor.at(problem.references[0]))
                sensitivities.append(_Found(lender, multiple, anchor.features))
            rivalries += [_Found(lender, found.rivalry, [1.0])] if found.rivalry else []
            steps += [_Found(lender, found.step, [1.0])] if found.step else []

    weights = np.array(
        [1 / (each.effect.sd**2 + _SENSITIVITY.product**2) for each in sensitivities]
    )
    total = weights @ [each.effect.mean for each in sensitivities]
    return Knowledge(
        lenders=len(lenders),
        is_credible=bool(total > 1.645 * np.sqrt(weights.sum())),
        groups=groups,
        sensitivity=_pooled(sensitivities, groups, _SENSITIVITY),
        rivalry=_pooled(rivalries, groups, _RIVALRY),
        step=_pooled(steps, groups, _STEP),
        days=tuple(each for each in days.values() if each),
    )


def _lender(member: Member) -> _Lender | None:
    if member.settings.group is None or not len(member.history):
        return None
    sample = member.history.screened(member.settings).sample
    if not (sample.demand * sample.weights > 0).any() or sample.prices[-1, 0] <= 0:
        return None
    base = member.settings.base_price or member.base_price or float(sample.prices[-1, 0])
    return _Lender(member, sample, Anchor.of(member.settings, base))


def _days(lenders: Sequence[_Lender], dated: bool) -> Days | None:
    def sales(name: str, sample: Sample) -> Sales:
        rows = (sample.weights > 0) & ~sample.sold_out
        return Sales(
            fold_of(name), sample.rounds[rows], sample.demand[rows], sample.prices[rows, 0]
        )

    alike = (each for each in lenders if each.member.history.dated == dated)
    return shop_days([sales(each.member.name, each.sample) for each in alike], dated=dated)


def _problem(lender: _Lender, days: Days | None) -> Problem:
    """Under a loose belief, which keeps a slow product's fit steady and is then divided out."""
    sample, anchor = lender.sample, lender.anchor
    loose = Normal(1.0, 0.6).scaled(anchor.at(reference_price(sample)))
    return Problem(
        sample,
        beliefs=replace(anchor.beliefs, sensitivity=loose),
        dated=lender.member.history.dated,
        shop=days.during(fold_of(lender.member.name), sample.rounds) if days else None,
    )


def _pooled(
    found: Sequence[_Found], groups: dict[str, tuple[int, int]], prior: Hyperprior
) -> Effect:
    estimates = np.array([each.effect.mean - prior.centre for each in found])
    variances = np.array([each.effect.sd**2 for each in found])
    features = np.array([each.features for each in found]).reshape(-1, len(prior.shop))
    numbers = np.array([groups[each.lender.member.settings.group or ""][0] for each in found], int)
    # One product far from all the others should not widen everybody's doubt, nor move them.
    typical = np.median(estimates) if len(found) else 0.0
    usual = 3 * np.hypot(np.hypot(prior.product, prior.group), prior.shop[0] / 2)
    variances = np.maximum(variances, ((estimates - typical) / 3) ** 2 - usual**2 / 3)
    pooled = pool(estimates, variances, features, numbers, max(len(groups), 1), prior)
    weights = 1 / (variances + pooled.product_variance)
    is_weighty = weights > _WEIGHTY * np.bincount(numbers, weights, 1)[numbers]
    weighty = {
        found[place].lender.member.name: (float(estimates[place]), float(variances[place]))
        for place in np.flatnonzero(is_weighty).tolist()
    }
    return Effect(pooled, weighty)
