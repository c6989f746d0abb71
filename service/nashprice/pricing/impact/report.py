"""Add products up into the report. It keeps a few numbers a week of each, and no rounds."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from datetime import date
from typing import Any, Literal

import numpy as np

from nashprice.demand.sample import Floats
from nashprice.observation import Round
from nashprice.pricing.impact import by_holdout, by_model, notes
from nashprice.pricing.impact.account import Account
from nashprice.pricing.impact.by_holdout import Units, Weeks
from nashprice.pricing.impact.by_model import GAIN, GROUP_ERROR, OWN_VARIANCE, PARTS, SHAPE_ERRORS
from nashprice.pricing.results import Interval, Reason

Basis = Literal["model", "holdout"]

_POINTS = 60
_FEWEST_HELD_OUT = 10
_PLANNING_ROUNDS = 56
_USUAL_HOLDOUT = 0.2
_LEAST_BASE = 0.01
"""Where base prices would have earned under this share of the profit, a percentage is noise."""
_ACROSS_GROUPS = 0.3
"""Of the variance that a group's products share, the part that all groups share."""


@dataclass(slots=True)
class _Group:
    parts: Floats
    products: int = 0
    profit: float = 0.0
    drawn_profit: float = 0.0
    owners: set[int] = field(default_factory=set)


