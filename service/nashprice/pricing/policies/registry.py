"""What a policy decides, and the one place where settings choose between them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Protocol

from nashprice.demand.belief import Beliefs
from nashprice.pricing import reasons
from nashprice.pricing.guardrails.enforce import Aim
from nashprice.pricing.history import History
from nashprice.pricing.job import Borrowed, Footing, Job
from nashprice.pricing.model import UNFITTED, Model, Section
from nashprice.pricing.outlook import Outlook
from nashprice.pricing.policies import adaptive, spe_br
from nashprice.pricing.results import Phase, Reason
from nashprice.pricing.settings import Settings
from nashprice.pricing.situation import Situation


class Policy(Protocol):
    """A module of pure functions."""

    def opening_rounds(self, settings: Settings) -> int:
        """The fewest observations before a best response."""

    def fit_size(self, settings: Settings, observations: int, model: Model, *, dated: bool) -> int:
        """How many of the earliest observations the model should have seen by now."""

    def fit(self, jobs: Sequence[Job], *, assess: bool) -> list[Model]:
        """A model for each, in order."""

    def expect(self, settings: Settings, model: Model, situation: Situation) -> Outlook:
        """The competitors' prices and the context to respond to."""

    def trial(
        self, settings: Settings, model: Model, section: Section | None, situation: Situation
    ) -> tuple[Aim, list[Reason]]:
        """A price to explore with, before guardrails."""

    def search_range(self, settings: Settings, model: Model) -> tuple[float, float]:
        """Where to look for the best response."""

    def test(
        self, settings: Settings, model: Model, section: Section, situation: Situation, best: Aim
    ) -> tuple[Aim, list[Reason]]:
        """The best response, with whatever test the policy makes of it."""


POLICIES: dict[str, Policy] = {"adaptive": adaptive, "spe-br": spe_br}


def fit_size(
    settings: Settings, observations: int, model: Model | None, *, dated: bool = False
) -> int:
    """How many of the earliest observations the model should be fitted on.

    Refit when this exceeds `model.observations`. Pass None for a model that is no longer valid,
    because the settings changed or one of its observations did.
    """
    return POLICIES[settings.policy].fit_size(
        settings, observations, model or UNFITTED, dated=dated
    )


def fit(
    settings: Settings, history: History, footing: Footing | None = None, *, assess: bool = True
) -> Model:
    """Fit a history. Few or degenerate observations give a model that says what is missing.

    `assess=False` skips the work that only estimates need, and changes no quote.
    """
    return fit_many([Job(settings, history, footing or Footing())], assess=assess)[0]


def fit_many(jobs: Sequence[Job], *, assess: bool = True) -> list[Model]:
    """The same models, several times faster than one by one."""
    models: dict[int, Model] = {}
    for name, policy in POLICIES.items():
        places = [place for place, job in enumerate(jobs) if job.settings.policy == name]
        models.update(
            zip(places, policy.fit([jobs[each] for each in places], assess=assess), strict=True)
        )
    return [models[place] for place in range(len(jobs))]


def assess(job: Job, model: Model) -> Model:
    """Add the held-out error, which takes a second fit and which no quote needs.

    For a row of a plan, it is that of the product fitted alone from what its shelf lends it.
    """
    job = job._replace(history=job.history.head(model.observations))
    if model.sources and model.sources.borrowed:
        job = job._replace(borrowed=Borrowed(Beliefs(model.sources.borrowed), None, True))
    (again,) = fit_many([job])
    poor = tuple(each for each in again.warnings if each.code == "poor_fit")
    warnings = tuple(dict.fromkeys(model.warnings + poor))
    return replace(model, quality=again.quality, warnings=warnings)


def why_exploring(settings: Settings, model: Model, observations: int) -> Reason | None:
    """What keeps a product from best-responding, if anything does."""
    needed = POLICIES[settings.policy].opening_rounds(settings)
    if observations < needed:
        return reasons.too_few_observations(observations, needed)
    if model.ready:
        return None
    return model.obstacle or reasons.too_few_observations(model.observations, needed)


def phase(settings: Settings, model: Model | None, observations: int) -> Phase:
    exploring = why_exploring(settings, model or UNFITTED, observations)
    return "exploration" if exploring else "best_response"
