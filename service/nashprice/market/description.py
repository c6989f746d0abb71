"""The plain description of a market, as a TOML file holds it."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError, model_validator
from pydantic_core import ErrorDetails

from nashprice.errors import InputError
from nashprice.market.families import LINKS, Family, IndexFamily, LogitFamily, positive_part
from nashprice.market.marketplaces import CheapestWins, WeightedChoice
from nashprice.market.noise import normal_quantile, poisson_quantile
from nashprice.values import MAX_COMPETITORS, Count, Name, Number, Positive, Price

MAX_SELLERS = MAX_COMPETITORS + 1


class MarketError(InputError):
    """A market cannot be built from its name or description."""

    code = "invalid_market"


def key_error(key: str, cause: str, remedy: str = "") -> MarketError:
    return MarketError(f"Market key {key!r}: {cause}.", remedy, field=key)


# One value for all sellers, or a list with one for each.
_listed = BeforeValidator(lambda given: given if isinstance(given, list | tuple) else [given])
Numbers = Annotated[list[Number], _listed]
Prices = Annotated[list[Price], _listed]
Positives = Annotated[list[Positive], _listed]
Share = Annotated[Number, Field(ge=0, le=1)]
Matrix = Annotated[list[list[Number]], Field(min_length=1, max_length=MAX_SELLERS)]


class _Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class SingleIndexDemand(_Table):
    family: Literal["single-index"]
    link: Literal["normal", "logistic", "student"]
    weights: Matrix
    intercepts: Numbers = [0.0]
    size: Positives = [1.0]

    def count_sellers(self) -> int:
        return _rows("weights", self.weights, intercepts=self.intercepts, size=self.size)

    def build(self) -> Family:
        return IndexFamily(self.size, LINKS[self.link], self.intercepts, self.weights)


class LinearDemand(_Table):
    family: Literal["linear"]
    slopes: Matrix
    intercepts: Numbers

    def count_sellers(self) -> int:
        return _rows("slopes", self.slopes, intercepts=self.intercepts)

    def build(self) -> Family:
        return IndexFamily(1.0, positive_part, self.intercepts, self.slopes)


class ConstantElasticityDemand(_Table):
    family: Literal["constant-elasticity"]
    elasticities: Matrix
    size: Positives
    reference_price: Positive

    def count_sellers(self) -> int:
        return _rows("elasticities", self.elasticities, size=self.size)

    def build(self) -> Family:
        intercepts = -np.log(self.reference_price) * np.sum(self.elasticities, axis=1)
        return IndexFamily(self.size, np.exp, intercepts, self.elasticities, np.log)


class LogitDemand(_Table):
    family: Literal["logit"]
    qualities: list[Number] = Field(min_length=1, max_length=MAX_SELLERS)
    spread: Positive
    size: Positive

    def count_sellers(self) -> int:
        return len(self.qualities)

    def build(self) -> Family:
        return LogitFamily(self.size, self.qualities, self.spread)


class _MarketplaceDemand(_Table):
    sellers: int = Field(2, strict=True, ge=2, le=MAX_SELLERS)
    size: Positive

    def count_sellers(self) -> int:
        return self.sellers


class BuyBoxDemand(_MarketplaceDemand):
    family: Literal["buy-box"]
    share: Share
    budget: Positive

    def build(self) -> Family:
        if self.share * self.sellers < 1:
            raise key_error("demand.share", f"must be at least an even share, 1/{self.sellers}")
        loyal = self.size * (1 - self.share) * self.sellers / (self.sellers - 1)
        return CheapestWins(self.sellers, self.size - loyal, self.budget, loyal, self.budget)


class ShoppersDemand(_MarketplaceDemand):
    family: Literal["shoppers-and-loyals"]
    shoppers: Share
    budget: Positive
    loyal_budget: Positive

    def build(self) -> Family:
        shoppers, loyal = self.size * self.shoppers, self.size * (1 - self.shoppers)
        return CheapestWins(self.sellers, shoppers, self.budget, loyal, self.loyal_budget)


class CheapestDemand(_MarketplaceDemand):
    family: Literal["cheapest"]

    def build(self) -> Family:
        return CheapestWins(self.sellers, self.size, np.inf, 0.0, np.inf)


class WeightedDemand(_MarketplaceDemand):
    family: Literal["weighted"]
    spread: Positive = 1.0

    def build(self) -> Family:
        return WeightedChoice(self.sellers, self.size, self.spread)


class UniformNoise(_Table):
    kind: Literal["uniform"]
    half_width: Price

    def draw(self, luck: float, mean: float) -> float:
        return mean + self.half_width * (2 * luck - 1)


class NormalNoise(_Table):
    kind: Literal["normal"]
    sd: Price

    def draw(self, luck: float, mean: float) -> float:
        return mean + self.sd * normal_quantile(luck)


class PoissonNoise(_Table):
    kind: Literal["poisson"]

    def draw(self, luck: float, mean: float) -> float:
        return poisson_quantile(luck, mean)


class BernoulliNoise(_Table):
    kind: Literal["bernoulli"]

    def draw(self, luck: float, mean: float) -> float:
        return float(luck > 1 - mean)


class Effect(_Table):
    """Customers act as if every price were lower by `premium`, and buy `factor` times as much."""

    premium: Number = 0.0
    factor: Positive = 1.0


class Shift(Effect):
    """An effect that starts unannounced at `round`, and lasts."""

    round: Count


class Description(_Table):
    name: Name = "custom"
    price_min: Prices
    price_max: Prices
    unit_cost: Prices = [0.0]
    demand: (
        SingleIndexDemand
        | LinearDemand
        | ConstantElasticityDemand
        | LogitDemand
        | BuyBoxDemand
        | ShoppersDemand
        | CheapestDemand
        | WeightedDemand
    ) = Field(discriminator="family")
    noise: UniformNoise | NormalNoise | PoissonNoise | BernoulliNoise = Field(discriminator="kind")
    weekend: Effect | None = None
    shift: Shift | None = None
    stock: Positives | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        sellers = self.demand.count_sellers()
        for key in ("price_min", "price_max", "unit_cost", "stock"):
            _require_one_each(key, getattr(self, key), sellers)
        for key in ("price_min", "price_max", "unit_cost"):
            if isinstance(self.demand, _MarketplaceDemand) and len(set(getattr(self, key))) > 1:
                raise key_error(key, f"must be the same for all sellers in {self.demand.family!r}")
        if np.greater_equal(self.price_min, self.price_max).any():
            raise key_error("price_max", "must be above price_min")
        if np.greater_equal(self.unit_cost, self.price_max).any():
            raise key_error("unit_cost", "must be below price_max, or every sale loses")
        premium = sum(max(effect.premium, 0) for effect in (self.weekend, self.shift) if effect)
        if self.demand.family == "constant-elasticity" and min(self.price_min) <= premium:
            cause = f"must be above {premium:g}, where constant-elasticity demand is infinite"
            raise key_error("price_min", cause)
        return self


def _rows(name: str, matrix: list[list[float]], **per_seller: list[float]) -> int:
    """The number of sellers, once the matrix and the lists beside it agree on it."""
    sellers = len(matrix)
    for seller, row in enumerate(matrix):
        key = f"demand.{name}[{seller}]"
        if len(row) != sellers:
            raise key_error(key, f"needs one value for each of {sellers} sellers, not {len(row)}")
        if row[seller] >= 0:
            raise key_error(f"{key}[{seller}]", "must be negative, as it is the own-price effect")
    for key, values in per_seller.items():
        _require_one_each(f"demand.{key}", values, sellers)
    return sellers


def _require_one_each(key: str, values: list[float] | None, sellers: int) -> None:
    if values is not None and len(values) not in (1, sellers):
        cause = f"needs one value, or one for each of {sellers} sellers, not {len(values)}"
        raise key_error(key, cause)


def validate(given: Mapping[str, Any]) -> Description:
    try:
        return Description.model_validate(given)
    except ValidationError as error:
        # A misspelt key is also a missing one, and the misspelling is the more useful report.
        first = min(error.errors(), key=lambda item: item["type"] != "extra_forbidden")
        raise _explain(first, given) from None


def _explain(error: ErrorDetails, given: Any) -> MarketError:
    """Name the key as the user wrote it, without the steps that only pydantic takes."""
    key = ""
    for step in error["loc"]:
        if isinstance(given, Mapping) and step in given:
            key, given = f"{key}.{step}", given[step]
        elif isinstance(given, list) and isinstance(step, int):
            key, given = f"{key}[{step}]", given[step]
    context = error.get("ctx", {})
    if "discriminator" in context:
        key += "." + context["discriminator"].strip("'")
    elif error["type"] == "missing":
        key += f".{error['loc'][-1]}"
    causes = {
        "extra_forbidden": "is not a known key",
        "missing": "is missing",
        "union_tag_not_found": "is missing",
        "union_tag_invalid": f"must be one of {context.get('expected_tags')}",
        "model_type": "must be a table",
        "model_attributes_type": "must be a table",
    }
    message = error["msg"].removeprefix("Value error, ").replace("Input should", "must")
    return key_error(key.removeprefix("."), causes.get(error["type"], message))
