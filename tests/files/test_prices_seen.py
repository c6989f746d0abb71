"""The price that buyers saw, histories that support no advice, and remedies that work."""

import pytest

from nashprice.files.options import Catalogue, KnownProduct
from tests.files.support import NOTHING_KNOWN, as_csv, notes, read, refusal, sales

ANY = {"catalogue": NOTHING_KNOWN}


def prices(*contents, **options):
    found = sales(*contents, **options)
    return {name: sorted({price for price, _ in days.values()}) for name, days in found.items()}


def woocommerce(*products):
    """Each is an SKU, its price with tax, and the rate. Every order also pays for shipping."""
    rows = ["Order Number,Order Date,Order Total Amount,Order Total Tax Amount,SKU,Qty,Item Cost"]
    for day in range(1, 15):
        for sku, price, rate in products:
            units = 1 + day % 3
            total = units * price + 4.9
            amounts = f"{total:.2f},{total * rate / (1 + rate):.2f}"
            rows.append(
                f"{sku}{day},2026-03-{day:02},{amounts},{sku},{units},{price / (1 + rate):.2f}"
            )
    return "\n".join(rows)


def shelf(**prices):
    rows = [(n, "simple", sku, sku, "", price) for n, (sku, price) in enumerate(prices.items(), 1)]
    return as_csv([("ID", "Type", "SKU", "Name", "Sale price", "Regular price"), *rows])


def test_orders_get_the_tax_that_the_shelf_shows():
    orders = woocommerce(("LAMP", 50, 0.25), ("VASE", 24.98, 0.25), ("BOOK", 19.99, 0.06))
    files = orders, shelf(LAMP=50, VASE=24.98, BOOK=19.99)
    assert prices(*files) == {"LAMP": [50], "VASE": [24.98], "BOOK": [19.99]}
    assert [each.facts.tax_rate for each in read(*files, **ANY).products] == [0.25, 0.25, 0.06]
    assert "6% or 25% is added" in notes(*files, **ANY)


def test_no_tax_is_added_where_the_shelf_shows_none():
    orders = woocommerce(("LAMP", 50, 0.25), ("VASE", 25, 0.25))
    assert prices(orders, shelf(LAMP=40, VASE=20)) == prices(orders) == {"LAMP": [40], "VASE": [20]}


def test_a_known_rate_holds_after_the_price_has_moved():
    known = Catalogue({"LAMP": KnownProduct(tax_rate=0.25)})
    files = woocommerce(("LAMP", 55, 0.25)), shelf(LAMP=50)
    assert prices(*files, catalogue=known) == {"LAMP": [55]}


def test_the_sellers_own_discount_is_part_of_the_price():
    rows = [("Order ID", "Seller SKU", "Quantity", "SKU Unit Original Price")]
    rows[0] += ("SKU Platform Discount", "SKU Seller Discount", "Created Time")
    for day in range(13, 29):
        units, off = (2 + day % 2, 60_000) if day < 21 else (5 + day % 2, 100_000)
        rows.append((day, "PAN", units, 200_000, 500, off * units, f"{day}/03/2026 10:00:00"))
    assert prices(as_csv(rows)) == {"PAN": [100_000, 140_000]}


def test_an_order_that_is_paid_on_delivery_is_a_sale():
    text = (
        "Name,Financial Status,Fulfillment Status,Payment Method,Cancelled at,Created at,"
        "Lineitem quantity,Lineitem price,Lineitem sku\n"
        "1,pending,unfulfilled,Cash on Delivery (COD),,2026-03-02,1,9,CUP\n"
        "1,,,,,2026-03-02,2,9,CUP\n"
        "2,pending,fulfilled,Bank Deposit,,2026-03-02,4,9,CUP\n"
        "3,pending,unfulfilled,Bank Deposit,,2026-03-02,8,9,CUP\n"
        "4,voided,unfulfilled,Cash on Delivery (COD),,2026-03-02,16,9,CUP\n"
        "5,pending,unfulfilled,Cash on Delivery (COD),2026-03-03,2026-03-02,32,9,CUP\n"
    )
    assert sales(text) == {"CUP": {2: (9, 7)}}


