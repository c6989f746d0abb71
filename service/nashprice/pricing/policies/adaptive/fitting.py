"""From histories to models: screen the feed, form beliefs, fit, and judge what came out."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from nashprice.demand import screening
from nashprice.demand.adaptive.calendar import WEEK
from nashprice.demand.adaptive.equation import lowest_competitor
from nashprice.demand.adaptive.joint import JointFit, fit_joint
from nashprice.demand.adaptive.problem import Problem, reference_price
from nashprice.demand.belief import CREDIBLE, Beliefs
from nashprice.demand.sample import Floats, Sample
from nashprice.demand.trend import trend_of
from nashprice.pricing import learning, reasons
from nashprice.pricing.anchor import Anchor
from nashprice.pricing.checkpoints import latest_checkpoint
from nashprice.pricing.job import Job
from nashprice.pricing.model import Model, Sources, thinned
from nashprice.pricing.policies.adaptive import worth
from nashprice.pricing.results import Reason
from nashprice.pricing.settings import Settings

_OPENING_ROUNDS = 6
_MOSTLY_TESTS = 0.2
"""Evidence is the tests' own while at most this share of it rests on the owner's prices."""
_LOOKING_ROUNDS, _WORTH_A_LOOK = 100, 0.01
"""The chance of a hidden step fades over this many quoted rounds, and is dropped below this."""
_FEW_SALES = 3.0
"""Below this many a round, a product's own tests teach it little."""


def opening_rounds(settings: Settings) -> int:
    competitors = min(len(settings.competitors), _OPENING_ROUNDS)
    return settings.exploration_rounds or _OPENING_ROUNDS + competitors


def fit_size(settings: Settings, observations: int, model: Model, *, dated: bool) -> int:
    """Real days drift, so they are refitted weekly."""
    return latest_checkpoint(observations, settings.half_life, WEEK if dated else None)


def fit(jobs: Sequence[Job], *, assess: bool) -> list[Model]:
    drafts = [_Draft(job) for job in jobs]
    fittable = [draft for draft in drafts if draft.can_be_fitted]
    problems = [draft.problem(draft.sample) for draft in fittable]
    for draft, problem, joint in zip(fittable, problems, fit_joint(problems), strict=True):
        draft.complete(problem, joint)
        if assess:
            draft.model = learning.with_quality(draft.model, draft.sample, draft.forecast)
    return [draft.model for draft in drafts]


