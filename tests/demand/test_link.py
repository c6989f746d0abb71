import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import TypeAdapter
from scipy.optimize import nnls
from scipy.special import ndtr

from nashprice.demand.paper import link_active_set, link_cvxpy
from nashprice.demand.paper.link import Link, fit_link

SOLVERS = ["active-set", "cvxpy"]
KINDS = ["negative", "ties", "counts", "yes-or-no", "bounds"]


def sample(kind, seed=0, size=60):
    """Index, demand, and options for the fit."""
    random = np.random.default_rng(seed)
    index = random.normal(-0.5, 1, size)
    mean = ndtr(2 * index)
    noisy = mean + random.uniform(-0.05, 0.05, size)
    return {
        "negative": (index, noisy, {}),
        "ties": (index.round(1), noisy, {"weights": random.uniform(0.1, 3, size)}),
        "counts": (index, random.poisson(5 * mean).astype(float), {}),
        "yes-or-no": (index, (random.random(size) < mean).astype(float), {}),
        "bounds": (index, noisy, {"demand_min": 0.1, "demand_max": 0.7}),
    }[kind]


def loss(link, index, demand, options):
    return np.sum(options.get("weights", 1) * (demand - link(index)) ** 2)


def assert_monotone_and_concave(link):
    knots, values = np.array(link.knots), np.array(link.values)
    slack = 1e-9 * np.abs(values).max() + 1e-12
    assert (np.diff(values) >= -slack).all()
    share = (knots[1:-1] - knots[:-2]) / (knots[2:] - knots[:-2])
    assert (values[1:-1] >= values[:-2] + share * (values[2:] - values[:-2]) - slack).all()


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("s", [-0.5, 0, 0.5, 1, 2])
def test_the_solvers_agree_in_loss(s, kind):
    index, demand, options = sample(kind)
    ours, oracle = (fit_link(index, demand, s=s, solver=name, **options) for name in SOLVERS)
    for link in (ours, oracle):
        assert link.converged
        assert_monotone_and_concave(link)
    expected = loss(oracle, index, demand, options)
    assert loss(ours, index, demand, options) == pytest.approx(expected, rel=1e-4)


def test_the_convex_case_matches_least_squares_on_every_hinge():
    # The solvers share their loss and their handling of ties. This shares nothing with them.
    index, demand, options = sample("ties")
    demand, root = demand + 1, np.sqrt(options["weights"])
    hinges = -np.maximum(np.unique(index) - index[:, None], 0)
    design = np.column_stack([np.ones(len(index)), hinges])
    expected = nnls(design * root[:, None], demand * root)[1] ** 2
    link = fit_link(index, demand, s=1, **options)
    assert loss(link, index, demand, options) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(("kind", "seed"), [("negative", 7), ("ties", 5), ("yes-or-no", 9)])
def test_no_place_for_the_cliff_has_a_lower_loss(kind, seed):
    # Leaving out the first k points and charging them in full is the limit of a cliff at k.
    index, demand, options = sample(kind, seed)
    weights = options.get("weights", np.ones(len(index)))
    best = np.inf
    for edge in np.unique(index)[:-1]:
        kept = index >= edge
        part = index[kept], demand[kept], {"weights": weights[kept]}
        link = fit_link(*part[:2], s=-0.5, **part[2])
        best = min(best, loss(link, *part) + weights[~kept] @ demand[~kept] ** 2)
    assert loss(fit_link(index, demand, s=-0.5, **options), index, demand, options) < best * 1.0002


@pytest.mark.parametrize(
    ("s", "truth"),
    [
        (-0.5, lambda u: (3 - u) ** -2),
        (0, lambda u: 40 * np.exp(u)),
        (0.5, lambda u: (2 + u) ** 2),
        (1, lambda u: 5 + 2 * u),
        (10, lambda u: (2 + u) ** 0.1),
    ],
)
def test_a_straight_phi_is_recovered_and_continued_beyond_the_data(s, truth):
    index, beyond = np.linspace(0, 1, 12), np.array([-1.0, 0.37, 2.0])
    assert fit_link(index, truth(index), s=s)(beyond) == pytest.approx(truth(beyond), rel=1e-3)


