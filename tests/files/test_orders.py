"""Order lines and sales reports: which rows are sales, and at what price they were offered."""

import random
from datetime import date, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from examples.simulate_orders import PRODUCTS, order_lines, orders_export, shelf_prices
from nashprice.files.options import Catalogue
from tests.files.support import NOTHING_KNOWN, as_csv, notes, read, refusal, sales

SHOPIFY = (
    "Name,Financial Status,Currency,Discount Amount,Created at,Lineitem quantity,Lineitem name,"
    "Lineitem price,Lineitem sku,Cancelled at,Lineitem discount\n"
)
PLAIN = "Invoice,SKU,Date,Qty,Unit price\n"

# Each says that two jugs sold at 15 on the 16th, and one on the 17th.
EXPORTS = {
    "shopify": SHOPIFY + "#1,paid,USD,0,2026-02-16 09:00:00 -0500,2,Jug,15.00,JUG,,0\n"
    "#1,,,,2026-02-16 09:00:00 -0500,1,Tip,2.00,,,0\n"
    "#2,refunded,USD,0,2026-02-16 10:00:00 -0500,1,Cup,4.00,CUP,2026-02-18,0\n"
    "#2,,,,2026-02-16 10:00:00 -0500,7,Jug,15.00,JUG,,0\n"
    "#3,paid,USD,0,2026-02-17 09:00:00 -0500,1,Jug,15.00,JUG,,0\n",
    "amazon": "amazon-order-id\tpurchase-date\torder-status\tsku\tquantity\titem-price\titem-tax\n"
    "1\t2026-02-16T09:00:00+00:00\tShipped\tJUG\t2\t30.00\t6\n"
    "2\t2026-02-17T09:00:00+00:00\tShipped\tJUG\t1\t15.00\t3\n"
    "3\t2026-02-17T10:00:00+00:00\tPending\tJUG\t4\t\t\n",
    "etsy": "Sale Date,Item Name,Quantity,Price,Discount Amount,Item Total,Listing ID,Date Paid,"
    "Order ID,SKU\n02/16/26,Jug,2,15.00,0,30,88,02/16/2026,1,JUG\n"
    "02/17/26,Jug,1,15.00,0,15,88,02/17/2026,2,JUG\n",
    "ebay orders": "Order Number,Item Number,Item Title,Custom Label,Quantity,Sold For,"
    "Total Price,Sale Date,Paid On Date\n1,,,,3,$34.00,$39.00,Feb-16-26,Feb-16-26\n"
    "1,77,Jug,JUG,2,$15.00,,Feb-16-26,\n2,77,Jug,JUG,1,$15.00,$20.00,Feb-17-26,Feb-17-26\n"
    "2 record(s) downloaded,,,,,,,,\n",
    "ebay transactions": "Transaction creation date,Type,Item ID,Item title,Custom label,Quantity,"
    'Item subtotal\n"Feb 16, 2026",Order,77,Jug,JUG,2,30\n"Feb 16, 2026",Payout,--,--,--,--,--\n'
    '"Feb 17, 2026",Order,77,Jug,JUG,1,15\n"Feb 18, 2026",Hold,77,Jug,JUG,1,19\n',
    "square": "Date,Time,Category,Item,Qty,Price Point Name,SKU,Gross Sales,Discounts,Net Sales,"
    "Tax,Transaction ID,Event Type,Location,Count\n"
    "2026-02-16,09:00:00,Pots,JUG,1,Regular,,$15.00,$0.00,$15.00,$1.00,a,Payment,Main,1\n"
    "2026-02-16,10:00:00,Pots,JUG,1,Regular,,$15.00,-$3.00,$12.00,$1.00,b,Payment,Main,1\n"
    "2026-02-17,09:00:00,Pots,JUG,1,Regular,,$15.00,$0.00,$15.00,$1.00,c,Payment,Main,1\n"
    "2026-02-17,11:00:00,Pots,JUG,-1,Regular,,-$15.00,$0.00,-$15.00,$0.00,d,Refund,Main,-1\n",
    "woocommerce": "Order Number,Order Status,Order Date,Order Total Amount,SKU,Item #,Item Name,"
    "Quantity (- Refund),Item Cost\n1,Completed,2026-02-16 09:00,35,JUG,1,Jug,2,15\n"
    "2,Failed,2026-02-16 10:00,35,JUG,1,Jug,2,15\n3,On hold,2026-02-17 09:00,20,JUG,1,Jug,1,15\n"
    "4,Processing,2026-02-17 10:00,20,JUG,1,Jug,1,15\n",
    "german": "Bestellnummer;Bestelldatum;Status;Artikelnummer;Menge;Gesamtpreis;Versand\n"
    "1;16.02.2026;Bezahlt;JUG;2;30,00 €;12,90\n2;16.02.2026;Storniert;JUG;1;15,00 €;12,90\n"
    "3;17.02.2026;Bezahlt;JUG;1;15,00 €;12,90\n",
    "french": "Commande;Passée le;Statut;Produit;Quantité;Prix unitaire\n"
    "1;16/02/2026;Terminée;JUG;2;15\n2;17/02/2026;Annulée;JUG;5;15\n3;17/02/2026;Terminée;JUG;1;15",
    "totals under the header price": "Order,Date,SKU,Qty,Price\n1,2026-02-16,JUG,2,30\n"
    "2,2026-02-17,JUG,1,15\n",
    "only times": "Timestamp,Item,Qty,Price\n2026-02-16 09:00,JUG,1,15\n2026-02-16 11:00,JUG,1,15\n"
    "2026-02-17 09:00,JUG,1,15\n",
}


