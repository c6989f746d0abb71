import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nashprice import InputError
from nashprice.market import MARKET_NAMES, Market, named_market

GOOD = """
price_min = 1
price_max = [8, 9]

[demand]
family = "linear"
intercepts = 10
slopes = [[-2, 1], [1, -2]]

[noise]
kind = "poisson"
"""


def test_a_toml_description_builds_its_market():
    market = Market.from_toml(GOOD)
    assert market.sellers == ("seller-1", "seller-2")
    assert market.price_max.tolist() == [8, 9]
    assert market.nash_prices() == pytest.approx([10 / 3] * 2)


@pytest.mark.parametrize("name", MARKET_NAMES)
def test_a_description_survives_storage_as_json(name):
    market = named_market(name)
    stored = Market(json.loads(json.dumps(market.description)))
    assert stored.description == market.description
    assert stored.sell(market.price_min, 502, 1) == market.sell(market.price_min, 502, 1)


@pytest.mark.parametrize(
    ("old", "new", "key", "cause"),
    [
        ("price_min = 1", "", "price_min", "is missing"),
        ("price_min = 1", "price_mni = 1", "price_mni", "not a known key"),
        ("price_min = 1", "price_min = -1", "price_min", "greater than or equal to 0"),
        ("price_min = 1", "price_min = nan", "price_min", "finite"),
        ("price_min = 1", "price_min = true", "price_min", "valid number"),
        ("price_min = 1", "price_min = 8", "price_max", "above price_min"),
        ("price_min = 1", "price_min = 1\nunit_cost = 8", "unit_cost", "below price_max"),
        ("price_min = 1", "price_min = 1\nweekend = 3", "weekend", "must be a table"),
        ("price_min = 1", "price_min = 1\nshift = {factor = 2}", "shift.round", "is missing"),
        ("price_min = 1", "price_min = 1\nstock = []", "stock", "not 0"),
        ("[8, 9]", '[8, "9"]', "price_max[1]", "valid number"),
        ("[8, 9]", "[8, 9, 10]", "price_max", "each of 2 sellers, not 3"),
        ('"linear"', '"lineal"', "demand.family", "'linear'"),
        ('family = "linear"', "", "demand.family", "is missing"),
        ("slopes", "slope", "demand.slope", "not a known key"),
        ("intercepts = 10", "", "demand.intercepts", "is missing"),
        ("intercepts = 10", "intercepts = [1, 2, 3]", "demand.intercepts", "not 3"),
        ("[1, -2]]", "[1]]", "demand.slopes[1]", "not 1"),
        ("[1, -2]]", "[1, 2]]", "demand.slopes[1][1]", "must be negative"),
        ("[1, -2]]", "[1e12, -2]]", "demand", "exceeds"),
        ('"poisson"', '"bernoulli"', "noise.kind", "reaches 17"),
        ('"poisson"', '"normal"', "noise.sd", "is missing"),
    ],
)
def test_an_error_names_the_key_and_the_cause(old, new, key, cause):
    with pytest.raises(InputError) as caught:
        Market.from_toml(GOOD.replace(old, new))
    assert caught.value.field == key
    assert repr(key) in str(caught.value)
    assert cause in str(caught.value)


def test_broken_toml_is_reported_with_its_line():
    with pytest.raises(InputError, match="line 2"):
        Market.from_toml(GOOD.replace("price_min = 1", "price_min 1"))


def test_constant_elasticity_refuses_a_price_of_zero():
    with pytest.raises(InputError, match="infinite"):
        Market(named_market("constant-elasticity").description | {"price_min": 0})


@pytest.mark.parametrize("name", ["nowhere", "paper-0", "paper-102", "paper-2-97", "paper-2-0"])
def test_a_bad_name_is_refused(name):
    with pytest.raises(InputError) as caught:
        named_market(name)
    assert caught.value.field == "market"


junk = st.recursive(
    st.booleans() | st.floats() | st.integers() | st.text(max_size=3),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=3), inner),
    max_leaves=5,
)


@given(st.sampled_from(MARKET_NAMES), st.data(), junk)
def test_any_one_wrong_value_builds_a_market_or_names_a_key(name, data, value):
    description = named_market(name).description
    table = data.draw(st.sampled_from([description, description["demand"], description["noise"]]))
    table[data.draw(st.sampled_from(sorted(table)))] = value
    try:
        outcome = Market(description).sellers
    except InputError as error:
        outcome = error.field
    assert outcome
