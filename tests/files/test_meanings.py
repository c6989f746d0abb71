"""What the other columns of a file are taken for, and exports of products."""

import codecs

import pytest

from nashprice.files.errors import FileError
from nashprice.files.first_settings import around
from nashprice.files.options import Catalogue, KnownProduct
from nashprice.files.sheets.sheet import Source
from nashprice.files.writing.repricing import ProductFile
from tests.files.support import NOTHING_KNOWN, notes, observations, read, refusal, sales, workbook

SHOPIFY_PRODUCTS = (
    "Handle,Title,Body (HTML),Type,Option1 Value,Variant SKU,Variant Price,Cost per item,Status\r\n"
    'jug,Jug,"<p>A 9"" jug,\n15.00 tall</p>",Pots,Small,\'007,15.00,6.00,active\r\n'
    'jug,,,,Large,JUG-L,"24.00",9.50,\r\n'
    "jug,,,,,,,,\r\n"
    "cup,Tässe,,Cups,Red,,4.00,,active\r\n"
    "urn,Urn,,Pots,Default Title,URN,90.00,,draft"
)
WOO_PRODUCTS = (
    "ID,Type,SKU,Name,Stock,Sale price,Regular price,Categories,Parent\n"
    '1,variable,JUGS,Jug,,,,"Pots\\, pans, Gifts",\n'
    '2,variation,JUG,Jug - Small,3,,"15,50",,JUGS\n'
    "3,variation,JUG-L,Jug - Large,3,20,24,,id:1\n"
)


def weekly(header, *columns):
    rows = zip(range(1, 29), *columns, strict=False)
    return f"Date,{header}\n" + "".join(
        f"2026-02-{d:02},{','.join(map(str, r))}\n" for d, *r in rows
    )


def facts(text):
    found = read(text, catalogue=NOTHING_KNOWN).without_history
    return {name: (each.price, each.cost, each.group) for name, each in found.items()}


PRICES = [2.19, 1.59, 2.39, 1.99, 1.79, 1.69, 2.29, 1.89, 2.49, 2.09]


@pytest.mark.parametrize(
    ("header", "values", "role"),
    [
        ("DISPLAY", [0, 1] * 5, "context"),
        ("On feature", ["yes", "no"] * 5, "context"),
        ("Taxable", [0, 1] * 5, "unused"),
        ("Taxes", PRICES[::-1], "unused"),
        ("freight_price", PRICES[::-1], "unused"),
        ("lag_price", PRICES[::-1], "unused"),
        ("P1", [2.0, *PRICES], "unused"),
        ("Baskets", [2, 3] * 5, "unused"),
        ("Elmshop", PRICES[::-1], "competitor"),
    ],
)
def test_only_what_can_be_a_competitor_is_taken_for_one(header, values, role):
    text = weekly(f"Price,Units,{header}", PRICES, [50] * 10, values)
    assert read(text, catalogue=NOTHING_KNOWN).files[0].columns[3].role == role


def test_a_date_column_is_known_by_its_cells():
    text = "WK_END,Day,Shipped,Price,Units\n2026-02-01,Sunday,2026-02-03,5,3\n"
    assert sales(text) == {"default": {1: (5, 3)}}
    error = refusal(text.replace("Shipped", "Booked").replace("Day", "Note"))
    assert (error.code, error.field) == ("ambiguous_column", "round_column")


def test_a_column_that_tells_a_days_rows_apart_is_used_or_named():
    text = "Date,Price,Units,SELL_ID\n" + "".join(
        f"2026-02-0{day},{10 * n},{day},{n}\n" for day in (1, 2, 3) for n in (1, 2)
    )
    assert list(sales(text)) == ["1", "2"]
    error = refusal(text.replace("SELL_ID", "Flavour"))
    assert (error.field, "'Flavour'" in error.remedy) == ("product_column", True)
    assert "sum_orders" not in error.remedy


def test_stores_are_kept_apart_and_costs_groups_and_stock_are_used():
    text = "Date,Store,SKU,Price,Units,Cost,Category,Stock\n2026-02-01,North,JUG,15,4,6,Pots,9\n"
    text += "2026-02-01,South,JUG,16,2,tbd,,0\n2026-02-02,North,JUG,15,9,7,,0\n"
    north, south = read(text, catalogue=NOTHING_KNOWN).products
    assert (north.name, north.facts.cost, north.facts.group) == ("JUG in North", 7, "Pots")
    assert (south.name, south.facts.cost) == ("JUG in South", None)
    assert [each.sold_out for each in north.observations()] == [False, True]
    only_north = "\n".join(text.splitlines()[:2])
    assert list(sales(only_north)) == ["JUG"]
    known = Catalogue({"JUG in North": KnownProduct()})
    assert list(sales(only_north, catalogue=known)) == ["JUG in North"]
    each_its_own, known = text.replace("South,JUG", "South,CUP"), Catalogue({"CUP": KnownProduct()})
    assert list(sales(each_its_own, catalogue=known)) == ["JUG", "CUP"]


def test_a_cost_that_grows_with_the_units_is_a_total():
    text = weekly("Price,Units,Cost", [9] * 3, [2, 5, 3], [8, 20, 12])
    assert read(text, catalogue=NOTHING_KNOWN).products[0].facts.cost == 4


