"""Reduce some whole shelves to a few sums for each group, which add up across a shop."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from nashprice.demand.sample import Flags, Floats
from nashprice.pricing.impact import by_holdout, by_stock
from nashprice.pricing.impact.account import Account, is_held_with_shelf
from nashprice.pricing.impact.by_holdout import Weeks
from nashprice.pricing.impact.evidence import PARTS, Evidence
from nashprice.pricing.impact.portion import Portion, judge_portion

_POINTS = 60
_PLANNING_ROUNDS = 56
_MISSED = 0.02
"""A held-out round that was charged further than this from its base price was not held out."""


@dataclass(frozen=True)
class Period:
    """The rounds numbered `since` to `until`, both included."""

    since: int
    until: int
    dated: bool

    @cached_property
    def ends(self) -> Floats:
        """The rounds at which the gain so far is reported."""
        return np.unique(np.linspace(self.until, self.since, _POINTS).round())

    def holds(self, rounds: Floats) -> Flags:
        return (rounds >= self.since) & (rounds <= self.until)

    def so_far(self, rounds: Floats, values: Floats) -> Floats:
        """Each row's sum up to each end. The columns of `values` belong to the rounds."""
        inside, count = self.holds(rounds), len(self.ends)
        place = np.searchsorted(self.ends, rounds[inside])
        return np.cumsum([np.bincount(place, row[inside], count) for row in values], 1, float)


class Sums(NamedTuple):
    """For one group. Arrays have a column for each end of the period."""

    products: int
    profit: float
    evidence: Evidence
    if_followed: Floats
    """As in `Portion`."""
    holdout: Floats | None
    """The gain by the seller's own holdout, and its variance."""
    drawn_profit: float
    """Of the rounds that were in that holdout's draw."""
    cleared: Floats
    """The sum of each field of `Cleared`."""


class Outlook(NamedTuple):
    """For planning a holdout."""

    weekly_gain: float
    weekly_variance: float
    share: float
    """The largest holdout that is set."""


@dataclass(frozen=True)
class Tally:
    outlook: Outlook
    groups: dict[str | None, Sums] = field(default_factory=dict)
    left_out: Counter[str] = field(default_factory=Counter)
    """How many products each warning is about."""
    counts: Counter[str] = field(default_factory=Counter)


def tally(
    period: Period, accounts: Mapping[str, Account], chosen: Collection[str] | None = None
) -> Tally:
    """All the accounts are evidence, and the `chosen` ones are counted."""
    portion = judge_portion(list(accounts.values()))
    siblings = Counter(each.settings.shelf for each in accounts.values())
    wanted = [
        (place, each)
        for place, (name, each) in enumerate(accounts.items())
        if chosen is None or name in chosen
    ]
    found = Tally(_outlook([each for _, each in wanted]))
    members = defaultdict[str | None, dict[int, Account]](dict)
    drawn: dict[int, Weeks] = {}
    for place, each in wanted:
        if not (rows := each.is_counted & period.holds(each.sample.rounds)).any():
            continue
        members[each.settings.group][place] = each
        is_cleared = bool((rows & by_stock.season_of(each)).any())
        found.left_out.update(dated_stock=is_cleared)
        found.left_out.update(no_unit_cost=not (is_cleared or each.unit_cost[rows].all()))
        found.left_out.update(not_fitted=not each.has_curve)
        found.left_out.update(shelf_losing=each.is_held_back)
        found.counts.update(_counts(each, rows & ~each.promoted), fitted=each.has_curve)
        if (in_draw := rows & (each.draw != 0)).any():
            drawn[place] = by_holdout.weeks(each, in_draw)
            is_split = not is_held_with_shelf(each.settings) and siblings[each.settings.shelf] > 1
            found.counts.update(split=is_split)

    everyone = list(accounts.values())
    by_draws = _by_holdout(period, everyone, drawn, found.counts)
    for group, its in members.items():
        found.groups[group] = _sums(period, portion, its, by_draws.get(group))
    return found