class Report:
    """For the rounds numbered `since` to `until`, both included."""

    def __init__(self, since: int, until: int, *, dated: bool) -> None:
        self._since, self._until, self._dated = since, until, dated
        self._ends = np.unique(np.linspace(until, since, _POINTS).round())
        self._groups = defaultdict[str | None, _Group](
            lambda: _Group(np.zeros((PARTS, len(self._ends) + 1)))
        )
        self.left_out = Counter[str]()
        self._rounds = Counter[str]()
        self._owners: dict[object, int] = {}
        self._drawn: list[tuple[int, Weeks]] = []
        self._recent: list[tuple[int, Weeks]] = []
        self._promise = self._share = 0.0

    def add(self, account: Account, promise: float) -> None:
        """`promise` is what the best price is expected to gain in a round."""
        settings, sample = account.settings, account.sample
        together = settings.group if settings.holdout_by == "group" and settings.group else object()
        owner = self._owners.setdefault(together, len(self._owners))
        lately = account.believable & (
            np.arange(len(sample)) >= max(len(sample) - _PLANNING_ROUNDS, 7)
        )
        # A price list never quotes a product with no cost, so its revenue is not at stake.
        if lately.any() and (settings.unit_cost or np.isfinite(account.offered_in[-1])):
            self._recent.append((owner, by_holdout.weeks(account, lately)))
            self._promise += promise * lately.sum() / len(self._recent[-1][1].week)
        self._share = max(self._share, settings.holdout)

        rows = account.counted(self._since, self._until)
        if not rows.any():
            return
        group = self._groups[settings.group]
        group.products += 1
        group.profit += float(account.profit[rows].sum())
        self.left_out["no_unit_cost"] += not settings.unit_cost
        self._rounds.update(all=int(rows.sum()), followed=int(sample.quoted[rows].sum()))
        within = (sample.rounds[rows] <= self._ends[:, None]).astype(float)
        if (parts := by_model.gains(account, rows, within)) is None:
            self.left_out["not_fitted"] += 1
        else:
            group.parts += parts
            self._rounds["fitted"] += 1
        if (drawn := rows & (account.draw != 0)).any():
            self._drawn.append((owner, by_holdout.weeks(account, drawn)))
            group.owners.add(owner)
            group.drawn_profit += float(account.profit[drawn].sum())
            held = drawn & (account.draw < 0)
            missed = np.abs(sample.prices[held, 0] / account.base_price - 1) > 0.02
            self._rounds.update(
                drawn=int(drawn.sum()), held=int(held.sum()), missed=int(missed.sum())
            )

    def result(self, basis: Basis | None = None, holdout: float | None = None) -> dict[str, Any]:
        """The members of the reply. By default a holdout is the basis, once it is large enough."""
        groups = dict(sorted(self._groups.items(), key=lambda each: (each[0] is None, each[0])))
        units = by_holdout.units(self._drawn) if self._drawn else None
        is_young = units is None or np.count_nonzero(units.draw < 0) < _FEWEST_HELD_OUT
        warnings = [notes.about_products(*each) for each in self.left_out.items() if each[1]]
        if is_young and (units or basis == "holdout"):
            warnings.append(notes.HOLDOUT_TOO_YOUNG)
        units = None if is_young or basis == "model" else units
        has_gain = bool(units or self._rounds["fitted"])
        over_time = self._gains(list(groups.values()), units) if has_gain else []
        whole = self._figures(list(groups.values()), units, has_gain)
        if gain := whole["gain"]:
            verdict = "gain" if gain.low > 0 else "loss" if gain.high < 0 else "cannot_tell"
            summary = notes.summary(gain, whole["gain_percent"])
        elif groups:
            verdict, summary = (
                "cannot_tell",
                "It is too early to tell: there is no demand curve yet.",
            )
        else:
            verdict = "no_data"
            summary = "No round in this period was both quoted and reported, beside a base price."
        followed = self._rounds["followed"] / self._rounds["all"] if groups else None
        return whole | {
            "verdict": verdict,
            "summary": summary,
            "basis": "holdout" if units else "model",
            "since": self._round(self._since) if groups else None,
            "until": self._round(self._until) if groups else None,
            "followed_share": followed,
            "gain_if_followed": _by_model(list(groups.values()))[-1]
            if self._rounds["fitted"]
            else None,
            "over_time": [
                {"round": self._round(end), "gain": each}
                for end, each in zip(self._ends, over_time, strict=False)
            ],
            "groups": [
                {"group": name, **self._figures([each], units, has_gain)}
                for name, each in groups.items()
            ],
            "holdout": self._plan(holdout or self._share or _USUAL_HOLDOUT),
            "warnings": warnings + self._cautions(units, followed, has_gain),
        }

    def _gains(self, groups: list[_Group], units: Units | None) -> list[Interval]:
        """Up to the end of each period."""
        if units is None:
            return _by_model(groups)[:-1]
        theirs = np.isin(units.owner, [owner for group in groups for owner in group.owners])
        gains, period = units.gains[theirs], np.searchsorted(self._ends, units.last_round[theirs])
        totals = (np.bincount(period, each, len(self._ends)).cumsum() for each in (gains, gains**2))
        return list(map(_interval, *totals))

    def _figures(self, groups: list[_Group], units: Units | None, has_gain: bool) -> dict[str, Any]:
        profit = sum(group.profit for group in groups)
        gain = percent = None
        if has_gain and (units is None or any(group.owners for group in groups)):
            gain = self._gains(groups, units)[-1]
            # The holdout's own figure for base profit is so noisy that dividing by it would bias.
            base = profit - sum(float(group.parts[GAIN, -2]) for group in groups)
            if base > _LEAST_BASE * abs(profit) > 0:
                base *= sum(group.drawn_profit for group in groups) / profit if units else 1
                percent = (
                    Interval(**{key: 100 * value / base for key, value in gain})
                    if base > 0
                    else None
                )
        products = sum(group.products for group in groups)
        return {
            "products": products,
            "profit": profit if groups else None,
            "gain": gain,
            "gain_percent": percent,
        }

    def _plan(self, share: float) -> dict[str, Any]:
        cost = weeks = None
        if self._recent and self._promise > 0:
            cost = share * self._promise
            weeks = by_holdout.weeks_to_detect(by_holdout.units(self._recent), self._promise, share)
        return {
            "share": share,
            "cost": cost,
            "weeks_to_detect": weeks,
            "message": notes.plan(share, cost, weeks),
        }

    def _cautions(
        self, units: Units | None, followed: float | None, has_gain: bool
    ) -> list[Reason]:
        rounds, found = self._rounds, []
        if followed is not None and followed < 0.8:
            found.append(notes.seldom_followed(followed))
        if units is None:
            return found + [notes.MODEL_BASIS] * has_gain
        found += [notes.HOLDOUT_PARTIAL] * (rounds["drawn"] < 0.98 * rounds["all"])
        return found + [notes.HOLDOUT_MISSED] * (rounds["missed"] > 0.2 * rounds["held"])

    def _round(self, number: float) -> Round:
        return date.fromordinal(int(number)) if self._dated else int(number)


def _by_model(groups: list[_Group]) -> list[Interval]:
    parts = np.array([group.parts for group in groups])
    whole = parts.sum(axis=0)
    variance = whole[OWN_VARIANCE] + (whole[SHAPE_ERRORS] ** 2).sum(axis=0)
    variance += (1 - _ACROSS_GROUPS) * (parts[:, GROUP_ERROR] ** 2).sum(axis=0)
    return list(map(_interval, whole[GAIN], variance + _ACROSS_GROUPS * whole[GROUP_ERROR] ** 2))


def _interval(value: float, variance: float) -> Interval:
    half = 1.645 * variance**0.5
    return Interval(value=value, low=value - half, high=value + half)
