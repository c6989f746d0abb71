import csv
import json

import numpy as np
import pytest

from nashprice import InputError, lab


def play(market, policies, rounds=60, seed=0):
    return lab.simulate(market, policies, rounds=rounds, seeds=[seed]).runs[0]


def fixed_at(prices):
    return [lab.policy("fixed", price=float(price)) for price in prices]


class Echo(lab.Player):
    """Posts last round's own demand, plus a constant."""

    def __init__(self, seat, plus=0.0):
        super().__init__(seat)
        self.plus = plus

    def price(self, round, context):
        return self.plus + (self.history[-1].demand if self.history else 0)


def test_results_depend_on_the_seed_and_not_on_the_workers():
    alone, shared = (
        lab.simulate("logit", ["spe-br", "linear"], rounds=40, seeds=3, workers=workers)
        for workers in (1, 2)
    )
    for first, second in zip(alone.runs, shared.runs, strict=True):
        np.testing.assert_array_equal(first.prices, second.prices)
    assert len({run.regret for run in alone.runs}) == 3


def test_sellers_do_not_explore_in_lockstep():
    prices = play("logit", "spe-br:exploration_rounds=200", rounds=200).prices
    assert abs(np.corrcoef(prices.T)[0, 1]) < 0.25


def test_nash_prices_score_zero():
    run = play("linear", fixed_at(lab.load_market("linear").nash_prices()))
    assert (run.regret_percent, run.nash_distance_percent) == pytest.approx((0, 0), abs=1e-6)
    assert run.collusion_index == pytest.approx(0, abs=1e-6)
    assert run.theta_error is run.link_error_percent is None


def test_joint_profit_prices_score_full_collusion():
    run = play("logit", fixed_at([1.92498] * 2))
    assert run.collusion_index == pytest.approx(1, abs=1e-4)
    assert run.nash_distance_percent == pytest.approx(100 * (1.92498 / 1.47293 - 1), abs=1e-2)


def test_a_monopoly_has_no_collusion_index():
    assert "collusion_index" not in lab.simulate("monopoly", "match", rounds=3, seeds=1).summary


def test_estimation_errors_vanish_where_the_model_is_exact():
    noiseless = lab.load_market("linear").description | {"noise": {"kind": "normal", "sd": 0}}
    exact = play(lab.Market(noiseless), "spe-br:s=1,exploration_rounds=40")
    noisy = play("linear", "spe-br:s=1,exploration_rounds=40")
    assert exact.theta_error < 1e-6 < 0.01 < noisy.theta_error
    assert exact.link_error_percent < 0.01 < 0.5 < noisy.link_error_percent
    assert exact.exploration_rounds == [40, 40, 40]


@pytest.mark.parametrize("market", ["paper-4-0.93", "weekend"])
def test_remembering_quotes_changes_no_price(market):
    # `adaptive` with these settings is spe-br without the memory.
    plain = lab.policy("adaptive", policy="spe-br", horizon=200)
    expected = play(market, plain, rounds=200)
    np.testing.assert_array_equal(play(market, "spe-br", rounds=200).prices, expected.prices)


def test_published_exploration_clips_a_fifth_of_its_prices():
    prices = play("paper-2", "spe-br-published:exploration_rounds=1000", rounds=1000).prices
    assert np.isin(prices, [0, 3]).mean() == pytest.approx(0.22, abs=0.03)


def test_a_custom_player_sees_its_own_demand_and_is_kept_within_bounds():
    run = play("paper-2", [Echo, lab.policy(Echo, plus=9)])
    np.testing.assert_array_equal(run.prices[1:, 0], run.demand[:-1, 0].clip(0))
    assert (run.prices[:, 1] == 3).all()


def test_a_price_that_is_not_a_number_is_reported_from_a_worker():
    with pytest.raises(InputError, match="Echo posted a price that is not a number"):
        lab.simulate("logit", lab.policy(Echo, plus=np.nan), seeds=2, workers=2)


def test_policy_text_takes_numbers_words_and_lists():
    policy = lab.policy('adaptive:context=["a","b"], s=auto,tick=0.01', half_life=9)
    assert policy.parameters == {"context": ["a", "b"], "s": "auto", "tick": 0.01, "half_life": 9}
    assert lab.policy(str(policy)) == policy


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"policies": "best"}, "no policy named 'best'"),
        ({"policies": ["ucb"] * 3}, "2 sellers, and there are 3 policies"),
        ({"policies": "ucb:arms"}, "not a policy parameter"),
        ({"policies": "ucb:arms=1"}, "'arms': must be greater than or equal to 2"),
        ({"policies": "ucb:legs=4"}, "'legs': it has no such parameter"),
        ({"policies": "match:by=0.1"}, "'by': it has no such parameter"),
        ({"policies": "adaptive:halflife=4"}, "'halflife': it has no such parameter"),
        ({"policies": "spe-br:unit_cost=9"}, "'unit_cost': unit_cost must be below"),
        ({"policies": "adaptive:seed=null"}, "'seed'"),
        ({"policies": 'adaptive:context=["rain"]'}, "'context'"),
        ({"policies": 'adaptive:competitors=["acme"]'}, "'competitors'"),
        ({"rounds": 0}, "at least one round"),
        ({"seeds": []}, "one seed"),
        ({"seeds": [-1]}, "Seeds run from 0"),
        ({"rounds": 10**9}, "fewer rounds"),
    ],
)
def test_a_mistake_is_named(arguments, message):
    with pytest.raises(InputError, match=message):
        lab.simulate("logit", **arguments)


@pytest.mark.parametrize(
    ("content", "message"),
    [(None, "no such file"), (b"\xff\xfe", "not UTF-8"), (b"#" * 1_000_001, "larger than 1 MB")],
    ids=["missing", "binary", "huge"],
)
def test_an_unreadable_market_file_is_named(tmp_path, content, message):
    if content:
        (tmp_path / "mine.toml").write_bytes(content)
    with pytest.raises(InputError, match=f"mine.toml.*{message}"):
        lab.load_market(tmp_path / "mine.toml")


def test_saved_tables_hold_the_study(tmp_path):
    market = lab.Market(lab.load_market("shop").description | {"name": r"$\nonsense$"})
    study = lab.simulate(market, ["spe-br", "undercut"], rounds=30, seeds=2, workers=1)
    study.save(tmp_path / "out")

    def rows(name):
        return list(csv.DictReader((tmp_path / "out" / name).read_text().splitlines()))

    assert json.loads((tmp_path / "out/study.json").read_text()) == study.to_dict()
    assert [float(row["regret"]) for row in rows("runs.csv")] == [run.regret for run in study.runs]
    assert [row["policy"] for row in rows("sellers.csv")] == ["spe-br", "undercut"]
    posted = [float(row["price"]) for row in rows("rounds.csv")]
    assert posted == study.runs[0].prices.ravel().tolist()
    assert (tmp_path / "out/study.png").read_bytes().startswith(b"\x89PNG")