def plain(*lines):
    """From the SKU, the day of February, the units and the price of each line."""
    rows = [f"{n},{sku},2026-02-{day:02},{q},{p}" for n, (sku, day, q, p) in enumerate(lines, 1)]
    return PLAIN + "\n".join(rows)


def prices(text):
    return [price for price, _ in sales(text)["JUG"].values()]


@pytest.mark.parametrize("platform", EXPORTS)
def test_a_shops_own_export_needs_no_option(platform):
    assert sales(EXPORTS[platform]) == {"JUG": {16: (15, 2), 17: (15, 1)}}
    (history,) = read(EXPORTS[platform], catalogue=NOTHING_KNOWN).products
    assert history.names("competitor") == []


def test_a_blank_sku_falls_back_on_the_name_and_the_variant():
    text = "Order,Date,SKU,Item,Variant,Qty,Price\n1,2026-02-16,JUG,Jug,Red,1,15\n"
    text += "2,2026-02-16,,Cup,Red,1,4\n3,2026-02-16,,Cup,Blue,1,5\n"
    assert list(sales(text)) == ["JUG", "Cup - Red", "Cup - Blue"]


def test_a_discount_is_a_price_change_only_if_every_buyer_got_it():
    def day(number, *discounts):
        line = "#{0}{1},paid,USD,{2},2026-02-{0:02},2,Jug,20,JUG,,{2}\n"
        return "".join(line.format(number, n, each) for n, each in enumerate(discounts))

    assert prices(SHOPIFY + day(1, 0) + day(2, 10) + day(3, 20) + day(4, 0)) == [20, 15, 10, 20]
    mixed = day(1, 0, 0, 8) + day(2, 8) + day(3, 0, 0, 0) + day(4, 8, 8, 8, 8, 8, 8)
    assert prices(SHOPIFY + mixed + day(5, 0, 8, 0) + day(6, 0, 0, 0)) == [20, 20, 20, 16, 20, 20]


def test_a_lone_code_on_a_whole_order_is_a_coupon_and_a_run_of_them_is_a_sale():
    def orders(*discounts):
        line = "#{0},paid,USD,{1},2026-02-{0:02},1,Jug,20,JUG,,0\n"
        return SHOPIFY + "".join(line.format(*each) for each in enumerate(discounts, 1))

    assert prices(orders(0, 5, 0, 0)) == [20] * 4
    assert prices(orders(0, 0, 5, 5)) == [20] * 4
    assert prices(orders(0, 5, 5, 5, 5, 0)) == [20, 15, 15, 15, 15, 20]


@pytest.mark.parametrize("header", ["Discount %", "Discount"])
def test_a_discount_may_be_a_share(header):
    share = "25" if "%" in header else "0.25"
    text = f"Order,Date,SKU,Qty,Price,{header}\n1,2026-02-16,JUG,2,20,{share}\n"
    assert prices(text) == [15]


def test_a_quantity_tier_is_no_price_change_even_on_days_of_its_own():
    lines = [("JUG", day, 24, 2.6) if day % 2 else ("JUG", day, 5, 3) for day in range(1, 12)]
    assert prices(plain(*lines)) == [3] * 11


def test_a_change_of_price_shows_through_tiers_and_a_dearer_channel():
    lines = []
    for day in range(1, 21):
        shelf = 3 if day <= 10 else 3.5
        lines += [("JUG", day, 6, shelf)] * (day % 4 > 0) + [("JUG", day, 48, shelf - 0.4)] * 2
        lines += [("JUG", day, 1, 7.5)] * (day % 3)
    assert prices(plain(*lines)) == [3] * 10 + [3.5] * 10


def test_giveaways_write_offs_and_returns_are_no_sales():
    sold = [("JUG", day, 2, 15) for day in (1, 2, 3)]
    others = [("JUG", 1, 30, 0), ("JUG", 2, 1, 0.01), ("JUG", 2, -40, 0), ("JUG", 3, -1, 19)]
    undone = [("JUG", 3, 900, 15), ("JUG", 3, -900, 15)]
    text = plain(*sold, *others, *undone)
    assert sales(text) == {"JUG": {1: (15, 2), 2: (15, 2), 3: (15, 2)}}
    assert "giveaways: 2 rows" in notes(text, catalogue=NOTHING_KNOWN)


