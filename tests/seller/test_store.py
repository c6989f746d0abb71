"""One suite for both databases, against a list in memory."""

from dataclasses import asdict, replace
from itertools import count

import pytest
from hypothesis import HealthCheck, given
from hypothesis import settings as hypothesis_settings
from hypothesis import strategies as st
from sqlalchemy import event, inspect

from nashprice import pricing
from nashprice.errors import ConflictError
from nashprice.observation import Observation
from nashprice.pricing import History, Situation
from nashprice.seller.editing.ledger import held
from nashprice.seller.editing.ledger.history import Tally
from nashprice.seller.schemas import PriceRequest
from nashprice.seller.store import products
from nashprice.seller.store.tables import metadata
from tests.seller.support import history, preview, settings, stored

NAMES = count()
ROWS = history(60)
EDITS = st.tuples(
    st.sampled_from(["add", "add without rival", "correct", "delete", "price"]),
    st.integers(0, len(ROWS) - 1),
)


def situation_after(name, observations):
    """No quote has been logged, so the base price is the latest."""
    base = observations[-1].price if observations else None
    return replace(Situation.after(name, observations), base_price=base)


def quote_from_scratch(name, rules, observations):
    size = pricing.fit_size(rules, len(observations), None)
    situation = situation_after(name, observations)
    model = pricing.fit(
        rules, History.of(rules, observations[:size]), pricing.Footing(name, situation.base_price)
    )
    return pricing.quote(rules, model, situation)


@hypothesis_settings(max_examples=15, suppress_health_check=list(HealthCheck))
@given(st.sampled_from(["adaptive", "spe-br"]), st.integers(0, 40), st.lists(EDITS, max_size=25))
def test_the_quote_depends_on_the_history_and_not_on_how_it_arrived(seller, policy, start, edits):
    name, rules = f"product {next(NAMES)}", settings(policy=policy, exploration_rounds=12)
    seller.products.put(name, rules)
    truth = {row.round: row for row in ROWS[:start]}
    seller.observations.observe_batch((name, row) for row in truth.values())
    for action, number in edits:
        row = ROWS[number] if action == "add" else replace(ROWS[number], competitor_prices={})
        if action == "price":
            preview(seller, name)
        elif number not in truth:
            truth[number] = row
            seller.observations.observe(name, row)
        elif action == "delete":
            del truth[number]
            seller.observations.delete(name, number)
        else:
            truth[number] = replace(row, demand=row.demand + 5)
            seller.observations.correct(name, truth[number])
    expected = [truth[number] for number in sorted(truth)]
    assert stored(seller, name) == expected
    with seller.database.connect() as connection:
        assert products.load(connection, name).situation() == situation_after(name, expected)
    from_scratch = asdict(quote_from_scratch(name, rules, expected))
    del from_scratch["draw"]
    assert from_scratch.items() <= preview(seller, name).model_dump().items()


def test_a_deleted_price_uncovers_one_from_long_ago(seller):
    seller.products.put("mug", settings())
    rows = [Observation(n, 15, 1, {"rival": n} if n in (3, 99) else {}) for n in range(100)]
    seller.observations.observe_batch(("mug", row) for row in rows)
    seller.observations.delete("mug", 99)
    assert preview(seller, "mug").competitor_prices == {"rival": 3}


def test_numbers_come_back_to_the_last_bit(seller):
    seller.products.put("mug", settings(context=["x"]))
    awkward = [5e-324, 0.1 + 0.2, 1e12, 999999999999.9999, 1 / 3, 2.2250738585072014e-308]
    rows = [Observation(n, v, -v, {"rival": v}, {"x": -v}, True) for n, v in enumerate(awkward)]
    seller.observations.observe_batch(("mug", row) for row in rows)
    assert stored(seller, "mug") == rows


@pytest.fixture
def interleaved(seller, monkeypatch):
    """More products than a block holds, newest round first."""
    monkeypatch.setattr(held, "BLOCK_SIZE", 4)
    with seller.ledger() as ledger:
        for name in "abcdefg":
            ledger.catalogue.configure(name, settings())
    return [(name, row) for row in ROWS[19::-1] for name in "abcdefg"]


def test_a_stream_of_many_blocks_is_stored_once(seller, interleaved):
    with seller.ledger() as ledger:
        assert ledger.history.record(iter(interleaved + interleaved[:9])) == Tally(140, 0, 9)
    changed = [(name, replace(row, demand=0)) for name, row in interleaved[:7]]
    with seller.ledger() as ledger:
        assert ledger.history.record(interleaved + changed, replace=True) == Tally(0, 7, 140)
    expected = [*ROWS[:19], changed[0][1]]
    for name in sorted(seller.products.all_settings()):
        assert stored(seller, name) == expected
        assert preview(seller, name).price == quote_from_scratch(name, settings(), expected).price


def test_a_conflict_in_the_last_block_or_a_dry_run_stores_nothing(seller, interleaved):
    clash = ("a", replace(ROWS[19], sold_out=True))
    with pytest.raises(ConflictError, match="sold_out"), seller.ledger() as ledger:
        ledger.history.record([*interleaved, clash])
    assert ledger.history.position == 140
    with seller.ledger(dry_run=True) as ledger:
        assert ledger.catalogue.configure("h", settings())
        assert ledger.history.record(interleaved).imported == 140
    assert sorted(seller.products.all_settings()) == list("abcdefg")
    assert seller.products.get("a").observations == 0
    assert stored(seller, "a") == []


def test_a_long_history_costs_a_request_no_more_statements_than_a_short_one(seller):
    def statements(size):
        name = f"{size} rounds"
        seller.products.put(name, settings(policy="spe-br", horizon=100))
        seller.observations.observe_batch((name, row) for row in history(size))
        preview(seller, name)
        seen.clear()
        seller.observations.observe(name, *history(1, start=size))
        seller.quotes.quote(PriceRequest(product=name))
        return list(seen)

    seen = []
    with seller.database.connect() as connection:
        event.listen(connection.engine, "before_cursor_execute", lambda *a: seen.append(a[2]))
    short, long = statements(50), statements(2500)
    assert short == long
    assert not any("FROM observations" in statement for statement in long)


def test_the_migrations_make_the_columns_that_the_queries_use(seller):
    with seller.database.connect() as connection:
        for name, table in metadata.tables.items():
            created = {column["name"] for column in inspect(connection).get_columns(name)}
            assert created == set(table.columns.keys())


@pytest.mark.parametrize("slip", [None, 42, 62])
def test_a_long_hold_looks_past_a_price_in_cents(seller, slip):
    def is_held(rounds):
        rows = [Observation(n, 1500 if n == slip else 15, 70, {"rival": 20}) for n in rounds]
        seller.observations.observe_batch(("mug", row) for row in rows)
        return preview(seller, "mug").price == 15

    seller.products.put("mug", settings(hold_rounds=25))
    seller.observations.observe_batch(("mug", row) for row in history(40))
    assert is_held(range(40, 64))
    assert not is_held([64])
