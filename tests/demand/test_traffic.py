"""Telling the effect of a price from traffic and from a step, in markets whose truth is known."""

from dataclasses import replace

import numpy as np
import pytest

from nashprice.demand.adaptive import level
from nashprice.demand.adaptive.joint import fit_joint
from nashprice.demand.adaptive.problem import Problem
from nashprice.demand.sample import Sample

SENSITIVITY = 2.0
DAYS = np.arange(210)
WEEKDAYS = np.array([0.8, 0.75, 0.8, 0.9, 1.05, 1.4, 1.3])
LAUNCH = 1 + 2 * np.exp(-DAYS / 25)
SALE_WEEK = DAYS // 7 == 17


def dense_precision(stiffness):
    """Of the walk, from its definition: a vague first level, and independent steps."""
    identity = np.eye(len(stiffness) + 1)
    steps = np.diff(identity, axis=0)
    return steps.T * stiffness @ steps + np.outer(identity[0], identity[0]) / 3**2


@pytest.mark.parametrize(("products", "rounds"), [(1, 1), (3, 1), (1, 2), (3, 40)])
def test_the_walk_agrees_with_dense_algebra(products, rounds):
    rng = np.random.default_rng(0)
    information = rng.uniform(0, 5, (products, rounds)) * (rng.random((products, rounds)) < 0.8)
    stiffness = 10 ** rng.uniform(0, 4, (products, rounds - 1))
    sides = rng.normal(size=(2, products, rounds))
    solved, pivots = level.solve(information, stiffness, sides)
    pull, penalty = level.pull(sides[0], stiffness), level.penalty(sides[0], stiffness)
    for row, path in enumerate(sides[0]):
        walk = dense_precision(stiffness[row])
        whole = walk + np.diag(information[row])
        assert solved[:, row] == pytest.approx(np.linalg.solve(whole, sides[:, row].T).T)
        assert np.log(pivots[row]).sum() == pytest.approx(np.linalg.slogdet(whole)[1])
        assert 1 / pivots[row, -1] == pytest.approx(np.linalg.inv(whole)[-1, -1])
        assert pull[row] == pytest.approx(walk @ path)
        assert penalty[row] == pytest.approx(path @ walk @ path / 2)


def test_a_long_walk_is_worth_the_trace_of_its_smoother():
    information, stiffness = np.full((1, 300), 2.0), np.full((1, 299), 50.0)
    trace = 2 * np.trace(np.linalg.inv(dense_precision(stiffness[0]) + 2 * np.eye(300)))
    assert level.degrees_of_freedom(information, stiffness).item() == pytest.approx(trace, rel=0.02)