class _Draft:
    """One product's model, on its way."""

    def __init__(self, job: Job) -> None:
        self.job, (settings, history, footing, self._borrowed) = job, job
        self.model, sample = learning.screen(settings, history)
        base = settings.base_price or footing.base_price
        self.anchor = Anchor.of(settings, base, footing.base_cost) if base else None
        obstacle = self.model.obstacle and self.model.obstacle.code
        if self.anchor:
            guess, nudge = worth.opening(settings, self.anchor)
            if sample is not None and obstacle == "no_sales":
                guess = worth.marked_down(settings, guess, int(sample.quoted.sum()))
            self.model = replace(self.model, base_price=self.anchor.price, guess=guess, nudge=nudge)
        # With a belief about the price, a history need only show how much sells.
        has_belief = self._borrowed or (self.anchor and obstacle == "constant_price")
        self.can_be_fitted = False
        if sample is not None and (sample.demand * sample.weights > 0).any():
            self.sample = sample
            self.can_be_fitted = bool(has_belief or not obstacle) and self.model.spans[0].mean > 0

    def problem(self, sample: Sample) -> Problem:
        beliefs, siblings = Beliefs(), None
        if self._borrowed:
            beliefs, siblings, _ = self._borrowed
        elif self.anchor:
            beliefs = self.anchor.beliefs(reference_price(sample))
        return learning.problem(
            self.job.settings,
            sample,
            beliefs=beliefs,
            dated=self.job.history.dated,
            siblings=siblings,
        )

    def forecast(self, earlier: Sample, later: Sample) -> Floats:
        (joint,) = fit_joint([self.problem(earlier)])
        weekdays = joint.weekdays[later.rounds.astype(int) % WEEK]
        return joint.curve.mean(later.market, later.context) * weekdays  # type: ignore[no-any-return]

    def complete(self, problem: Problem, joint: JointFit) -> None:
        own, sample = joint.evidence.sensitivity, self.sample
        sources = Sources(own, problem.beliefs.sensitivity)
        obstacle = self._obstacle(joint)
        chance = joint.step_chance * math.exp(-sample.quoted.sum() / _LOOKING_ROUNDS)
        can_look = len(problem.identified) and chance > _WORTH_A_LOOK and not joint.curve.step
        # There is no getting below a competitor who matches at once.
        can_look = can_look and not screening.mirroring(sample.prices).any()
        model = replace(
            self.model,
            smooth=joint.curve,
            obstacle=obstacle,
            sources=sources,
            hidden_step=(chance, joint.step_size) if can_look else None,
            weekdays=tuple(joint.weekdays.round(4).tolist()),
            traffic=thinned(sample.rounds, joint.traffic),
            warnings=self.model.warnings + tuple(self._warnings(joint)),
        )
        if self.job.settings.sell_by is not None and not self._borrowed:
            by_prices = joint.means / np.maximum(joint.traffic, 1e-9)
            model = replace(model, trend=trend_of(sample, by_prices, joint.means))
        if obstacle and model.guess and (safe := self._safe_rise(joint)) > model.guess:
            guess = min(safe, worth.search_range(self.job.settings, model)[1])
            obstacle = reasons.own_effect_not_credible(by_tests=True)
            model = replace(model, obstacle=obstacle, guess=guess)
        self.model = replace(model, nudge=worth.nudge(self.job, model, sample, joint))

    def _obstacle(self, joint: JointFit) -> Reason | None:
        """A belief is not enough: somebody's sales must show demand falling with the price."""
        own, posterior = joint.evidence.sensitivity, joint.curve.sensitivity
        is_shown = self.model.obstacle is None and own is not None and own.mean > CREDIBLE * own.sd
        is_lent = self._borrowed is not None and self._borrowed.is_credible
        if (is_shown or is_lent) and posterior.mean > CREDIBLE * posterior.sd:
            return None
        if joint.curve.step is not None:  # Then it falls there, however level it is elsewhere.
            return None
        return self.model.obstacle or reasons.own_effect_not_credible()

    def _safe_rise(self, joint: JointFit) -> float:
        """The best price, were buyers as sensitive as our own tests allow. 0 without such tests.

        Demand that never visibly falls has no best response, but may be far too cheap. A rise that
        pays only because a competitor matches it is not sought.
        """
        own, is_matched = joint.evidence.sensitivity, screening.mirroring(self.sample.prices).any()
        if not own or self.model.obstacle or is_matched:
            return 0.0
        if joint.evidence.owners_share > _MOSTLY_TESTS:
            return 0.0
        most = max(own.mean + CREDIBLE * own.sd, 1e-3)
        return self.job.settings.break_even + reference_price(self.sample) / most

    def _warnings(self, joint: JointFit) -> list[Reason]:
        sample, own, found = self.sample, joint.evidence.sensitivity, []
        if left_out := len(self.model.doubted) + joint.freak_orders:
            found.append(reasons.outliers_ignored(left_out))
        if not joint.converged:
            found.append(reasons.fit_not_converged())
        market = sample.market
        rows = (sample.weights > 0) & ~sample.sold_out
        orderings = market[rows, 0], (market[:, 0] - lowest_competitor(market))[rows]
        if any(
            screening.misfit(each, sample.demand[rows], joint.means[rows]) for each in orderings
        ):
            found.append(reasons.poor_fit())
        is_vague = own is None or own.sd > abs(joint.curve.sensitivity.mean) / 4
        if (
            self.job.settings.shelf is None
            and is_vague
            and sample.mean(sample.demand) < _FEW_SALES
            and sample.is_counted
        ):
            found.append(reasons.group_would_help())
        return found