def test_a_trackers_readings_of_one_day_are_averaged():
    tracker = "timestamp,company,price\n2026-02-01 06:00,Elm,22\n2026-02-01 18:00,Elm,19.5\n"
    tracker += "2026-02-02 06:00,Elm,sold out\n2026-02-02 18:00,Elm,Out of stock\n"
    first, second = observations(
        weekly("Price,Units", [9, 9], [1, 1]), tracker, catalogue=NOTHING_KNOWN
    )
    assert (first.competitor_prices, second.unavailable) == ({"Elm": 20.75}, ("Elm",))


def test_a_few_bad_rows_are_skipped_on_request_and_listed():
    rows = [f"{n},1000,3" for n in range(200)]
    rows[4], rows[9], rows[20], rows[30] = "4,ask,3", "soon1,1000,3", "20,1000,", "30,1,000,3"
    text = "\n".join(["Round,Price,Units", *rows])
    assert "`skip_bad_rows`" in refusal(text).remedy
    assert len(observations(text, skip_bad_rows=True)) == 196
    said = notes(text, skip_bad_rows=True)
    assert all(part in said for part in ("4 unusable rows", "Line 6,", "Line 11,", "Line 32:"))
    assert "too many to skip" in refusal(text.replace("0,1000", "0,ask"), skip_bad_rows=True).cause


def test_product_exports_give_prices_costs_and_groups():
    assert facts(SHOPIFY_PRODUCTS) == {
        "007": (15, 6, "Pots"),
        "JUG-L": (24, 9.5, "Pots"),
        "Tässe - Red": (4, None, "Cups"),
    }
    newer = SHOPIFY_PRODUCTS.replace("Handle", "URL handle").replace("Variant ", "")
    assert facts(newer) == facts(SHOPIFY_PRODUCTS)
    pots = "Pots, pans"
    assert facts(WOO_PRODUCTS) == {"JUG": (15.5, None, pots), "JUG-L": (20, None, pots)}
    assert facts("SKU,Unit cost\nJUG,6.5\n") == {"JUG": (None, 6.5, None)}


def repriced(export, prices):
    tags = {line: export.listings[line].tag._replace(price=new) for line, new in prices.items()}
    return export.with_prices(tags)


@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (b"", "cp1252"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
    ],
)
def test_an_export_comes_back_with_only_its_price_cells_changed(mark, encoding):
    export = ProductFile(Source("", mark + SHOPIFY_PRODUCTS.encode(encoding)))
    new = dict(zip(export.listings, (16.5, 1025.0, 3.9), strict=False))
    expected = SHOPIFY_PRODUCTS.replace("7,15.00", "7,16.50").replace("24.00", "1025.00")
    assert repriced(export, new) == mark + expected.replace(",4.00", ",3.90").encode(encoding)


@pytest.mark.parametrize("old", ["1.2155E+03", "\uff11\uff15\uff0e\uff15\uff10", "1 215.50"])
def test_a_price_is_replaced_whole_however_it_was_written(old):
    text = "Handle,Title,Variant Price\njug,Jug,{}\n"
    export = ProductFile(Source("", text.format(old).encode()))
    assert repriced(export, {2: 16.5}).decode() == text.format("16.50")


@pytest.mark.parametrize(
    "header",
    [
        "Typ,Artikelnummer,Name,Angebotspreis,Regulärer Preis,Kategorien",
        "Type,UGS,Nom,Tarif promo,Tarif régulier,Catégories",
        "Tipo,SKU,Nombre,Precio rebajado,Precio normal,Categorías",
    ],
)
def test_woocommerce_exports_products_in_the_shops_language(header):
    text = f"{header}\nvariable,J,Jugs,,9,Pots\nsimple,JUG,Jug,12,15,Pots\nsimple,CUP,Cup,,,Pots\n"
    (jug,) = ProductFile(Source("", text.encode())).listings.values()
    assert (jug.name, jug.price, jug.group, jug.sale.price) == ("JUG", 15, "Pots", 12)
    assert "gives no price: 'CUP'" in notes(text, catalogue=NOTHING_KNOWN)


def test_a_decimal_comma_stays_and_only_an_export_takes_prices():
    export = ProductFile(Source("", WOO_PRODUCTS.encode()))
    expected = WOO_PRODUCTS.replace("15,50", "16,00").replace(",24,", ',"25,50",')
    assert repriced(export, {3: 16.0, 4: 25.5}).decode() == expected
    for content in (b"Round,Price,Units\n1,2,3\n", workbook(Products=[["SKU", "Cost"]])):
        with pytest.raises(FileError, match="Shopify or WooCommerce"):
            ProductFile(Source("", content))


@pytest.mark.parametrize(
    ("seen", "expected"),
    [
        ([18, 20], {"price_min": 15, "price_max": 25, "tick": 0.1}),
        ([1980, 2400], {"price_min": 1800, "price_max": 3000, "tick": 10}),
        ([0.42, 0.39], {"price_min": 0.3, "price_max": 0.48, "tick": 0.01}),
        ([89.99, 79.99], {"price_min": 60, "price_max": 99.98, "price_ending": 0.99}),
        ([0.004], {"price_min": 0.003, "price_max": 0.005, "tick": 0.00001}),
    ],
)
def test_first_bounds_and_steps_fit_the_prices(seen, expected):
    assert around(seen[-1], seen) == expected