@pytest.mark.parametrize("solver", SOLVERS)
def test_active_bounds_hold_inside_and_outside_the_data(solver):
    index, demand, options = sample("bounds")
    fitted = fit_link(index, demand, s=0, solver=solver, **options)(np.linspace(-50, 50, 999))
    assert (fitted.min(), fitted.max()) == pytest.approx((0.1, 0.7))


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize("s", [-0.5, 0, 2])
@pytest.mark.parametrize(
    ("index", "demand", "options", "expected"),
    [
        ([1], [3], {}, [3]),
        ([1, 2], [3, 5], {}, [3, 5]),
        ([1, 2], [5, 3], {}, [4, 4]),
        ([1, 1, 1], [1, 2, 6], {}, [3, 3, 3]),
        ([0.3, 0.1 + 0.2], [1, 3], {}, [2, 2]),
        ([1, 2, 3], [7, 7, 7], {}, [7, 7, 7]),
        ([1, 2, 3], [0, 0, 0], {}, [0, 0, 0]),
        ([1, 2, 3], [-1, -2, -1], {}, [0, 0, 0]),
        ([1, 2, 3], [1, -9, -9], {}, [0, 0, 0]),
        ([1, 2, 3], [-9, -9, 1e-310], {"demand_max": 1e12}, [0, 0, 0]),
        ([0, 1e-310], [1, 3], {}, [2, 2]),
        ([1, 2, 3], [0, 0, 0], {"demand_min": 2}, [2, 2, 2]),
        ([1, 2, 3], [5, 6, 7], {"demand_max": 2}, [2, 2, 2]),
        ([1, 2, 3], [4, 99, 2], {"weights": [3, 0, 1]}, [3.5, 3.5, 3.5]),
    ],
)
def test_degenerate_data_get_the_obvious_fit(solver, s, index, demand, options, expected):
    link = fit_link(index, demand, s=s, solver=solver, **options)
    assert link(index) == pytest.approx(expected, abs=2e-3)


@pytest.mark.parametrize("s", [-0.9, 0, 1e-12, 10])
@pytest.mark.parametrize("unit", [1e-40, 1e12])
def test_units_change_nothing_but_the_units(s, unit):
    index, demand, _ = sample("counts")
    expected = fit_link(index, demand, s=s)(index)
    moved = 1e4 * index + 1e6
    assert fit_link(moved, unit * demand, s=s)(moved) / unit == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize(
    ("solver", "module"), [("active-set", link_active_set), ("cvxpy", link_cvxpy)]
)
def test_stopping_short_is_reported(solver, module, monkeypatch):
    monkeypatch.setattr(module, "MAX_ITERATIONS", 1)
    link = fit_link(*sample("counts")[:2], s=0.5, solver=solver)
    assert not link.converged
    assert_monotone_and_concave(link)


def test_a_used_link_survives_storage_as_json():
    link, adapter = fit_link(*sample("negative")[:2], s=-0.5), TypeAdapter(Link)
    price = link.best_price(1, 1, 0, 0, 3)
    stored = adapter.validate_json(adapter.dump_json(link))
    assert stored == link
    assert stored.best_price(1, 1, 0, 0, 3) == price


def test_cvxpy_is_not_imported_unless_asked_for():
    code = (
        "import sys; from nashprice.demand.paper.link import fit_link; "
        "fit_link([1, 2, 3], [1, 3, 4], s=0); print('cvxpy' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"


concavities = st.sampled_from([-0.99, -0.5, 0, 0.5, 1, 10]) | st.floats(-0.99, 10)
points = st.lists(st.tuples(st.floats(-5, 5), st.floats(-10, 1000)), min_size=1, max_size=25)
bounds = st.sampled_from([{}, {"demand_min": 0.05}, {"demand_min": -1, "demand_max": 0.6}])


@given(points, concavities, bounds)
def test_any_data_give_a_finite_monotone_link_no_worse_than_a_constant(points, s, options):
    index, demand = np.array(points).T
    link = fit_link(index, demand, s=s, **options)
    assert_monotone_and_concave(link)
    everywhere = np.concatenate([[-1e12], np.linspace(-9, 9, 50), [1e12]])
    curve = link(everywhere)
    assert np.isfinite(curve).all()
    assert (np.diff(curve) >= -1e-7 * curve.max()).all()
    assert [link.at(each) for each in everywhere.tolist()] == pytest.approx(
        curve, rel=1e-6, abs=1e-6
    )
    level = np.clip(demand.mean(), link.demand_min, link.demand_max)
    assert loss(link, index, demand, {}) <= np.sum((demand - level) ** 2) * (1 + 1e-5) + 1e-9


@given(
    st.sampled_from(KINDS),
    st.integers(0, 99),
    concavities,
    bounds,
    st.floats(-3, 6),
    st.floats(0.1, 3),
    st.floats(0, 3.5),
)
def test_no_price_on_a_fine_grid_beats_the_best_price(kind, seed, s, options, offset, slope, cost):
    link = fit_link(*sample(kind, seed, size=20)[:2], s=s, **options)
    price, grid = link.best_price(offset, slope, cost, 0.5, 4), np.linspace(0.5, 4, 3001)
    assert 0.5 <= price <= 4
    best = ((grid - cost) * link(offset - slope * grid)).max()
    assert (price - cost) * link.at(offset - slope * price) >= best * (1 - 1e-7)


def test_the_best_price_matches_closed_forms():
    index = np.linspace(0, 1, 5)
    exponential, line = fit_link(index, np.exp(2 * index), s=0), fit_link(index, 1 + index, s=1)
    assert exponential.best_price(1, 0.5, 3, 0, 99) == pytest.approx(3 + 1 / (2 * 0.5), rel=1e-4)
    assert line.best_price(9, 2, 1, 0, 99) == pytest.approx((10 / 2 + 1) / 2, rel=1e-4)
