import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import special
from scipy.optimize import lsq_linear

from nashprice.demand.adaptive import box_cox, spline
from nashprice.demand.adaptive.curve import SmoothCurve
from nashprice.demand.adaptive.equation import POWER, Inputs, evaluate
from nashprice.demand.adaptive.joint import fit_joint
from nashprice.demand.adaptive.newton import bounded_step
from nashprice.demand.adaptive.problem import Problem
from nashprice.demand.adaptive.section import section
from nashprice.demand.sample import Sample

KNOTS = (-1.5, -0.4, 0.3, 1.0)
bends = st.lists(st.floats(0, 3), min_size=3, max_size=3)


@st.composite
def curves(draw):
    shape = [0.0, 0.0, draw(st.floats(-0.75, 1)), draw(st.floats(0, 1))]
    weights = [draw(st.floats(-4, -0.2)), draw(st.floats(-0.5, 1)), 0.1, 0.2, 0.05]
    return SmoothCurve(
        unit=50.0,
        reference_prices=(10.0, 12.0, 12.0),
        context_means=(0.3,),
        context_spreads=(0.5,),
        knots=KNOTS,
        top=1.0,
        demand_min=draw(st.sampled_from([0.0, 0.0, 5.0])),
        demand_max=draw(st.sampled_from([np.inf, 70.0])),
        parameters=(*shape, *weights, *draw(bends)),
        covariance=(),
        degrees_of_freedom=10.0,
    )


def fit_one(prices, demand, **known):
    return fit_joint([Problem(Sample.plain(prices, demand), **known)])[0]


@pytest.mark.parametrize("power", [-0.5, 0.0, 0.3, 1.0])
def test_box_cox_agrees_with_scipy(power):
    ratios, values = np.linspace(0.2, 5, 20), np.linspace(-0.9, 1.5, 20)
    assert box_cox.forward(ratios, power)[0] == pytest.approx(special.boxcox(ratios, power), 1e-5)
    assert box_cox.inverse(values, power)[0] == pytest.approx(
        special.inv_boxcox(values, power), 1e-5
    )


@given(bends)
def test_the_spline_is_concave_and_never_falls(bends):
    index, one_by_one = np.linspace(-3, 3, 200), spline.ConcaveSpline(KNOTS, bends)
    values = spline.evaluate(np.c_[list(KNOTS)], np.c_[bends], index)[0]
    assert values == pytest.approx([one_by_one.at(each)[0] for each in index])
    slopes = np.diff(values)
    assert slopes.min() >= -1e-12
    assert np.diff(slopes).max() <= 1e-12
    assert one_by_one.at(0.0) == (0, 1)


def test_the_jacobian_matches_finite_differences():
    rng = np.random.default_rng(0)
    columns = rng.uniform(0.05, 2, (3, 50)), rng.normal(size=(1, 50)), rng.normal(size=(2, 50))
    inputs, knots = Inputs(*columns, rng.integers(0, 3, 50) / 2), np.c_[list(KNOTS)]
    parameters = np.c_[[0.7, -0.3, -0.2, 0.4, -1.2, 0.5, 0.1, 0.2, 0.1, 0.2, -0.1, 0.3, 0.5, 1.4]]
    differences = [
        evaluate(parameters + step, knots, inputs).mean
        - evaluate(parameters - step, knots, inputs).mean
        for step in 1e-6 * np.eye(len(parameters))[:, :, None]
    ]
    jacobian = evaluate(parameters, knots, inputs).jacobian.T
    assert jacobian == pytest.approx(np.transpose(differences) / 2e-6, abs=1e-6)


@given(curves(), st.floats(0, 8))
def test_the_scalar_section_agrees_with_the_arrays_and_with_a_grid_search(curve, cost):
    grid = np.linspace(1, 25, 4001)
    demand = curve.mean(np.c_[grid, np.full(len(grid), 13.0)], np.ones((len(grid), 1)))
    facing = section(curve, [13.0], [1.0])
    assert [facing.demand(price) for price in grid[::200]] == pytest.approx(demand[::200], abs=1e-6)

    best = facing.best_price(cost, 1.0, 25.0)
    assert (best - cost) * facing.demand(best) >= ((grid - cost) * demand).max() - 1e-4


@given(st.integers(0, 1000))
def test_the_bounded_step_matches_scipy(seed):
    rng = np.random.default_rng(seed)
    design, target = rng.normal(size=(30, 6)), rng.normal(size=30)
    lower, upper = -rng.choice([0, 0.1, np.inf], 6), rng.choice([0.1, np.inf], 6)
    problem = design.T @ design, design.T @ target, lower, upper
    (step,) = bounded_step(*(each[None] for each in problem))
    assert step == pytest.approx(lsq_linear(design, target, (lower, upper), "bvls").x, abs=1e-8)


@pytest.mark.parametrize(
    ("truth", "s", "power"),
    [
        (lambda own, other: 400 - 20 * own + 6 * other, 1, 1),
        (lambda own, other: 900 * np.exp(-0.25 * own + 0.08 * other), 0, 1),
        (lambda own, other: 9000 * own**-2.2 * other**0.6, 0, 0),
        (lambda own, other: 900 * (1 + 0.3 * own - 0.08 * other) ** -2, -0.5, 1),
    ],
    ids=["linear", "exponential", "constant-elasticity", "heavy-tailed"],
)
def test_the_joint_fit_recovers_the_shape_of_demand(truth, s, power):
    rng = np.random.default_rng(2)
    prices = rng.uniform(5, 18, (4000, 2))
    mean = truth(*prices.T)
    fit = fit_one(prices, rng.poisson(mean).astype(float))
    assert fit.converged
    assert fit.curve.s == pytest.approx(s, abs=0.25)
    assert fit.curve.parameters[POWER] == pytest.approx(power, abs=0.15)
    assert np.abs(fit.curve.mean(prices, np.empty((4000, 0))) / mean - 1).mean() < 0.01


def test_the_joint_fit_follows_a_link_that_saturates():
    rng = np.random.default_rng(2)
    prices = rng.uniform(0, 3, (3000, 2))
    mean = special.ndtr(2 * prices @ [-0.8, 0.6])
    curve = fit_one(prices, mean + rng.uniform(-0.05, 0.05, 3000), s=0.0).curve
    assert curve.s == 0
    assert curve.theta == pytest.approx([-0.8, 0.6], abs=0.01)
    assert np.abs(curve.mean(prices, np.empty((3000, 0))) - mean).mean() < 0.005
