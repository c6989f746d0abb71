"""What a policy decides, and the one place where settings choose between them."""

from typing import Protocol

from nashprice.pricing import reasons
from nashprice.pricing.dice import Dice
from nashprice.pricing.history import History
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

    def fit_size(self, settings: Settings, observations: int, model: Model) -> int:
        """How many of the earliest observations the model should have seen by now."""

    def fit(self, settings: Settings, history: History, *, assess: bool) -> Model:
        """The model of a history that is not empty."""

    def expect(self, settings: Settings, model: Model, situation: Situation) -> Outlook:
        """The competitors' prices and the context to respond to."""

    def trial_price(
        self,
        settings: Settings,
        model: Model,
        section: Section | None,
        observations: int,
        dice: Dice,
    ) -> float:
        """A price to explore with, before guardrails."""

    def search_range(self, settings: Settings, model: Model) -> tuple[float, float]:
        """Where to look for the best response."""

    def nudge(self, model: Model, situation: Situation, dice: Dice) -> float:
        """What to add to the best response as a test."""


POLICIES: dict[str, Policy] = {"adaptive": adaptive, "spe-br": spe_br}


def fit_size(settings: Settings, observations: int, model: Model | None) -> int:
    """How many of the earliest observations the model should be fitted on.

    Refit when this exceeds `model.observations`. Pass None for a model that is no longer valid,
    because the settings changed or one of its observations did.
    """
    return POLICIES[settings.policy].fit_size(settings, observations, model or UNFITTED)


def fit(settings: Settings, history: History, *, assess: bool = True) -> Model:
    """Fit a history. Few or degenerate observations give a model that says what is missing.

    `assess=False` skips the work that only estimates need, and changes no quote.
    """
    if not len(history):
        return UNFITTED
    return POLICIES[settings.policy].fit(settings, history, assess=assess)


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
