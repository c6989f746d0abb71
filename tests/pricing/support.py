"""A seller in memory, and small histories with a known truth."""

import numpy as np

from nashprice import pricing
from nashprice.observation import Observation
from nashprice.pricing import History, Settings, Situation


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
