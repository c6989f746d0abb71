import math

import pytest
from pydantic import ValidationError

from tests.pricing.support import settings


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"price_min": 25.0}, "price_max"),
        ({"price_min": -1.0}, "price_min"),
        ({"price_max": math.nan}, "price_max"),
        ({"price_max": 1e13}, "price_max"),
        ({"price_min": True}, "price_min"),
        ({"price_min": "5"}, "price_min"),
        ({"unit_cost": 25.0}, "unit_cost"),
        ({"s": -1}, "s"),
        ({"s": True}, "s"),
        ({"s": "log"}, "s"),
        ({"demand_min": 2.0, "demand_max": 1.0}, "demand_max"),
        ({"exploration_mean": 30.0}, "exploration_mean"),
        ({"policy": "spe-br"}, "horizon"),
        ({"competitors": ["a", "a"]}, "competitors"),
        ({"competitors": ["a\n"]}, "competitors"),
        ({"competitors": [str(n) for n in range(101)]}, "competitors"),
        ({"tick": 30.0}, "tick"),
        ({"tick": 0.05, "price_ending": 0.99}, "price_ending"),
        ({"price_min": 5.1, "price_max": 5.9, "price_ending": 0.99}, "price_ending"),
        ({"prise_max": 3}, "prise_max"),
    ],
)
def test_bad_settings_are_refused_with_the_field_to_change(changes, field):
    with pytest.raises(ValidationError) as caught:
        settings(**changes)
    (error,) = caught.value.errors()
    assert (error["loc"][0] if error["loc"] else error["ctx"]["field"]) == field


def test_s_defaults_to_auto_and_to_zero_for_the_paper():
    assert settings().s == "auto"
    assert settings(policy="spe-br", horizon=100).s == 0


def test_the_seed_stays_out_of_the_repr():
    assert "123456" not in repr(settings(seed=123456))
