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
from nashprice.demand.belief import Beliefs, Normal
from nashprice.demand.sample import Floats, Sample
from nashprice.pricing import learning, reasons
from nashprice.pricing.checkpoints import latest_checkpoint
from nashprice.pricing.job import Job
from nashprice.pricing.model import Model, Sources
from nashprice.pricing.policies.adaptive import worth
from nashprice.pricing.results import Reason
from nashprice.pricing.settings import Settings
from nashprice.pricing.shop.anchor import Anchor

_OPENING_ROUNDS = 6
_CREDIBLE = 1.645
_MOSTLY_TESTS = 0.2
"""Evidence is the tests' own while at most this share of it rests on the owner's prices."""
_LOOKING_ROUNDS, _WORTH_A_LOOK = 100, 0.01
"""The chance of a hidden step fades over this many quoted rounds, and is dropped below this."""
_DOUBTS_KEPT = 100
_TRAFFIC_POINTS = 40
_FEW_SALES = 3.0
"""Below this many a round, a product's own tests teach it little."""


def opening_rounds(settings: Settings) -> int:
    competitors = min(len(settings.competitors), _OPENING_ROUNDS)
    return settings.exploration_rounds or _OPENING_ROUNDS + competitors


def fit_size(settings: Settings, observations: int, model: Model, *, dated: bool) -> int:
    """Real days drift, so they are refitted weekly. New shared knowledge does that for a group."""
    longest = (2 * WEEK if settings.group else WEEK) if dated else None
    unseen = observations - model.observations
    if model.knowledge and unseen < min(2 * WEEK, observations / 6, settings.half_life or math.inf):
        return model.observations
    return latest_checkpoint(observations, settings.half_life, longest)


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
        self.job, (settings, history, footing) = job, job
        self._knowledge = footing.knowledge if settings.group else None
        self.model, self.can_be_fitted = Model(observations=0), False
        base = settings.base_price or footing.base_price
        if len(history):
            self._screen()
        self.anchor = Anchor.of(settings, base) if base else None
        # A product that began with the service's own trials still borrows, around their middle.
        middle = self.model.spans[0].mean if self.model.spans else None
        self._pivot = self.anchor or (
            Anchor.of(settings, middle) if middle and self._knowledge else None
        )
        self._borrowed = None
        if self._knowledge and self._pivot and settings.group:
            self._borrowed = self._knowledge.lend(
                footing.product, settings.group, self._pivot, settings.context
            )
        self._beliefs = self._believe()
        self.model = replace(
            self.model, knowledge=self._knowledge.version if self._knowledge else 0
        )
        if self.anchor:
            assert self._beliefs.sensitivity is not None
            guess, nudge = worth.opening(settings, self.anchor, self._beliefs.sensitivity)
            if self.model.obstacle == reasons.no_sales():
                guess = worth.marked_down(settings, guess, int(self.sample.quoted.sum()))
            self.model = replace(self.model, base_price=self.anchor.price, guess=guess, nudge=nudge)
        # With a belief about the price, a history need only show how much sells.
        has_sold = bool(len(history)) and bool((self.sample.demand * self.sample.weights > 0).any())
        has_belief = self._borrowed is not None or (
            self.anchor is not None and self.model.obstacle == reasons.constant_price()
        )
        self.can_be_fitted = (
            has_sold
            and (self.model.obstacle is None or has_belief)
            and self.model.spans[0].mean > 0
        )

    def _screen(self) -> None:
        settings, history, _ = self.job
        self.sample, usual, doubted, dead = history.screened(settings)
        model = learning.describe(settings, len(history), self.sample, usual)
        self._left_out = int(doubted.sum())
        rounds = self.sample.rounds[doubted][-_DOUBTS_KEPT:].astype(int).tolist()
        self.model = replace(model, doubted=tuple(rounds), stopped=bool(dead[-1]))

    def _believe(self) -> Beliefs:
        """With the sensitivity as a multiple of what the anchor implies."""
        if self._borrowed is None:
            return self.anchor.beliefs if self.anchor else Beliefs()
        beliefs = self._borrowed.beliefs
        assert beliefs.sensitivity is not None
        if self.anchor is None:  # Nobody chose that price, so its margin says little.
            return replace(
                beliefs, sensitivity=Normal(beliefs.sensitivity.mean, beliefs.sensitivity.sd + 0.3)
            )
        return beliefs

    def _implied(self, sample: Sample) -> float:
        return self._pivot.at(reference_price(sample)) if self._pivot else 1.0

    def problem(self, sample: Sample) -> Problem:
        settings, history, footing = self.job
        beliefs, days = self._beliefs, None
        if beliefs.sensitivity:
            beliefs = replace(
                beliefs, sensitivity=beliefs.sensitivity.scaled(self._implied(sample))
            )
        if self._knowledge:
            days = self._knowledge.days_of(
                footing.product, settings.group, sample.rounds, dated=history.dated
            )
        return learning.problem(settings, sample, beliefs=beliefs, dated=history.dated, shop=days)

    def forecast(self, earlier: Sample, later: Sample) -> Floats:
        (joint,) = fit_joint([self.problem(earlier)])
        weekdays = joint.weekdays[later.rounds.astype(int) % WEEK]
        return joint.curve.mean(later.market, later.context) * weekdays  # type: ignore[no-any-return]

    def complete(self, problem: Problem, joint: JointFit) -> None:
        own, sample = joint.evidence.sensitivity, self.sample
        implied = self._implied(sample)
        assumed = self._pivot.beliefs.sensitivity if self._pivot else None
        sources = Sources(own, assumed.scaled(implied) if assumed else None)
        if self._borrowed and self._knowledge:
            shared = self._borrowed.shared_sd * implied
            lenders = self._knowledge.lenders - (own is not None)
            sources = Sources(own, sources.assumed, problem.beliefs.sensitivity, shared, lenders)
        obstacle = self._obstacle(joint)
        points = min(_TRAFFIC_POINTS, len(sample))
        edges = np.arange(points + 1) * len(sample) // points
        starts, ends = edges[:-1], edges[1:] - 1
        traffic = np.add.reduceat(joint.traffic, starts) / (ends + 1 - starts)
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
            traffic=tuple(
                zip(
                    sample.rounds[ends].astype(int).tolist(), traffic.round(3).tolist(), strict=True
                )
            ),
            warnings=self.model.warnings + tuple(self._warnings(joint)),
        )
        if obstacle and model.guess and (safe := self._safe_rise(joint)) > model.guess:
            guess = min(safe, worth.search_range(self.job.settings, model)[1])
            obstacle = reasons.own_effect_not_credible(by_tests=True)
            model = replace(model, obstacle=obstacle, guess=guess)
        peers = 0.0
        if self._borrowed and self._pivot:
            peers = max(self._borrowed.stake / max(self._pivot.stake(sample), 1e-9) - 1, 0.0)
        self.model = replace(model, nudge=worth.nudge(self.job, model, sample, joint, peers))

    def _obstacle(self, joint: JointFit) -> Reason | None:
        """A belief is not enough: somebody's sales must show demand falling with the price."""
        own, posterior = joint.evidence.sensitivity, joint.curve.sensitivity
        is_shown = self.model.obstacle is None and own is not None and own.mean > _CREDIBLE * own.sd
        is_lent = (
            self._borrowed is not None
            and self._knowledge is not None
            and self._knowledge.is_credible
        )
        if (is_shown or is_lent) and posterior.mean > _CREDIBLE * posterior.sd:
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
        most = max(own.mean + _CREDIBLE * own.sd, 1e-3)
        return self.job.settings.break_even + reference_price(self.sample) / most

    def _warnings(self, joint: JointFit) -> list[Reason]:
        sample, own, found = self.sample, joint.evidence.sensitivity, []
        if left_out := self._left_out + joint.freak_orders:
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
            self.job.settings.group is None
            and is_vague
            and sample.mean(sample.demand) < _FEW_SALES
            and sample.is_counted
        ):
            found.append(reasons.group_would_help())
        return found
