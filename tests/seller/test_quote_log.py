"""The log's packed entries, and trimming them."""

import hashlib
import json
import random
import re
import zlib
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import UTC, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sqlalchemy import func, select

from nashprice.seller.quoting import trimming
from nashprice.seller.store import packing
from nashprice.seller.store.tables import quotes
from nashprice.storage.database import Database
from nashprice_client.models import Quote
from tests.seller.support import ok, sales, stock
from tests.support.servers import run_command

numbers = st.floats(allow_nan=False, allow_infinity=False)
prices = st.dictionaries(st.text(), numbers, max_size=3)
any_quote = st.fixed_dictionaries(
    {
        "price": numbers,
        "phase": st.sampled_from(["exploration", "best_response"]),
        "best_response": st.none() | numbers,
        "expected_demand": st.none() | numbers,
        "expected_profit": st.none() | numbers,
        "competitor_prices": prices,
        "reasons": st.lists(st.fixed_dictionaries({"code": st.text(), "message": st.text()})),
        "model_version": st.none() | st.text(),
    }
)


@given(any_quote, prices)
def test_any_quote_reads_back_exactly(fields, stated):
    quote, inputs = Quote(product="mug", round=3, **fields), {"competitor_prices": stated}
    read_inputs, read = packing.unpack(packing.pack(inputs, quote))
    assert read_inputs == inputs
    assert Quote(product="mug", round=3, **read).model_dump_json() == quote.model_dump_json()


def test_no_phrase_book_has_changed():
    """Entries that were packed with one would turn to nonsense."""
    books = {f.name: hashlib.sha256(f.read_bytes()).hexdigest() for f in packing.BOOKS.iterdir()}
    assert {name: digest[:16] for name, digest in books.items()} == {
        "1.txt": "f4cc47acbfb17728",
        "2.txt": "72c21c1c5f867840",
    }


def test_an_entry_of_the_first_book_reads_back_whatever_the_reasons_say_today():
    packed = bytes.fromhex(
        "01000000000080334000000000004033400000000000004540000000000000f87f"
        "032606d414684c727a2bca2c4bcc011712383a8664c71976afe495e6e4d4c60200"
    )
    inputs, quote = packing.unpack(packed)
    assert (inputs, quote["price"], quote["expected_profit"]) == ({"observations": 3}, 19.5, None)
    assert quote["reasons"][0]["message"] == "The price is a multiple of the tick, 0.05."


def test_a_quote_in_the_latest_books_wording_takes_a_third_of_its_json():
    """With other figures. `benchmarks.service.size` measures today's wording."""
    book, rng = (packing.BOOKS / f"{packing.LATEST_BOOK}.txt").read_text(), random.Random(0)
    example = book[book.rindex('[{"competitor_prices"') :]
    inputs, fields = json.loads(re.sub(r"\d", lambda _: rng.choice("123456789"), example))
    figures = ("price", "best_response", "expected_demand", "expected_profit")
    quote = Quote(product="mug", round=3, **fields, **{name: rng.random() for name in figures})
    assert 3 * len(packing.pack(inputs, quote)) < len(quote.model_dump_json())


def test_entries_are_packed_and_read_back_as_they_were_answered(api, database_url):
    stock(api, 60, tick=0.01, max_change=0.1)
    answered = []
    for row in sales(10, start=60):
        answered.append(ok(api.post("/price")))
        ok(api.post("/observe", json=row), 201)
    logged = ok(api.get("/quotes"))["items"]
    assert [{name: each[name] for name in answered[0]} for each in logged] == answered[::-1]
    with closing(Database(database_url)) as database, database.connect() as connection:
        size = connection.scalar(select(func.sum(func.length(quotes.c.packed))))
    assert size < sum(len(zlib.compress(json.dumps(each).encode())) for each in answered)


def backdate(url, rounds):
    with closing(Database(url)) as database, database.write() as connection:
        old = quotes.update().where(quotes.c.round < rounds)
        connection.execute(old.values(quoted_at="2020-06-30T23:59:59.999999+00:00"))


def test_trimming_takes_only_old_entries_and_changes_no_price_or_report(api, database_url):
    def trim(*arguments):
        result = run_command("trim", "--database", database_url, *arguments)
        assert result.returncode == 0, result.stderr
        return result.stdout

    def answers():
        paths = ("/price?product=mug", "/price?product=cup", "/impact")
        return [ok(api.get(path)) for path in paths]

    for name in ("mug", "cup"):
        stock(api, 30, name, group="kitchen", holdout=0.3, hold_rounds=2, base_price=20)
    for row in sales(12, start=30):
        for name in ("mug", "cup"):
            price = ok(api.post("/price", json={"product": name}))["price"]
            ok(api.post("/observe", json={**row, "product": name, "price": price}), 201)
    backdate(database_url, 40)
    before, log = answers(), ok(api.get("/quotes?product=mug"))["items"]
    assert before[-1]["gain"]["value"] != 0
    assert "Deleted 0 quotes" in trim("--before", "2020-06-30")
    assert "Would delete 20 quotes" in trim("--before", "2020-07-01", "--dry-run")
    assert "Deleted 20 quotes" in trim("--keep-days", 30)
    assert ok(api.get("/quotes?product=mug"))["items"] == log[:2]
    assert "Deleted 4 quotes" in trim("--keep-days", 0)
    assert answers() == before
    ok(api.post("/estimate", json={"product": "mug"}))


def test_trimming_goes_on_beside_requests_for_the_same_entries(api, database_url, monkeypatch):
    monkeypatch.setattr(trimming, "ENTRIES_AT_ONCE", 7)
    stock(api, 0)
    batch = {"requests": [{"round": number} for number in range(100, 0, -1)]}
    first = ok(api.post("/price/batch", json=batch))
    backdate(database_url, 51)
    cutoff = datetime(2021, 1, 1, tzinfo=UTC)
    with closing(Database(database_url)) as database, ThreadPoolExecutor(1) as thread:
        running = thread.submit(trimming.trim_log, database, cutoff)
        while not running.done():
            assert ok(api.post("/price/batch", json=batch)) == first
        assert running.result() + trimming.trim_log(database, cutoff) == 50


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([], "one of --keep-days"),
        (["--keep-days", "1", "--before", "2020-01-01"], "one of --keep-days"),
        (["--keep-days", "1"], "no seller's database"),
    ],
)
def test_a_trim_that_is_unclear_is_refused_and_leaves_no_file(tmp_path, arguments, words):
    result = run_command("trim", *arguments, cwd=tmp_path)
    assert (result.returncode, list(tmp_path.iterdir())) == (1, [])
    assert words in result.stderr
