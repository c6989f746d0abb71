"""Wide and long tables, joined files, many products, orders, and the options that map columns."""

from dataclasses import replace
from datetime import date

import pytest

from nashprice.files.options import Catalogue, KnownProduct
from nashprice.observation import Observation
from tests.files.support import (
    CLEAN,
    NOTHING_KNOWN,
    OBSERVATIONS,
    SHOP,
    notes,
    observations,
    read,
    refusal,
    zipped,
)

SALES = "day,unit price,qty\n2025-10-20,1480.25,7\n2025-10-21,1410,11\n2025-10-22,1555.9,0\n"
TRACKER = """\
date,competitor,price
2025-10-20,north,1390
2025-10-20,SÜD,1520
2025-10-21,North,1390
2025-10-21,Süd,0
2025-10-22,North,1444.5
2025-10-22,Süd,1499.99
"""
TRACKER_WIDE = "Date;Süd;North\n20.10.25;1520;1390\n21.10.25;;1390\n22.10.25;1499,99;1444,5\n"
ROW_PER_SELLER = """\
date,shop,price,units
2025-10-20,Mine,1480.25,7
2025-10-20,North,1390,
2025-10-20,Süd,1520,
2025-10-21,Mine,1410,11
2025-10-21,North,1390,
2025-10-21,Süd,SOLD,
2025-10-22,Mine,1555.9,0
2025-10-22,North,1444.5,
2025-10-22,Süd,1499.99,
"""
ROW_PER_COMPETITOR = """\
date,price,units,competitor,competitor price
2025-10-20,1480.25,7,North,1390
2025-10-20,1480.25,7,Süd,1520
2025-10-21,1410,11,North,1390
2025-10-22,1555.9,0,North,1444.5
2025-10-22,1555.9,0,Süd,1499.99
"""
MARKET = """\
period,price_north,price_corner_shop,price_süd,units_north,units_corner_shop,units_süd
2025-10-20,1390,1480.25,1520,1,7,2
2025-10-21,1390,1410,,1,11,2
2025-10-22,1444.5,1555.9,1499.99,1,0,2
"""
CATALOGUE = """\
SKU,Round,Price,Units,North,West
mug,2,5,10,6,7
007,1,50,1,60,70
MUG,1,4,12,6,7
"""
TWO_PRODUCTS = Catalogue(
    {"Mug": KnownProduct(["North"]), "007": KnownProduct(["west"])}, new_products="refuse"
)


def by_product(*contents, **options):
    return {h.name: list(h.observations()) for h in read(*contents, **options).products}


@pytest.mark.parametrize(
    "files",
    [
        [SALES, TRACKER],
        [TRACKER_WIDE, SALES],
        [zipped({"a.csv": SALES, "b.csv": TRACKER})],
        [ROW_PER_SELLER],
        [ROW_PER_COMPETITOR],
        [MARKET],
        [CLEAN, CLEAN, TRACKER],
    ],
    ids=["long", "wide", "zip", "sellers", "competitors", "market", "overlapping"],
)
def test_every_layout_gives_the_same_observations(files):
    assert observations(*files) == OBSERVATIONS


def test_a_competitors_zero_is_a_price_only_where_zero_is_allowed():
    assert "price of 0 is read as unknown" in notes(SALES, TRACKER)
    free = Catalogue({"default": KnownProduct(["North", "Süd"], price_min=0)})
    assert observations(SALES, TRACKER, catalogue=free)[1].competitor_prices["Süd"] == 0


def test_among_several_sellers_the_user_says_which_is_theirs():
    error = refusal(MARKET, catalogue=NOTHING_KNOWN)
    assert (error.field, "'north', 'corner_shop', 'süd'" in error.remedy) == ("seller", True)
    first = observations(MARKET, catalogue=NOTHING_KNOWN, seller="Corner Shop")[0]
    assert (first.price, first.demand) == (1480.25, 7)
    assert first.competitor_prices == {"north": 1390, "süd": 1520}
    assert refusal(MARKET, seller="nobody").field == "seller"
    assert refusal(ROW_PER_SELLER, seller="nobody").field == "seller"


def test_the_sellers_own_listing_in_a_tracker_is_left_out():
    tracker = TRACKER + "2025-10-22,Mine,1555.9\n"
    found = observations(SALES, tracker, catalogue=NOTHING_KNOWN, seller="mine")
    assert set(found[2].competitor_prices) == {"north", "SÜD"}


def test_rounds_with_no_sales_are_kept_apart():
    (history,) = read(SALES, TRACKER + "2025-10-23,North,1400\n").products
    assert len(history) == 3
    (extra,) = history.surroundings()
    assert (extra.round, extra.competitor_prices) == (date(2025, 10, 23), {"North": 1400})


def test_files_that_disagree_are_both_named():
    error = refusal(CLEAN, TRACKER.replace("1444.5", "1445"))
    assert "file1 and file2 disagree on 'North' in round 2025-10-22" in error.cause