def history(seed, traffic=1.0, owners=1.0, *, quoted=True):
    """Weekly tests about the price of 10, which the owner multiplies by `owners`."""
    rng = np.random.default_rng(seed)
    prices = 10 * owners * np.repeat(rng.uniform(0.88, 1.12, len(DAYS) // 7), 7)
    sales = rng.poisson(40 * traffic * (prices / 10) ** -SENSITIVITY)
    sample = Sample.plain(prices[:, None], sales.astype(float))
    return replace(sample, quoted=np.broadcast_to(quoted, len(DAYS)).copy())


def rivalled(seed, jump):
    """Being cheapest multiplies sales by `jump`."""
    rng = np.random.default_rng(seed)
    own, rival = rng.uniform(8, 12, (2, len(DAYS)))
    mean = 20 * (own / 10) ** -SENSITIVITY * (rival / 10) * np.where(own < rival, jump, 1)
    return Sample.plain(np.c_[own, rival], rng.poisson(mean).astype(float))


def fits(samples, **known):
    return fit_joint([Problem(sample, **known) for sample in samples])


def test_a_batch_is_fitted_as_each_of_its_products_would_be_alone():
    samples = [history(0), rivalled(1, 3), history(2, LAUNCH), rivalled(3, 1), history(4, 0.02)]
    samples += [history(5).rows(slice(50)), history(6, quoted=False)]
    assert len({Problem(sample, dated=True).shape for sample in samples}) < len(samples) - 2
    for sample, together in zip(samples, fits(samples, dated=True), strict=True):
        (alone,) = fits([sample], dated=True)
        assert together.curve.parameters == pytest.approx(alone.curve.parameters, abs=1e-8)
        assert together.curve.covariance == pytest.approx(alone.curve.covariance, abs=1e-8)
        assert together.means == pytest.approx(alone.means)


@pytest.mark.parametrize("dated", [False, True])
def test_padding_a_history_changes_no_estimate(monkeypatch, dated):
    whole = [history(0), history(2, LAUNCH, quoted=False), rivalled(1, 3)]
    samples = [each.rows(slice(length)) for each in whole for length in (5, 20, 129, 140, 144)]
    assert len({Problem(sample, dated=dated).shape[0] for sample in samples}) == 3
    padded = fits(samples, dated=dated)
    monkeypatch.setattr("nashprice.demand.adaptive.problem.padded_length", int)
    for got, exact in zip(padded, fits(samples, dated=dated), strict=True):
        for part in "unit", "knots", "top", "parameters", "covariance", "degrees_of_freedom":
            assert getattr(got.curve, part) == near(getattr(exact.curve, part)), part
        for part in "traffic", "means", "information", "freak_orders", "step_chance":
            assert getattr(got, part) == near(getattr(exact, part)), part
        assert got.evidence.owners_share == near(exact.evidence.owners_share)


def near(value):
    return pytest.approx(value, rel=1e-5, abs=1e-6)


@pytest.mark.parametrize(
    ("traffic", "owners", "quoted"),
    [
        (LAUNCH, np.where(DAYS < 28, 1.25, 1), DAYS >= 42),
        (np.where(SALE_WEEK, 2.5, 1), np.where(SALE_WEEK, 0.7, 1), ~SALE_WEEK),
        (WEEKDAYS[DAYS % 7], np.where(DAYS % 7 > 4, 1.1, 1), True),
    ],
    ids=["a dear launch", "an advertised sale week", "dear and busy weekends"],
)
def test_the_elasticity_is_recovered_where_a_plain_regression_is_misled(traffic, owners, quoted):
    samples = [history(seed, traffic, owners, quoted=quoted) for seed in range(8)]
    plain = [-np.polyfit(np.log(s.prices[:, 0]), np.log(s.demand), 1)[0] for s in samples]
    found = [fit.curve.sensitivity for fit in fits(samples, dated=True)]
    assert abs(np.mean(plain) - SENSITIVITY) > 0.7
    assert np.mean([each.mean for each in found]) == pytest.approx(SENSITIVITY, abs=0.2)
    assert all(abs(each.mean - SENSITIVITY) / 3 < each.sd < 0.4 for each in found)


def test_the_traffic_and_the_weekdays_are_recovered():
    traffic = LAUNCH * WEEKDAYS[DAYS % 7]
    (fit,) = fits([history(0, traffic)], dated=True)
    assert fit.weekdays == pytest.approx(WEEKDAYS, rel=0.08)
    assert np.abs(np.log(fit.traffic / traffic)).mean() < 0.08
    assert fit.curve.mean(np.array([[10.0]]), np.empty((1, 0))) == pytest.approx(40, rel=0.1)


def test_a_step_is_found_and_measured():
    for fit in fits(rivalled(seed, 2.0) for seed in range(8)):
        assert fit.step_chance > 0.99
        assert fit.curve.step.mean == pytest.approx(np.log(2), abs=0.15)
        assert fit.curve.sensitivity.mean == pytest.approx(SENSITIVITY, abs=0.5)


def test_no_step_is_found_in_a_smooth_market():
    for fit in fits(rivalled(seed, 1.0) for seed in range(20)):
        assert fit.curve.step is None
        assert fit.step_chance < 0.2


def test_the_owners_share_is_that_of_the_evidence_from_prices_that_were_not_quoted():
    problems = [Problem(history(0, quoted=each), dated=True) for each in (False, DAYS >= 105, True)]
    owners, mixed, quoted = (each.evidence.owners_share for each in fit_joint(problems))
    assert owners > 0.9
    assert 0.2 < mixed < 0.8
    assert quoted < 0.05
