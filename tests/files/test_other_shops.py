"""One set of orders, in the columns of shops of which the reader knows nothing."""

from datetime import UTC, datetime

import pytest

from tests.files.support import NOTHING_KNOWN, as_csv, read, refusal, sales

# The order, the day of February, the product, the units, the price, and money off each unit.
LINES = [
    (1, 16, "JUG", 2, 15, 0),
    (1, 16, "CUP", 1, 4.5, 0),
    (2, 16, "JUG", 1, 15, 3),
    (3, 16, "JUG", 1, 15, 0),
    (5, 17, "JUG", 1, 15, 0),
    (5, 17, "CUP", 3, 4.5, 0),
    (6, 18, "JUG", 3, 16, 0),
    (7, 18, "JUG", 1, 16, 0),
    (8, 18, "JUG", 2, 16, 0),
    (8, 18, "CUP", 1, 4.5, 0),
]
CANCELLED = (4, 17, "JUG", 5, 15, 0)
SOLD = {
    "JUG": {16: (15, 4), 17: (15, 1), 18: (16, 6)},
    "CUP": {16: (4.5, 1), 17: (4.5, 3), 18: (4.5, 1)},
}

SHOPS = [
    "Order number=order|Date created=day|Time=clock|Total order quantity=order|Item=name|"
    "Qty=units|Quantity refunded=0|Price=price|Payment status=Paid/Canceled|Total=order_total",
    "Order ID=order|Seller SKU=name|Quantity=units|SKU Unit Original Price=price|"
    "Created Time=time|Paid Time=time|Order Status=Completed/Canceled",
    "increment_id=order|created_at=time|sku=name|qty_ordered=units|price=price|row_total=total",
    "Order ID=order|Order Date=day|Product Qty=units|Product SKU=name|Product Unit Price=price|"
    "Product Total Price=total|Order State=Done/Cancelled",
    "Date=day|Receipt number=order|Name=name|Quantity=units|Price=price|Final price=net",
    "Date=day|Transaction Type=kind|Num=order|Product/Service=name|Qty=units|Sales Price=price",
    "InvoiceNumber=order|InvoiceDate=day|Description=name|Quantity=units|UnitAmount=price",
    "ORDERNUMBER=order|QUANTITYORDERED=units|PRICEEACH=price|ORDERDATE=day|PRODUCTCODE=name",
    "Order ID=order|Order Date=day|Product ID=name|Sales=net|Quantity=units",
    "Order=order|Date=day|SKU=name|Qty=units|Total=order_total|Amount=total",
    "Date=day|Time=clock|Article=name|Quantity=units|Unit price=price",
    "Bestell-Nr.=order|Datum=day|Art.-Nr.=name|Anzahl=units|Netto-VK=untaxed|Brutto-VK=price",
    "Commande=order|Date=day|Produit=name|Qté=units|Prix unitaire HT=untaxed|"
    "Prix unitaire TTC=price|État=Livré/Annulé",
    "Nº de pedido=order|Fecha=day|Código=name|Cantidad=units|Importe=total|"
    "Estado del pedido=Completado/Cancelado",
    "Numero ordine=order|Data ordine=day|Codice articolo=name|Quantità=units|Prezzo=price|"
    "Stato ordine=Completato/Annullato",
    "Номер заказа=order|Дата заказа=day|Артикул=name|Количество=units|Цена=price",
    "Order=order|Date=day|MODEL_KEY=name|Qty=units|Price=price|Trade price=untaxed",
]


def export(columns, lines=LINES):
    """`columns` are `HEADER=WHAT`. A slash parts the statuses of sold and cancelled."""
    headers, parts = zip(*(each.split("=") for each in columns.split("|")), strict=True)
    rows = [headers]
    for line in [*lines, CANCELLED] if any("/" in part for part in parts) else lines:
        order, day, name, units, price, off = line
        when = datetime(2026, 2, day, 9 + order, tzinfo=UTC)
        cells = {
            "order": 1000 + order,
            "day": when.date(),
            "time": when,
            "clock": f"{when:%I:%M %p}",
            "kind": ("Invoice", "Sales Receipt", "Sale")[order % 3],
            "name": name,
            "units": units,
            "price": price,
            "paid": price - off,
            "untaxed": round(price / 1.19, 2),
            "total": units * price,
            "net": units * (price - off),
            "order_total": sum(each[3] * each[4] for each in lines if each[0] == order),
            "unit_off": off,
            "row_off": units * off,
            "percent_off": 100 * off / price,
        }
        rows.append([cells.get(part, part.split("/")[-(line == CANCELLED)]) for part in parts])
    return as_csv(rows)


@pytest.mark.parametrize("columns", SHOPS, ids=lambda columns: columns[:30])
def test_the_same_orders_give_the_same_days_with_no_option(columns):
    assert sales(export(columns)) == SOLD
    products = read(export(columns), catalogue=NOTHING_KNOWN).products
    assert [each.names("competitor") for each in products] == [[], []]


