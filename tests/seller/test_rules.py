"""Settings for many products, from a sheet or as typed."""

import io

import openpyxl
import pytest

from nashprice.errors import InputError
from nashprice.pricing import Settings
from nashprice.seller.importing.typed_settings import read_assignments
from tests.seller.shops import add, peek
from tests.seller.support import ok, problem


@pytest.fixture
def shop(sqlite_api):
    for name in ("MUG", "Tee-S", "tee-s", "1234"):
        add(sqlite_api, name, 0, price_ending=0.95)
    return sqlite_api


def send(api, content, **options):
    return api.post("/dashboard/rules", content=content, params=options)


def stored(api):
    return {each["product"]: each["settings"] for each in ok(api.get("/products"))["items"]}


def changes(api, content, **options):
    before = stored(api)
    ok(send(api, content, **options))
    differences = {
        name: {key: value for key, value in its.items() if value != before[name][key]}
        for name, its in stored(api).items()
    }
    return {name: its for name, its in differences.items() if its}


def test_a_sheet_changes_its_filled_cells_and_the_quotes_obey(api):
    for name in "abc":
        add(api, name, max_change=0.2)
    sheet = "SKU,Notes,MAP,price_ending,Paused,max_change\nA,x,23.50,0.99,,default\nb,,5,,yes,n/a"
    preview = ok(send(api, sheet, dry_run=True))
    assert (preview["changed"], preview["notes"]) == (2, ["These columns were not used: 'Notes'."])
    assert changes(api, sheet) == {
        "a": {"price_min": 23.5, "price_ending": 0.99, "max_change": None},
        "b": {"paused": True},
    }
    price = peek(api, "a")["price"]
    assert (price > 23.5, round(price % 1, 2)) == (True, 0.99)
    assert ok(send(api, sheet))["unchanged"] == 2


@pytest.mark.parametrize(
    ("sheet", "expected"),
    [
        ("Rules 2026\n\nsku;Min price;price_max\nMUG;13,50 €;1.200", (13.5, 1200)),
        ('product,price_min,price_max\nMUG,$13.50,"1,200"', (13.5, 1200)),
        ("Name\tSKU\tMAP\tprice_min\tprice_max\nCup\tMUG\t13.5\t13\t40", (13.5, 40)),
        ("sku,MAP,price_min,price_max\nMUG,13,13.5,\nMUG,,13.5,40", (13.5, 40)),
    ],
)
def test_sheets_as_people_write_them(shop, sheet, expected):
    assert changes(shop, sheet) == {"MUG": {"price_min": expected[0], "price_max": expected[1]}}


def test_a_workbook_with_numbers_for_names_and_a_sheet_of_notes(shop):
    workbook, content = openpyxl.Workbook(), io.BytesIO()
    workbook.active.append(["Read me", "first"])
    rules = workbook.create_sheet("Rules")
    rules.append(["SKU", "paused", "hold_rounds", "min_margin", "family"])
    rules.append([1234, True, 7, 0.15, 2026])
    workbook.save(content)
    expected = {"paused": True, "hold_rounds": 7, "min_margin": 0.15, "family": "2026"}
    assert changes(shop, content.getvalue()) == {"1234": expected}


@pytest.mark.parametrize(
    ("sheet", "words"),
    [
        ("", "No row names"),
        ("sku,colour\nMUG,red", "No row names"),
        ("sku,paused\nMUG,", "No row gives"),
        ("sku,paused\nMUG,yes\n1234,maybe", "Line 3, column 'paused': 'maybe' is neither"),
        ("sku,paused\nMUG,yes\n,yes", "Line 3, column 'sku'"),
        ("sku,paused\nMUG,yes\nmug,no", "a second, different paused"),
        ("sku,paused\nMUG,yes\nTEE-S,yes\nJUG,no", "'TEE-S', 'JUG'"),
        ("sku,price_min\nMUG,13,50", "more than the header's 2 cells"),
        ("sku;price_max\nMUG;1.200", "decimals or for thousands"),
        ("sku,price_min\nMUG,yes", "not a number"),
        ("sku,price_min\nMUG,10%", "is a percentage"),
        ("sku,max_change\nMUG,5", "share or a percentage"),
        ("sku,MAP\n1234,13\nMUG,33", "For 'MUG'"),
        ("sku,dearer_than\nMUG,1234\n1234,MUG", "circle"),
    ],
)
def test_a_bad_sheet_names_its_fault_and_stores_nothing(shop, sheet, words):
    before = stored(shop)
    assert words in problem(send(shop, sheet), 422)["cause"]
    assert stored(shop) == before


def test_unknown_products_can_be_skipped_and_case_tells_twins_apart(shop):
    sheet = "sku,tax_rate (%)\ntee-s,7.7\nJUG,20"
    assert changes(shop, sheet, skip_unknown=True) == {"tee-s": {"tax_rate": 0.077}}
    problem(send(shop, "sku,paused\nJUG,yes", skip_unknown=True), 422, "unknown_product")


def test_every_setting_can_be_typed():
    wanted = Settings(
        price_min=1.125,
        price_max=1200,
        competitors=["A b", "c"],
        s=0.5,
        seed=2**63 - 1,
        paused=True,
        group="12",
        title="a=b, c",
        hold_rounds=7,
        max_change=0.011,
    )
    typed = {name: "" if value is None else value for name, value in wanted.model_dump().items()}
    typed |= {"competitors": "A b, c", "context": "", "max_change": "1.1%"}
    values = read_assignments(f"{name}={value}" for name, value in typed.items())
    assert Settings(**values) == wanted


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        (["paused"], "gives no value"),
        (["pasued=yes"], "Did you mean paused"),
        (["tick=1", "tick=2"], "twice"),
        (["price_min=1,250"], "decimal point"),
        (["tax_rate=20"], r"Write 20%, or 0\.2\."),
        (["tick=nan"], "not a number"),
    ],
)
def test_a_bad_assignment_is_explained(typed, words):
    with pytest.raises(InputError, match=words):
        read_assignments(typed)