def test_sold_out_and_context():
    text = "Round,Price,Units,Sold out,Promo,Rain\n1,5,3,yes,TRUE,-1.5\n2,5,4,,no,\n3,5,4,0,10%,2\n"
    known = Catalogue({"default": KnownProduct(context=["promo", "rain"])})
    assert observations(text, catalogue=known) == [
        Observation(1, 5, 3, {}, {"promo": 1, "rain": -1.5}, sold_out=True),
        Observation(2, 5, 4, {}, {"promo": 0}),
        Observation(3, 5, 4, {}, {"promo": 0.1, "rain": 2}),
    ]
    assert "'maybe' is neither yes nor no" in refusal(text.replace("yes", "maybe")).cause


ORDERS = """\
Order,Created at,Lineitem quantity,Lineitem price,Vendor,North
#1,2025-10-20 09:00:00 +0200,1,10.10,Potters,9
#2,2025-10-20 17:00:00 +0200,3,9.70,Potters,11
#3,2025-10-20 18:00:00 +0200,-1,20.00,Potters,
#4,2025-10-22 09:00:00 +0200,-2,10.10,Potters,9
"""


def test_orders_are_summed_at_the_price_that_stood():
    found = [Observation(date(2025, 10, 20), 10.1, 4, {"North": 10})]
    assert observations(ORDERS) == observations(ORDERS, sum_orders=True) == found
    error = refusal("Date,Price,Units\n2025-10-20,5,1\n2025-10-20,6,2\n")
    assert "line 3, column 'Date': round 2025-10-20 already has a row, on line 2" in error.cause
    assert error.field == "sum_orders"


def test_two_equal_orders_are_not_taken_for_one():
    text = "Date,Price,Units\n" + "2025-10-20,5,1\n" * 2
    assert refusal(text).code == "repeated_round"
    assert observations(text, sum_orders=True)[0].demand == 2
    assert observations(text, text, sum_orders=True)[0].demand == 2
    assert refusal(ROW_PER_COMPETITOR, sum_orders=True).field == "sum_orders"


def test_the_price_can_come_from_revenue():
    text = "Date,Net sales,Units\n2025-10-20,59.70,3\n2025-10-21,0,0\n"
    assert [(each.price, each.demand) for each in observations(text)] == [(19.9, 3), (19.9, 0)]
    assert "Counted as 0 units: 1 round" in notes(text)


def test_a_row_with_no_price_and_no_units_has_the_last_price_if_there_is_one():
    text = "Round,Price,Units\n1,,0\n2,950,3\n3,0,0\n4,0,9\n"
    assert observations(text) == [Observation(2, 950, 3), Observation(3, 950, 0)]
    assert "Skipped 1 row with neither a price nor sales, from line 2" in notes(text)
    assert "Left out as giveaways: 1 row at a price of 0, from line 5" in notes(text)


def test_a_column_called_sales_is_units_only_if_it_can_be():
    assert "'Sales' is read as units" in notes("Round,Price,Sales\n1,5,3\n")
    assert refusal("Round,Price,Sales\n1,5.5,16.5\n").code == "ambiguous_column"
    assert observations("Round,Price,Sales\n1,5,1.5\n", demand_column="sales")[0].demand == 1.5
    assert observations("Round,Price,Sales,Units\n1,5,15,3\n")[0].demand == 3


def test_options_override_what_is_recognised():
    text = "When,Price,Paid,N,Them,North,a=b\n1,99,5,3,6,7,1\n"
    known = Catalogue({"default": KnownProduct(["North"], ["promo"])}, new_products="refuse")
    found = observations(
        text,
        catalogue=known,
        round_column="when",
        price_column="Paid",
        demand_column="N",
        competitor_column=["north=Them"],
        context_column=["promo=a=b"],
    )
    assert found == [Observation(1, 5, 3, {"North": 6}, {"promo": 1})]
    assert observations(CLEAN, ignore_column=["North"])[1].competitor_prices == {}


@pytest.mark.parametrize(
    ("text", "options", "code", "field"),
    [
        ("When,Price,Units\n1,5,3\n", {}, "missing_column", "round_column"),
        ("Round,Paid,Units\n1,5,3\n", {}, "missing_column", "price_column"),
        ("Round,Price,N\n1,5,3\n", {}, "missing_column", "demand_column"),
        ("Round,Price,Sale price,Units\n1,5,4,3\n", {}, "ambiguous_column", "price_column"),
        ("Round,Price,Price,Units\n1,5,4,3\n", {}, "ambiguous_column", "price_column"),
        ("Round,Price,Units,North,NORTH\n1,5,4,3,3\n", {}, "ambiguous_column", "ignore_column"),
        ("Year,Week,Price,Units\n2025,52,5,3\n", {}, "ambiguous_column", "round_column"),
        ("Round,item-price,Units\n1,15,3\n", {}, "missing_column", "price_column"),
        ("Round,Shop,Revenue,Units\n1,A,5,3\n", {"seller": "A"}, "missing_column", "price_column"),
        (CLEAN, {"price_column": "Cost"}, "unknown_column", "price_column"),
        (CLEAN, {"competitor_column": ["Nrth=North"]}, "unknown_competitor", "competitor_column"),
    ],
)
def test_an_unclear_mapping_names_the_option_and_shows_the_columns(text, options, code, field):
    error = refusal(text, **options)
    assert (error.code, error.field) == (code, field)
    (file,) = error.extensions["files"]
    assert file["preview"][0] == text.splitlines()[1].split(",")
    assert len(file["columns"]) == len(file["preview"][0])