def test_days_on_which_the_shop_sold_something_else_count_from_the_first_sale():
    cups = [("CUP", day, 1, 4) for day in (1, 2, 3, 5, 6, 7)]
    text = plain(*cups, ("JUG", 2, 1, 15), ("JUG", 6, 1, 16))
    assert sales(text)["JUG"] == {2: (15, 1), 3: (15, 0), 5: (15, 0), 6: (16, 1), 7: (16, 0)}
    assert "taken to be the last one seen" in notes(text, catalogue=NOTHING_KNOWN)
    chosen = Catalogue(selected="JUG")
    assert sales(text, catalogue=chosen) == {"JUG": sales(text)["JUG"]}


def test_a_silence_is_an_empty_shelf_only_if_it_is_long_for_the_product():
    days = [date(2026, 1, 1) + timedelta(n) for n in range(90)]
    sold = {"CUP": days, "JUG": days[:40] + days[60:], "URN": days[::21]}
    text = PLAIN + "".join(f"1,{sku},{day},1,5\n" for sku in sold for day in sold[sku])
    reading = read(text, catalogue=NOTHING_KNOWN)
    assert [len(each) for each in reading.products] == [90, 70, 90]
    assert "20 rounds, in silences too long for the usual sales of 'JUG'." in reading.notes[-1]


def test_returns_in_a_report_change_no_price():
    text = (
        "Product title,Day,Net items sold,Gross sales,Discounts,Returns,Net sales,Taxes\n"
        "JUG,2026-02-01,4,120,0,0,120,24\nJUG,2026-02-02,1,90,-30,-60,0,0\n"
        "JUG,2026-02-03,-1,0,0,-30,-30,-6\nJUG,2026-02-04,1,50,0,-30,20,4\n"
    )
    assert sales(text) == {"JUG": {1: (30, 4), 2: (20, 3), 3: (20, 0)}}
    assert "returns hide the price or the units sold, from line 5" in notes(
        text, catalogue=NOTHING_KNOWN
    )


def test_a_reports_days_of_free_units_are_left_out():
    takings = [(25, 1), (0, 32), (56, 2), (0, 0), (25, 31), (28, 1)]
    text = "Date,Ordered Product Sales,Units Ordered\n"
    text += "".join(
        f"2026-02-0{n},${money},{units}\n" for n, (money, units) in enumerate(takings, 1)
    )
    assert sales(text) == {"default": {1: (25, 1), 3: (28, 2), 4: (28, 0), 6: (28, 1)}}


def test_currencies_are_never_added_up():
    text = "Order,Date,SKU,Qty,Price,Currency\n1,2026-02-01,JUG,1,15,EUR\n"
    text += "2,2026-02-01,JUG,1,15,EUR\n3,2026-02-01,JUG,1,2400,JPY\n"
    assert sales(text) == {"JUG": {1: (15, 2)}}
    assert sales(text, currency="jpy") == {"JUG": {1: (2400, 1)}}
    assert refusal(text, catalogue=NOTHING_KNOWN, currency="USD").field == "currency"


@pytest.mark.parametrize("numbered", [True, False])
def test_files_that_overlap_count_each_order_once(numbered):
    header, *rows = plain(*[("JUG", 1 + n // 2, 1, 15) for n in range(8)]).splitlines(True)
    files = header + "".join(rows[:5]), header + "".join(rows[2:])
    options = {} if numbered else {"ignore_column": ["Invoice"], "sum_orders": True}
    assert sales(*files, **options) == {"JUG": dict.fromkeys(range(1, 5), (15, 2))}


@pytest.mark.parametrize("shows_discounts", [True, False])
def test_a_simulated_shops_shelf_prices_and_units_are_found(shows_discounts):
    lines = list(order_lines(PRODUCTS[:3], 200, seed=3))
    if not shows_discounts:
        lines = [
            each._replace(unit_price=each.unit_price - each.discount / each.units, discount=0)
            for each in lines
        ]
    found = read(as_csv(orders_export(lines)), catalogue=NOTHING_KNOWN).products
    for product in PRODUCTS[:3]:
        days = list(next(each for each in found if each.name == product.sku).observations())
        truth = shelf_prices(product, 200, seed=3)
        right = [day.price == truth[(day.round - date(2026, 1, 5)).days] for day in days]
        assert sum(right) > 0.85 * len(days)
        sold = [x.units for x in lines if x.product == product and x.units > 0 and not x.cancelled]
        assert sum(day.demand for day in days) == pytest.approx(sum(sold), abs=3)


@given(
    st.lists(
        st.tuples(
            st.sampled_from(["JUG", "CUP"]),
            st.integers(1, 9),
            st.sampled_from([-2, 0, 1, 2, 24]),
            st.sampled_from([0, 8, 9, 10, 25]),
        ),
        max_size=25,
    ),
    st.integers(0, 9),
)
def test_any_lines_give_prices_that_were_paid_and_no_more_units_than_were_sold(lines, seed):
    lines = [*lines, ("URN", 1, 1, 5)]
    random.Random(seed).shuffle(lines)
    for name, days in sales(plain(*lines)).items():
        own = [line for line in lines if line[0] == name and line[2] > 0 and line[3] > 0]
        assert {price for price, _ in days.values()} <= {line[3] for line in own}
        assert 0 < sum(units for _, units in days.values()) <= sum(line[2] for line in own)
        assert days[min(days)][1] > 0
