"""Add tallies up into the report, and give its verdict."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from datetime import date
from typing import Any, Literal

import numpy as np

from nashprice.demand.belief import CREDIBLE
from nashprice.observation import Round
from nashprice.pricing.impact import by_holdout, notes
from nashprice.pricing.impact.evidence import MODEL_GAIN, Judged, Verdict, judge
from nashprice.pricing.impact.tally import Period, Sums, Tally
from nashprice.pricing.results import Interval, Reason

Basis = Literal["model", "holdout"]

_FEWEST_HELD_OUT = 10
_USUAL_HOLDOUT = 0.2
_LEAST_BASE = 0.01
"""Where base prices would have earned under this share of the profit, a percentage is noise."""


class Report:
    def __init__(self, period: Period, tallies: Sequence[Tally]) -> None:
        self._period, self._tallies = period, tallies
        self._left_out = sum((each.left_out for each in tallies), Counter[str]())
        self._counts = sum((each.counts for each in tallies), Counter[str]())

    def result(self, basis: Basis | None = None, holdout: float | None = None) -> dict[str, Any]:
        """The members of the reply. By default a holdout is the basis, once it is large enough."""
        counts, groups = self._counts, defaultdict[str | None, list[list[Sums]]](list)
        for each in self._tallies:
            for name, sums in each.groups.items():
                groups[name].append([sums])
        portions = [list(each.groups.values()) for each in self._tallies if each.groups]
        warnings = [notes.about_products(*each) for each in self._left_out.items()]
        is_young = counts["held_weeks"] < _FEWEST_HELD_OUT
        if is_young and (counts["drawn"] or basis == "holdout"):
            warnings.append(notes.HOLDOUT_TOO_YOUNG)
        basis = "model" if is_young else basis or "holdout"

        whole, judged = self._figures(portions, basis), self._judged(portions, basis)
        if judged:
            summary = notes.summary(whole["verdict"], judged, whole["gain"], whole["gain_percent"])
        else:
            summary = notes.NO_CURVE if groups else notes.NO_DATA
        followed = counts["followed"] / counts["rounds"] if counts["rounds"] else None
        return whole | {
            "summary": summary,
            "basis": basis,
            "since": self._round(self._period.since) if groups else None,
            "until": self._round(self._period.until) if groups else None,
            "tested_share": float(judged.tested[-1]) if judged else None,
            "followed_share": followed,
            "gain_if_followed": _if_followed(portions) if counts["fitted"] else None,
            "over_time": [
                {"round": self._round(end), "gain": judged.interval(place)}
                for place, end in enumerate(self._period.ends)
                if judged
            ],
            "groups": [
                {"group": name, **self._figures(groups[name], basis)}
                for name in sorted(groups, key=lambda name: (name is None, name))
            ],
            "clearance": _clearance(portions, self._left_out["dated_stock"]),
            "holdout": self._plan(holdout),
            "warnings": warnings + self._cautions(basis, followed, judged),
        }

    def _judged(self, portions: list[list[Sums]], basis: Basis) -> Judged | None:
        if basis == "model":
            return _by_tests(portions) if self._counts["fitted"] else None
        drawn = [each.holdout for its in portions for each in its if each.holdout is not None]
        if not drawn:
            return None
        gain, variance = np.sum(drawn, axis=0)
        return Judged(gain, np.sqrt(variance), np.zeros_like(gain), np.ones_like(gain))

    def _figures(self, portions: list[list[Sums]], basis: Basis) -> dict[str, Any]:
        sums = [each for its in portions for each in its]
        profit = sum(each.profit for each in sums)
        verdict: Verdict | Literal["no_data"] = "cannot_tell" if sums else "no_data"
        gain = percent = None
        if judged := self._judged(portions, basis):
            gain, verdict = judged.interval(), judged.verdict()
            base = profit - gain.value
            if basis == "holdout":
                # Its own figure for base profit is so noisy that dividing by it would bias.
                base = profit - sum(float(each.evidence.parts[MODEL_GAIN, -1]) for each in sums)
                base *= sum(each.drawn_profit for each in sums) / (profit or 1)
                # What siblings took from a held-out product is known only by the model.
                if self._counts["split"] and verdict != _by_tests(portions).verdict():
                    verdict = "cannot_tell"
            at_stake = sum(each.drawn_profit for each in sums) if basis == "holdout" else profit
            if base > _LEAST_BASE * abs(at_stake) > 0:
                percent = Interval(**{key: 100 * value / base for key, value in gain})
        return {
            "verdict": verdict,
            "products": sum(each.products for each in sums),
            "profit": profit if sums else None,
            "gain": gain,
            "gain_percent": percent,
        }

    def _plan(self, share: float | None) -> dict[str, Any]:
        outlooks = [each.outlook for each in self._tallies]
        share = share or max((each.share for each in outlooks), default=0) or _USUAL_HOLDOUT
        cost = weeks = None
        if (gain := sum(each.weekly_gain for each in outlooks)) > 0:
            variance = sum(each.weekly_variance for each in outlooks)
            cost, weeks = share * gain, by_holdout.weeks_to_detect(variance, gain, share)
        return {
            "share": share,
            "cost": cost,
            "weeks_to_detect": weeks,
            "message": notes.plan(share, cost, weeks),
        }

    def _cautions(
        self, basis: Basis, followed: float | None, judged: Judged | None
    ) -> list[Reason]:
        counts, found = self._counts, []
        if followed is not None and followed < 0.8:
            found.append(notes.seldom_followed(followed))
        if basis == "model":
            return found + [notes.MODEL_BASIS] * bool(judged and not judged.is_tested())
        found += [notes.HOLDOUT_BY_PRODUCT] * bool(counts["split"])
        found += [notes.HOLDOUT_PARTIAL] * (counts["drawn"] < 0.98 * counts["rounds"])
        return found + [notes.HOLDOUT_MISSED] * (counts["missed"] > 0.2 * counts["held"])

    def _round(self, number: float) -> Round:
        return date.fromordinal(int(number)) if self._period.dated else int(number)


def _by_tests(portions: list[list[Sums]]) -> Judged:
    """The groups of one portion share their evidence, so their parts are added first."""
    return judge(
        its[0].evidence._replace(parts=np.sum([each.evidence.parts for each in its], axis=0))
        for its in portions
    )


def _clearance(portions: list[list[Sums]], products: int) -> dict[str, Any] | None:
    if not products:
        return None
    value, doubt, takings = np.sum([each.cleared for its in portions for each in its], 0).tolist()
    half, at_base = CREDIBLE * abs(doubt), takings - value
    gain = Interval(value=value, low=value - half, high=value + half)
    percent = Interval(**{key: 100 * end / at_base for key, end in gain}) if at_base > 0 else None
    return {"products": products, "takings": takings, "gain": gain, "gain_percent": percent}


def _if_followed(portions: list[list[Sums]]) -> Interval:
    judged = _by_tests(portions)
    more, doubt = np.sum([each.if_followed for its in portions for each in its], axis=0)
    return judged._replace(gain=judged.gain + more, sd=np.hypot(judged.sd, doubt)).interval()