STRANGERS = """\
Date,Price,Units,West,Total Wine price,Cost,List price,Sessions,Order no,Far,Weekend
2025-10-20,20,7,21,90,12,25,22,19,900,0
Total,20,7,21,90,12,25,22,19,900,0
"""


def test_columns_that_look_like_competitors_are_suggested_and_used_only_if_asked():
    reading = read(STRANGERS)
    suggested = {c.name: c.suggestion for c in reading.files[0].columns if c.suggestion}
    assert suggested == {"West": "competitor", "Total Wine": "competitor", "Weekend": "context"}
    assert observations(STRANGERS)[0].competitor_prices == {}
    assert "`add_names`" in notes(STRANGERS)
    (found,) = observations(STRANGERS, catalogue=replace(SHOP, add_names=True))
    assert (found.competitor_prices, found.context) == (
        {"West": 21, "Total Wine": 90},
        {"Weekend": 0},
    )


@pytest.mark.parametrize(
    ("header", "cell", "taken"),
    [
        ("Rival", "900", True),
        ("Average competitor price", "900", True),
        ("West", "1.199", True),
        ("Lineitem compare at price", "900", False),
        ("Promo price", "900", False),
        ("Competitor stock", "900", False),
    ],
)
def test_what_passes_for_a_competitor(header, cell, taken):
    text = f"Round;Price;Units;{header}\n1;1.249,50;3;{cell}\n"
    assert bool(observations(text, catalogue=NOTHING_KNOWN)[0].competitor_prices) == taken


def test_mixed_currencies_get_a_note():
    assert "'EUR', 'JPY'" in notes("Round,Price,Units,Currency\n1,5,3,EUR\n2,800,3,JPY\n")


def test_spellings_of_a_new_name_are_one_name():
    text = "SKU,Round,Price,Units\nCafe\u0301,1,5,3\nCAFÉ ,2,5,3\n"
    assert list(by_product(text, catalogue=NOTHING_KNOWN)) == ["Café"]


def test_names_that_differ_only_in_case_stay_apart():
    known = Catalogue({"default": KnownProduct(["abc", "ABC", "Price"])})
    (found,) = observations("Round,Price,Units,ABC,abc\n1,5,3,6,7\n", catalogue=known)
    assert (found.price, found.competitor_prices) == (5, {"ABC": 6, "abc": 7})


def test_each_product_takes_the_competitors_that_it_lists():
    assert by_product(CATALOGUE, catalogue=TWO_PRODUCTS) == {
        "Mug": [Observation(1, 4, 12, {"North": 6}), Observation(2, 5, 10, {"North": 6})],
        "007": [Observation(1, 50, 1, {"west": 70})],
    }


def test_one_product_can_be_chosen_from_many():
    assert list(by_product(CATALOGUE, catalogue=replace(TWO_PRODUCTS, selected="007"))) == ["007"]
    assert refusal(CATALOGUE, catalogue=replace(SHOP, selected="default")).field == "product"


def test_a_file_about_one_product_can_go_to_another():
    text, chosen = "SKU,Round,Price,Units\nX1,1,5,3\n", replace(SHOP, selected="default")
    assert list(by_product(text, catalogue=chosen)) == ["default"]
    assert "'X1' are taken for the product 'default'" in notes(text, catalogue=chosen)


def test_unknown_products_are_refused_or_skipped():
    text = CATALOGUE + "bowl,1,9,1,,\n"
    assert refusal(text, catalogue=TWO_PRODUCTS).cause == "There is no product 'bowl'."
    skipping = replace(TWO_PRODUCTS, new_products="skip")
    assert list(by_product(text, catalogue=skipping)) == ["Mug", "007"]


def test_the_product_column_is_the_one_that_holds_known_names():
    text = "SKU,Product name,Round,Price,Units\n17,Mug,1,5,3\n"
    assert list(by_product(text, catalogue=TWO_PRODUCTS)) == ["Mug"]


def test_competitors_prices_for_many_products_must_say_whose_they_are():
    assert (
        refusal(CATALOGUE, "Round,North\n1,6\n", catalogue=TWO_PRODUCTS).field == "product_column"
    )