def test_lines_of_several_products_are_never_added_up_as_one():
    text = export("Order=order|Date=day|Thing=name|Qty=units|Price=price")
    error = refusal(text, catalogue=NOTHING_KNOWN)
    assert (error.field, "'Thing'" in error.remedy) == ("product_column", True)
    assert sales(text, product_column="Thing") == SOLD


def test_a_customers_name_is_no_product():
    jugs = [line for line in LINES if line[2] == "JUG"]
    text = export("Order=order|Date=day|Name=kind|Qty=units|Price=price", jugs)
    assert sales(text) == {"default": SOLD["JUG"]}


def test_a_description_of_one_products_orders_is_no_product():
    jugs = [line for line in LINES if line[2] == "JUG"]
    text = export("Date=day|Description=kind|Qty=units|Price=price", jugs)
    assert sales(text, sum_orders=True) == {"default": SOLD["JUG"]}


def test_a_whole_orders_total_is_no_price():
    text = export("Order=order|Date=day|SKU=name|Qty=units|Total=order_total")
    assert refusal(text, catalogue=NOTHING_KNOWN).field == "price_column"


def test_a_row_is_one_unit_only_if_no_column_could_count_them():
    singles = [(*line[:3], 1, *line[4:]) for line in LINES for _ in range(line[3])]
    assert sales(export("Order=order|Date=day|SKU=name|Price=price", singles)) == SOLD
    text = export("Order=order|Date=day|SKU=name|How many=units|Price=price")
    assert refusal(text, catalogue=NOTHING_KNOWN).field == "demand_column"


@pytest.mark.parametrize(
    "columns",
    [
        "Price=price|Discount=row_off|Total=net",
        "Price=price|Discount=unit_off|Total=net",
        "Price=price|Discount=percent_off|Total=net",
        "Price=paid|Discount=row_off|Before=total",
        "Price paid=paid|Discount=row_off",
    ],
)
def test_a_rows_total_shows_how_its_discount_is_written(columns):
    lines = [(1, 16, "JUG", 2, 20, 0), (2, 17, "JUG", 3, 20, 5), (3, 18, "JUG", 2, 20, 4)]
    text = export(f"Order=order|Date=day|SKU=name|Qty=units|{columns}", lines)
    assert sales(text) == {"JUG": {16: (20, 2), 17: (15, 3), 18: (16, 2)}}


def test_a_date_on_an_orders_first_line_holds_for_all_and_postage_is_no_product():
    text = "Order,Date,SKU,Item,Qty,Price\n1,2026-02-16,JUG,Jug,2,15\n1,,CUP,Cup,1,4\n"
    text += "1,,POST,Postage,1,5\n1,,D10,Discount,1,-3\n"
    assert sales(text) == {"JUG": {16: (15, 2)}, "CUP": {16: (4, 1)}}
    assert "line 6" in refusal(text + "2,,CUP,Cup,1,4\n", catalogue=NOTHING_KNOWN).cause


def test_a_total_that_ignores_the_units_is_not_divided_by_them():
    text = export("Order=order|Date=day|SKU=name|Qty=units|Total price=price")
    assert refusal(text, catalogue=NOTHING_KNOWN).field == "price_column"
    assert sales(text, price_column="Total price") == SOLD


def test_a_variant_wins_over_its_parent():
    columns = "Order=order|Date=day|(Parent) ASIN=B0|(Child) ASIN=name|Units=units|Revenue=total"
    assert sales(export(columns)) == SOLD


@pytest.mark.parametrize(
    "columns",
    [
        "Sale Date=day|Order ID=order|Number of Items=units|Order Value=order_total|SKU=name",
        "Date=day|Order #=order|Product(s)=name|Items sold=units|Coupon(s)=|Net sales=order_total",
    ],
)
def test_an_export_of_whole_orders_is_refused(columns):
    assert "whole order" in refusal(export(columns), catalogue=NOTHING_KNOWN).cause


@pytest.mark.parametrize(
    ("text", "cost"),
    [
        ("seller-sku\tprice\tquantity\topen-date\nJUG\t15\t30\t2025-01-13 10:00:00 PST\n", None),
        ("Item code,Qty on hand,Buy price,Sell price\nJUG,30,6,15\n", 6),
        ("SKU,Name,Quantity,Price,Cost\nJUG,Jug,30,15,6\n", 6),
        (
            "Token,Item Name,Variation Name,SKU,Price,Default Unit Cost\n"
            "A,JUG,Regular,,15.00,6\nB,Repair,Regular,,variable,\n",
            6,
        ),
    ],
)
def test_stock_in_a_list_of_products_is_no_sale(text, cost):
    reading = read(text, catalogue=NOTHING_KNOWN)
    found = {name: (each.price, each.cost) for name, each in reading.without_history.items()}
    assert (reading.products, found) == ([], {"JUG": (15, cost)})


def test_sales_with_an_unknown_header_for_their_rounds_are_no_list_of_products():
    text = "Cycle,SKU,Quantity,Price,Cost\n1,JUG,3,15,6\n2,JUG,2,16,6\n"
    assert refusal(text, catalogue=NOTHING_KNOWN).field == "round_column"
