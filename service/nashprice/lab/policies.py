"""The policies that have a name, and how parameters are given to them."""

import json
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from pydantic import ValidationError

from nashprice.errors import InputError
from nashprice.lab import baselines, product, rivals, rules
from nashprice.lab.player import Player, Seat

_PLAYERS: dict[str, Callable[..., Player]] = {
    "adaptive": product.ServicePlayer,
    "spe-br": product.SpeBr,
    "spe-br-published": product.PublishedSpeBr,
    "linear": baselines.LinearRegression,
    "log-log": baselines.LogLogRegression,
    "gradient": baselines.Gradient,
    "ucb": baselines.UpperConfidenceBound,
    "match": rules.Match,
    "undercut": rules.Undercut,
    "fixed": rules.Fixed,
    "random": rules.Random,
    "greedy": rivals.Greedy,
    "least-squares": rivals.LeastSquares,
    "cheapest": rivals.Cheapest,
    "two-bound": rivals.TwoBound,
    "informed": rivals.Informed,
}
POLICY_NAMES = tuple(_PLAYERS)

_COMMA_OUTSIDE_BRACKETS = re.compile(r",(?![^\[]*\])")


@dataclass(frozen=True)
class Policy:
    """A kind of player with its parameters. Make one with `policy`."""

    name: str
    player: Callable[..., Player]
    parameters: Mapping[str, Any]

    def __str__(self) -> str:
        pairs = (
            f"{key}={json.dumps(value, default=str)}" for key, value in self.parameters.items()
        )
        return f"{self.name}:{','.join(pairs)}".removesuffix(":")

    def start(self, seat: Seat) -> Player:
        try:
            return self.player(seat, **self.parameters)
        except ValidationError as error:
            first = error.errors()[0]
            key = str(first["loc"][0] if first["loc"] else first.get("ctx", {}).get("field"))
            unknown = first["type"] in ("extra_forbidden", "unexpected_keyword_argument")
            cause = "it has no such parameter" if unknown else first["msg"]
            cause = cause.removeprefix("Value error, ").replace("Input should", "must")
            raise InputError(f"Policy {self.name}, {key!r}: {cause}.", field=key) from None


def policy(kind: str | Policy | type[Player], /, **parameters: Any) -> Policy:
    """A policy from a name in `POLICY_NAMES`, or from a subclass of `Player`.

    A name may carry parameters: `policy("ucb:arms=8")` is `policy("ucb", arms=8)`.
    """
    if isinstance(kind, Policy):
        return Policy(kind.name, kind.player, {**kind.parameters, **parameters})
    if not isinstance(kind, str):
        return Policy(kind.__name__, kind, parameters)
    name, _, written = kind.partition(":")
    if name not in _PLAYERS:
        remedy = f"Choose from {', '.join(POLICY_NAMES)}."
        raise InputError(f"There is no policy named {name!r}.", remedy, field="policy")
    pairs = _COMMA_OUTSIDE_BRACKETS.split(written) if written else []
    return Policy(name, _PLAYERS[name], dict(map(_parameter, pairs)) | parameters)


def _parameter(pair: str) -> tuple[str, Any]:
    key, equals, value = (part.strip() for part in pair.partition("="))
    if not equals or not key.isidentifier() or key in ("self", "seat"):
        remedy = "Write parameters as in adaptive:half_life=50,tick=0.01."
        raise InputError(f"{pair!r} is not a policy parameter.", remedy, field="policy")
    try:
        return key, json.loads(value)
    except ValueError:
        return key, value
