import csv
import io
import re
from datetime import date

from hypothesis import example, given
from hypothesis import strategies as st

from nashprice.files.options import Catalogue, KnownProduct
from nashprice.files.writing.export import write_csv
from nashprice.observation import Observation
from tests.files.support import NOTHING_KNOWN, read

AWKWARD = ["=1+1", "'=x", "''", " -a ", "@b;=c", 'a;"=b', "Total", "total ", "Price", "007", "a,b"]
names = st.one_of(
    st.sampled_from(AWKWARD),
    st.text("'=;+-@\" aA,:#|", min_size=1, max_size=6),
    st.text(st.characters(exclude_categories=["Cc", "Cs", "Zl", "Zp"]), min_size=1, max_size=200),
).filter(str.strip)
amounts = st.floats(0, 1e12) | st.sampled_from([0.0, 1.234, 1e-7])
numbers = st.floats(-1e12, 1e12)
values = st.tuples(
    amounts,
    numbers,
    st.dictionaries(names, amounts | st.none(), max_size=2),
    st.dictionaries(names, numbers, max_size=2),
    st.booleans(),
)


def observation(round, price, demand, market, context, sold_out):
    prices = {name: value for name, value in market.items() if value is not None}
    away = tuple(sorted(market.keys() - prices.keys()))
    return Observation(round, price, demand, prices, context, sold_out, away)


histories = st.one_of(
    st.dictionaries(rounds, values, min_size=1, max_size=3)
    for rounds in (st.integers(0, 10**12), st.dates())
).map(lambda rows: [observation(round, *rows[round]) for round in sorted(rows)])
catalogues = st.dictionaries(names, histories, min_size=1, max_size=3)
EVERY_AWKWARD_NAME = {
    name: [Observation(date(2025, 1, 2), 0, -1.234, {name: 0}, {name: 1})] for name in AWKWARD
}


def export(catalogue):
    rows = [(name, each) for name, history in catalogue.items() for each in history]
    competitors = {name: None for _, each in rows for name in each.market}
    context = {name: None for _, each in rows for name in each.context}
    return b"".join(write_csv(rows, list(competitors), list(context)))


@given(catalogues, st.booleans())
@example(EVERY_AWKWARD_NAME, True)
def test_an_export_reads_back_exactly(catalogue, is_known):
    known = Catalogue(dict.fromkeys(catalogue, KnownProduct(["A", "round"], ["demand"], 5)))
    reading = read(export(catalogue), catalogue=known if is_known else NOTHING_KNOWN)
    assert {each.name: list(each.observations()) for each in reading.products} == catalogue


@given(catalogues, st.sampled_from(",;"))
@example(EVERY_AWKWARD_NAME, ";")
def test_no_cell_runs_as_a_formula_whichever_separator_a_spreadsheet_expects(catalogue, separator):
    text = export(catalogue).decode("utf-8-sig")
    for row in csv.reader(io.StringIO(text, newline=""), delimiter=separator):
        for cell in row:
            is_number = re.fullmatch(r"-[\d.]+(e[-+]\d+)?", cell)
            assert is_number or not cell.lstrip().startswith(tuple("=+-@"))
