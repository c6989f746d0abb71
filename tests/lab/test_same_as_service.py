import numpy as np
import pytest

from nashprice import lab
from tests.support.http_player import seller_clients, simulate_over_http

ROUNDS = 60


@pytest.fixture(scope="module")
def clients(tmp_path_factory):
    with seller_clients(2, tmp_path_factory.mktemp("sellers")) as started:
        yield started


@pytest.mark.parametrize(
    ("market", "settings"),
    [
        ("paper-2-0.84", {"policy": "spe-br", "horizon": ROUNDS}),
        ("logit", {}),
        ("weekend", {"tick": 0.05, "max_change": 0.2}),
        ("limited-stock", {"half_life": 30}),
    ],
)
def test_the_lab_and_the_service_post_the_same_prices(clients, market, settings):
    policy = lab.policy(settings.get("policy", "adaptive"), **settings)
    (in_process,) = lab.simulate(market, policy, rounds=ROUNDS, seeds=[3]).runs
    (served,) = simulate_over_http(clients, market, settings, rounds=ROUNDS, seeds=[3]).runs
    assert max(in_process.exploration_rounds) < ROUNDS - 10
    np.testing.assert_array_equal(served.prices, in_process.prices)
    assert served.final_prices == in_process.final_prices