def _counts(account: Account, rows: Flags) -> dict[str, int]:
    held = rows & (account.draw < 0)
    marks = {
        "rounds": rows,
        "followed": rows & account.sample.quoted,
        "drawn": rows & (account.draw != 0),
        "held": held,
        "missed": held & (np.abs(account.charged / account.base_price - 1) > _MISSED),
    }
    return {name: int(np.count_nonzero(each)) for name, each in marks.items()}


def _sums(
    period: Period, portion: Portion | None, members: Mapping[int, Account], holdout: Floats | None
) -> Sums:
    profit = drawn_profit = 0.0
    for each in members.values():
        profits = each.profit * (each.is_counted & period.holds(each.sample.rounds))
        profit += float(profits.sum())
        drawn_profit += float(profits @ (each.draw != 0))
    if portion is None:
        nothing = np.zeros((PARTS, len(period.ends)))
        return Sums(
            len(members),
            profit,
            Evidence(nothing, 0),
            nothing[:2],
            holdout,
            drawn_profit,
            np.zeros(3),
        )

    def so_far(values: Floats, places: Collection[int]) -> Floats:
        columns = portion.columns(places)
        return period.so_far(portion.round[columns], values[..., columns])

    if holdout is not None:
        # A product that is held out alone loses buyers to its siblings, which flatters the rest.
        alone = [place for place, each in members.items() if not is_held_with_shelf(each.settings)]
        holdout[0] -= so_far(portion.taken[None], alone)[0]
    evidence = portion.evidence._replace(parts=so_far(portion.evidence.parts, members))
    if_followed = so_far(portion.if_followed, members)
    cleared = so_far(portion.cleared, members)[:, -1]
    return Sums(len(members), profit, evidence, if_followed, holdout, drawn_profit, cleared)


def _by_holdout(
    period: Period, accounts: Sequence[Account], drawn: Mapping[int, Weeks], counts: Counter[str]
) -> dict[str | None, Floats]:
    if not drawn:
        return {}
    owners = _owners(accounts)
    units = by_holdout.units([(owners[place], weeks) for place, weeks in drawn.items()])
    counts.update(held_weeks=int(np.count_nonzero(units.draw < 0)))
    of_group = defaultdict[str | None, list[int]](list)
    for place in drawn:
        of_group[accounts[place].settings.group].append(owners[place])
    values = np.array([units.gains, units.gains**2])
    theirs = {group: np.isin(units.owner, its) for group, its in of_group.items()}
    return {g: period.so_far(units.last_round[its], values[:, its]) for g, its in theirs.items()}


def _outlook(accounts: Sequence[Account]) -> Outlook:
    recent, gain = [], 0.0
    for owner, each in zip(_owners(accounts), accounts, strict=True):
        lately = each.believable & ~each.promoted
        lately[: max(len(lately) - _PLANNING_ROUNDS, 7)] = False
        # A price list never quotes a product with no cost, so its revenue is not at stake.
        if lately.any() and (each.settings.unit_cost or each.is_counted.any()):
            weeks = by_holdout.weeks(each, lately)
            recent.append((owner, weeks))
            gain += each.promise * float(lately.sum()) / len(weeks.week)
    variance = by_holdout.weekly_variance(by_holdout.units(recent)) if recent else 0.0
    return Outlook(gain, variance, max((each.settings.holdout for each in accounts), default=0))


def _owners(accounts: Sequence[Account]) -> list[int]:
    """Products whose holdout is drawn together get one number."""
    numbers: dict[object, int] = {}
    owners = []
    for place, settings in enumerate(each.settings for each in accounts):
        is_by_group = settings.holdout_by == "group" and settings.group
        key = ("group", settings.group) if is_by_group else settings.family or place
        owners.append(numbers.setdefault(key, len(numbers)))
    return owners