@pytest.mark.parametrize(("offers", "is_doubted"), [(1100, True), (1, False)])
def test_a_whole_account_is_no_product(offers, is_doubted):
    rows = [(f"2026-03-{day:02}", 30 * day + day % 4, day, offers) for day in range(1, 29)]
    text = as_csv(
        [("Date", "Ordered Product Sales", "Units Ordered", "Average Offer Count"), *rows]
    )
    (history,) = read(text, **ANY).products
    assert ("whole account" in (history.facts.doubt or "")) == is_doubted


def test_a_history_that_lost_most_of_its_days_is_doubted():
    rows = [("Product", "Day", "Net items sold", "Gross sales", "Returns")]
    for day in range(1, 29):
        rows.append(("Blanket", f"2026-03-{day:02}", 21, 2237 + 7 * day, -83.4 * (day % 3)))
        rows.append(("Towel", f"2026-03-{day:02}", 2 + day % 2, 40 + 20 * (day % 2), 0))
    blanket, towel = read(as_csv(rows), **ANY).products
    assert ("most of its days" in blanket.facts.doubt, towel.facts.doubt) == (True, None)


def test_a_category_is_not_taken_for_the_product():
    items = (1070, 0, 15.5), (2051, 2, 12.7), (2052, 2, 12.2), (2053, 2, 12.6)
    rows = [
        (f"2026-03-{day:02}", price, 20 + day % 5 + id % 7, id, category)
        for day in range(1, 15)
        for id, category, price in items
    ]
    header = "CALENDAR_DATE", "PRICE", "QUANTITY", "SELL_ID", "SELL_CATEGORY"
    assert prices(as_csv([header, *rows])) == {str(id): [price] for id, _, price in items}
    remedy = refusal(as_csv([header, *rows, *rows[:4]]), **ANY).remedy
    assert ("'SELL_ID'" in remedy, "product_column" in remedy) == (True, False)


@pytest.mark.parametrize("header", ["Fecha de venta", "Vendido el"])
def test_the_day_of_a_sale_wins_over_its_billing_month(header):
    text = f"# de venta,{header},Unidades,Mes de facturación,SKU,Precio unitario,Unidades\n"
    text += "".join(f"{d},{d} de enero de 2026 10:15 hs.,2,enero 2026,CUP,9, \n" for d in (3, 4))
    assert sales(text) == {"CUP": {3: (9, 2), 4: (9, 2)}}


def test_mercado_libre_and_shopee_need_no_option():
    libre = (
        "# de venta,Fecha de venta,Estado,Unidades,SKU,Título de la publicación,Variante,"
        "Precio unitario de venta de la publicación (ARS),Unidades\n"
        "1,2 de enero de 2026 10:15 hs.,Entregado,3, ,Taza,Rojo,9000, \n"
    )
    assert sales(libre) == {"Taza - Rojo": {2: (9000, 3)}}
    shopee = (
        "No. Pesanan,Status Pesanan,Waktu Pesanan Dibuat,Waktu Pesanan Selesai,Nama Produk,"
        "Nomor Referensi SKU,Harga Awal,Harga Setelah Diskon,Jumlah\n"
        "A,Selesai,2026-03-02 09:00,2026-03-05 12:00,Panci,PAN,150.000,99.500,2\n"
        "B,Batal,2026-03-02 09:30,,Panci,PAN,150.000,99.500,1\n"
    )
    assert sales(shopee) == {"PAN": {2: (99_500, 2)}}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "settlement-id\tposted-date\tsku\tquantity-purchased\tprice-type\tprice-amount\n"
            "9\t2026-03-02\tMUG\t2\t\t\n9\t2026-03-02\tMUG\t\tPrincipal\t24.00\n",
            ["All Orders report"],
        ),
        ("ID,Тип,Артикул,Имя,Базовая цена\n11,simple,LAMP,Лампа,4900\n", ["in English"]),
        ("timestamp,name,price,oos\n2026-03-02 15:00,Grinder,199,\n", ["Your own sales"]),
        (
            "Luotu,Maksettu,Tuote,Hinta,Kpl\n2026-03-02,2026-03-03,Muki,9,2\n",
            ["`round_column`", "`demand_column`", "`price_column`", "`product_column`", "'Kpl'"],
        ),
        ("Date;Price;Units\n01/02/2026;1,234;3\n", ["`date_order=dmy`", "`decimal=comma`"]),
    ],
    ids=["a settlement", "a translated export", "a log of prices", "unknown", "ambiguous"],
)
def test_a_remedy_names_all_that_is_needed(text, expected):
    remedy = refusal(text, **ANY).remedy
    assert [each for each in expected if each not in remedy] == []
