"""A seller in memory, and small histories with a known truth."""

from dataclasses import replace
from datetime import date, timedelta
from functools import cache

import numpy as np

from nashprice import pricing
from nashprice.demand.adaptive.equation import OWN, POWER, STEP
from nashprice.demand.belief import Normal
from nashprice.observation import Observation
from nashprice.pricing import History, Settings, Situation
from nashprice.pricing.model import ShelfTerms, Span


def settings(**changes):
    usual = {"price_min": 5.0, "price_max": 25.0, "competitors": ["rival"], "seed": 7}
    return Settings(**usual | changes)


def linear_demand(price, rival):
    """The best response at zero cost is `10 + rival / 5`."""
    return max(200 - 10 * price + 4 * rival, 0.0)


def random_history(rounds, demand=linear_demand, noise=3.0, seed=0):
    rng = np.random.default_rng(seed)
    return [
        Observation(round, price, demand(price, rival) + noise * rng.normal(), {"rival": rival})
        for round, (price, rival) in enumerate(rng.uniform(8, 20, (rounds, 2)).tolist())
    ]


def codes(reasons):
    return [reason.code for reason in reasons]


class Shop:
    """Refits on the service's schedule, and keeps its history in a list."""

    def __init__(self, history=(), **changes):
        self.settings = settings(**changes)
        self.history = list(history)
        self.model = None
        self.rng = np.random.default_rng(1)
        if self.history:
            self.refit()

    def refit(self, size=None, assess=True):
        history = History.of(self.settings, self.history[:size])
        self.model = pricing.fit(self.settings, history, assess=assess)

    def situation(self, round=None, **stated):
        ending = Situation.after("default", self.history, round)
        return Situation(
            "default", ending.round, ending.observations, ending.recent, ending.last_known, **stated
        )

    def quote(self, **request):
        size = pricing.fit_size(self.settings, len(self.history), self.model)
        if size > (self.model.observations if self.model else 0):
            self.refit(size, assess=False)
        return pricing.quote(self.settings, self.model, self.situation(**request))

    def estimate(self):
        return pricing.estimate(self.settings, self.model, self.situation())

    def predict(self, price, **scenario):
        scenarios = [pricing.Scenario(price, **scenario)]
        return pricing.predict(self.settings, self.model, self.situation(), scenarios)[0]

    def play(self, rounds, rival=lambda round, price: 15.0, demand=linear_demand, noise=3.0):
        """Charge each quote against `rival(round, own price)`, and return the quotes."""
        quotes = []
        for _ in range(rounds):
            round, quote = len(self.history), self.quote()
            other = rival(round, quote.price)
            sold = demand(quote.price, other) + noise * self.rng.normal()
            known = {} if other is None else {"rival": other}
            self.history.append(Observation(round, quote.price, sold, known))
            quotes.append(quote)
        return quotes


MONDAY = date(2025, 3, 3)


@cache
def _fitted():
    return Shop(random_history(60)).model


def planned(base=20.0, markup=8.0, units=10.0, nudge=0.0, rival=0.0, step=0.0, **terms):
    """A row of a shelf's plan, with demand `units * exp((base - price) / markup)`.

    Its best price is its true cost plus `markup`. `rival` is the elasticity to a competitor at
    the base price, and `step` the log of the jump for being cheapest.
    """
    model = _fitted()
    parameters = [0.0] * len(model.smooth.parameters)
    parameters[POWER], parameters[OWN], parameters[OWN + 1] = 1.0, -base / markup, rival
    parameters[STEP] = step
    curve = replace(
        model.smooth, unit=units, reference_prices=(base,) * 3, top=50.0, parameters=(*parameters,)
    )
    usual = {"forgone": 0.0, "test": 0.0, "seed": 5, "price_level": 1.0}
    return replace(
        model,
        smooth=curve,
        spans=(Span(base / 2, base, 2 * base, identified=True),) * 2,
        base_price=base,
        guess=base,
        nudge=nudge,
        hidden_step=None,
        weekdays=(),
        shelf=ShelfTerms(switching=Normal(0.3, 0.1), **usual | terms),
    )


def situation(name="mug", prices=(), first=0, **more):
    """After charging `prices` from the round `first` on, late in a long history."""
    rounds = [
        first + (timedelta(k) if isinstance(first, date) else k) for k in range(len(prices) + 1)
    ]
    recent = [Observation(round, price, 10.0) for round, price in zip(rounds, prices, strict=False)]
    return Situation(name, rounds[-1], 100 + len(prices), recent[-16:], {}, **more)
