"""The report and the plan's check for losses, on shelves whose model is wrong on purpose."""

from dataclasses import replace

import numpy as np
import pytest

from nashprice import pricing
from nashprice.pricing.holdout import BASE_WEEK_CHANCE
from nashprice.pricing.impact.account import Account, Books
from nashprice.pricing.impact.report import Report
from nashprice.pricing.impact.tally import Period, tally
from tests.pricing.shelves import BASE_PRICE, DAYS, MONDAY, UNIT_COST, nested_logit, recorded, shelf
from tests.pricing.support import codes, planned, situation
from tests.pricing.test_shelf_quotes import follow, mug, weekly

SHELVES, SIZE, WEEKS, RATE = 6, 4, len(DAYS) // 7, 30.0
PERIOD = Period(MONDAY, MONDAY + len(DAYS) - 1, dated=True)


def curve(sensitivity, nesting=0.0, balking=0.0):
    """Mean sales of a shelf. The share `balking` of the buyers leaves at a rise of over 5%."""
    rates = np.full((SIZE, 1), RATE)
    return lambda ratios: (
        nested_logit(ratios, sensitivity, nesting, rates) * (1 - balking * (ratios > 1.05))
    )


def play(rng, demands, level, test=0.04, base_weeks=True):
    """Shelves priced at `level` times their base, as the service tests them, and the true gain."""

    def tests(*shape):
        return test * np.kron(rng.choice([-1, 1], (*shape, WEEKS // 2)), np.repeat([1, -1], 7))

    members, gain = [], 0.0
    for group, demand in enumerate(demands):
        is_held = np.repeat(np.arange(WEEKS) % 12 == rng.integers(12), 7) & base_weeks
        own, whole = tests(SIZE) * ~is_held, tests() * ~is_held
        ratios = np.where(is_held, 1, level + own + whole)
        traffic = np.exp(rng.normal(0, 0.01, len(DAYS)).cumsum())
        mean, usual = traffic * demand(ratios), traffic * demand(np.ones_like(ratios))
        gain += np.sum((BASE_PRICE * ratios - UNIT_COST) * mean - (BASE_PRICE - UNIT_COST) * usual)
        draws = np.where(is_held, -1, 1) * BASE_WEEK_CHANCE * base_weeks
        for n in range(SIZE):
            offers = np.column_stack([MONDAY + DAYS, BASE_PRICE * ratios[n], draws, own[n], whole])
            member = recorded(f"{group} {n}", str(group), ratios[n], rng.poisson(mean[n]))
            members.append(
                member._replace(books=Books(offers, [(0, BASE_PRICE)], [(0, UNIT_COST)]))
            )
    return members, gain


def believing(sensitivity, nesting=0.0):
    """Models that were fitted to other buyers."""
    rng = np.random.default_rng(0)
    shelves = [shelf(str(n), rng, sensitivity, nesting, SIZE, 300) for n in range(SHELVES)]
    models = pricing.plan([each for its in shelves for each in its])
    # Each pair of shelves would share its tests, and these do not.
    return {
        name: replace(model, shelf=replace(model.shelf, seed=int(name.split()[0])))
        for name, model in models.items()
    }


def report(members, models, chosen=None):
    accounts = {
        each.name: Account.of(each.settings, models[each.name], each.history, each.books)
        for each in members
    }
    return Report(PERIOD, [tally(PERIOD, accounts, chosen)]).result()


@pytest.mark.parametrize(
    ("belief", "truth", "level", "verdict"),
    [
        (1.0, curve(3.0), 1.15, "loss"),
        (2.2, curve(0.6), 1.2, "gain"),
        (4.0, curve(4.0, nesting=0.7), 0.87, "loss"),
        (1.0, curve(1.0, balking=0.3), 1.2, "loss"),
    ],
    ids=["keener buyers", "duller buyers", "unseen switching", "a threshold that no test crosses"],
)
def test_the_verdict_follows_the_evidence_against_the_model(seed, belief, truth, level, verdict):
    rng, models = np.random.default_rng(seed), believing(belief)
    shops = [play(rng, [truth] * SHELVES, level) for _ in range(10)]
    found = [(report(members, models), gain) for members, gain in shops]
    assert sum(each["verdict"] == verdict for each, _ in found) >= 9
    assert sum(each["gain"].low < gain < each["gain"].high for each, gain in found) >= 6

    members, gain = play(rng, [truth] * SHELVES, level, test=0, base_weeks=False)
    untested = report(members, models)
    assert untested["gain"].value * gain < 0
    assert (untested["verdict"], untested["tested_share"]) == ("cannot_tell", 0)
    assert codes(untested["warnings"]) == ["model_basis"]


def test_an_optimistic_model_seldom_gets_a_gain_out_of_none(seed):
    # At this sensitivity a rise of 20% earns exactly what the base price does.
    rng, models, truth = np.random.default_rng(seed), believing(1.0), curve(np.log(1.4) / 0.2)
    found = [report(play(rng, [truth] * SHELVES, 1.2)[0], models) for _ in range(30)]
    assert sum(each["verdict"] == "gain" for each in found) <= 4
    assert abs(np.mean([each["gain_percent"].value for each in found])) < 2


def test_one_products_report_is_charged_with_what_it_took_from_its_siblings(seed):
    level = np.array([[0.85], [1], [1], [1]])
    rng, truth = np.random.default_rng(seed), curve(4.0, nesting=0.6)
    members, gain = play(rng, [truth], level, test=0, base_weeks=False)
    models = believing(4.0, nesting=0.6)
    by_itself = len(DAYS) * ((17 - UNIT_COST) * truth(level)[0, 0] - (20 - UNIT_COST) * RATE)
    assert gain < 0 < by_itself
    assert report(members, models, {"0 0"})["gain"].value == pytest.approx(gain, rel=0.3)
    assert report(members, models, {"0 1"})["gain"].value == pytest.approx(0, abs=1e-6)


def test_a_shelf_is_not_told_of_the_gain_that_the_others_made(seed):
    demands = [curve(1.0, balking=0.45), *[curve(1.0)] * (SHELVES - 1)]
    members, _ = play(np.random.default_rng(seed), demands, 1.2)
    first, *others = report(members, believing(1.0))["groups"]
    assert first["verdict"] != "gain"
    assert first["gain"].value < 0 < min(each["gain"].value for each in others)


@pytest.mark.parametrize(("balking", "side"), [(0.0, 0), (0.4, 1)])
def test_the_plan_holds_back_the_shelves_that_lost(seed, balking, side):
    members, _ = play(np.random.default_rng(seed), [curve(0.8, balking=balking)] * SHELVES, 1.2)
    sides = [model.shelf.losing_side for model in pricing.plan(members).values()]
    assert np.mean(np.equal(sides, side)) > 0.8


def test_a_rise_in_cost_does_not_turn_past_gains_into_a_loss(seed):
    members, _ = play(np.random.default_rng(seed), [curve(4.0)] * SHELVES, 0.85)
    dearer = [
        each._replace(
            settings=each.settings.model_copy(update={"unit_cost": 15.0}),
            books=each.books._replace(unit_costs=[(0, UNIT_COST), (MONDAY + len(DAYS), 15.0)]),
        )
        for each in members
    ]
    assert not any(model.shelf.losing_side for model in pricing.plan(dearer).values())
    mistaken = [e._replace(books=e.books._replace(unit_costs=[(0, 15.0)])) for e in dearer]
    assert {model.shelf.losing_side for model in pricing.plan(mistaken).values()} == {-1}


def held_back(side, **given):
    """Its best price is 26, and its base price 20."""
    model = planned(markup=14.0, **given)
    return replace(model, shelf=replace(model.shelf, losing_side=side))


def test_a_price_keeps_off_the_side_that_lost_and_says_why():
    quotes = follow(mug(), held_back(1), 7 * 6)
    assert weekly(quotes) == pytest.approx(20)
    assert all("shelf_losing" in codes(each.reasons) for each in quotes)
    assert weekly(follow(mug(), held_back(-1), 7 * 6))[-1] == pytest.approx(26)
    assert set(weekly(follow(mug(), held_back(1, nudge=0.5), 7 * 6))) == {19.5, 20.5}


def test_a_price_that_is_held_back_still_takes_up_a_rise_in_cost():
    asked = replace(situation(), base_cost=12.0)
    assert pricing.quote(mug(unit_cost=13.5), held_back(1), asked).price == pytest.approx(21.5)
