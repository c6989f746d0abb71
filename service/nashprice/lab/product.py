"""A seller that runs the service's own pricing code, with its history in memory."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from itertools import takewhile
from math import sqrt
from typing import Any

from pydantic import StrictBool, validate_call

from nashprice import pricing
from nashprice.errors import InputError
from nashprice.lab.player import Player, Seat
from nashprice.observation import Observation

PRODUCT = "default"


class ServicePlayer(Player):
    """Posts what `POST /price` would, had each round been sent to `POST /observe`.

    Parameters are product settings, over those that the seat implies. `report_sold_out=False`
    plays a seller who does not tell the service when stock ran out.
    """

    @validate_call
    def __init__(self, seat: Seat, *, report_sold_out: StrictBool = True, **settings: Any) -> None:
        super().__init__(seat)
        implied = {
            "price_min": seat.price_min,
            "price_max": seat.price_max,
            "competitors": list(seat.competitors),
            "unit_cost": seat.unit_cost,
            "context": list(seat.context),
            "seed": seat.seed,
        }
        self.settings = pricing.Settings.model_validate(implied | self._defaults() | settings)
        self._require_playable_settings()
        self.exploration_rounds = 0
        self._report_sold_out = report_sold_out
        self._model: pricing.Model | None = None
        self._offers: list[tuple[int, float]] = []

    def _defaults(self) -> dict[str, Any]:
        return {}

    def _require_playable_settings(self) -> None:
        if self.settings.seed is None:
            raise InputError("The setting 'seed' must be a number in the lab.", field="seed")
        for key in ("competitors", "context"):
            known = getattr(self.seat, key)
            if not set(getattr(self.settings, key)) <= set(known):
                cause = f"The setting {key!r} can only hold names from {list(known)}."
                raise InputError(cause, field=key)

    def price(self, round: int, context: Mapping[str, float]) -> float:
        quote = pricing.quote(self.settings, self._current_model(), self._situation(round, context))
        self.intended = quote.best_response
        self._offers.append((round, quote.price))
        self.exploration_rounds += quote.phase == "exploration"
        return quote.price

    def observe(self, observation: Observation) -> None:
        if observation.sold_out and not self._report_sold_out:
            observation = replace(observation, sold_out=False)
        self.history.append(observation)

    def theta(self) -> dict[str, float] | None:
        """The estimated weight of each seller's price, or None while it is still exploring."""
        situation = self._situation(len(self.history), {})
        theta = pricing.estimate(self.settings, self._model, situation).theta
        return None if theta is None else {self.seat.name: theta.own, **theta.competitors}

    def expected_demand(self, scenarios: list[pricing.Scenario]) -> list[float]:
        situation = self._situation(len(self.history), {})
        predictions = pricing.predict(self.settings, self._model, situation, scenarios)
        return [prediction.expected_demand for prediction in predictions]

    def _current_model(self) -> pricing.Model | None:
        size = pricing.fit_size(self.settings, len(self.history), self._model)
        if size > (self._model.observations if self._model else 0):
            history = pricing.History.of(self.settings, self.history[:size], self._offers)
            self._model = pricing.fit(self.settings, history, assess=False)
        return self._model

    def _situation(self, round: int, context: Mapping[str, float]) -> pricing.Situation:
        recent = self.history[-pricing.RECENT_ROUNDS :]
        last_known = recent[-1].competitor_prices if recent else {}
        since = self._price_since() if self.settings.hold_rounds else None
        return pricing.Situation(
            PRODUCT, round, len(self.history), recent, last_known, {}, context, price_since=since
        )

    def _price_since(self) -> int:
        run = takewhile(lambda each: each.price == self.history[-1].price, reversed(self.history))
        return len(self.history) - len(list(run))


class SpeBr(ServicePlayer):
    """The paper's algorithm, with the service's narrow exploration.

    Once fitted it never changes, and its quote depends only on the last round's prices and the
    context. Those soon repeat to the last bit, so each quote is asked for once and remembered.
    """

    def __init__(self, seat: Seat, **parameters: Any) -> None:
        super().__init__(seat, **parameters)
        self._quotes: dict[tuple[float, ...], tuple[float, float | None]] = {}

    def price(self, round: int, context: Mapping[str, float]) -> float:
        if self.intended is None or not self._repeats_itself:
            return super().price(round, context)
        last = self.history[-1]
        facing = (last.price, *last.competitor_prices.values(), *context.values())
        if facing not in self._quotes:
            self._quotes[facing] = super().price(round, context), self.intended
        price, self.intended = self._quotes[facing]
        return price

    @cached_property
    def _repeats_itself(self) -> bool:
        # These rules depend on the round.
        settings = self.settings
        return settings.policy == "spe-br" and not (
            settings.ladder or settings.hold_rounds or settings.holdout
        )

    def _defaults(self) -> dict[str, Any]:
        return {"policy": "spe-br", "horizon": self.seat.horizon}


class PublishedSpeBr(SpeBr):
    """The paper's algorithm, with the exploration spread of its experiments."""

    def _defaults(self) -> dict[str, Any]:
        spread = sqrt((self.seat.price_max - self.seat.price_min) / 2)
        return super()._defaults() | {"exploration_sd": spread}
