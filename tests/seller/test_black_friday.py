"""Black Friday in a shop that follows the weekly loop: orders in, a price list out."""

from datetime import date

import pytest

from tests.files.support import as_csv
from tests.seller.shops import BASE_PRICE, MONDAY, add, day, row
from tests.seller.support import ok, open_api

NAMES = ["mug", "bowl", "plate", "jug"]
FIRST_LIST = (date(2025, 10, 27) - MONDAY).days
BLACK_FRIDAY = (date(2025, 11, 28) - MONDAY).days
SALE = range(BLACK_FRIDAY, BLACK_FRIDAY + 11)
"""It ends on a Monday, so it touches three weekly lists."""
DATES = {"start": day(SALE[0]), "end": day(SALE[-1])}


class Shop:
    """Its owner uploads each list as it comes, and runs the sale on top of it."""

    def __init__(self, api, sale_price, crowd):
        self.api, self._sale = api, (sale_price, 60 * crowd)
        self._monday, self.shelf = FIRST_LIST - 28, dict.fromkeys(NAMES, BASE_PRICE)
        for name in NAMES:
            add(api, name, 0, group="china", base_price=BASE_PRICE, max_change=0.05)
        for _ in range(4):
            self._sell()

    def week(self):
        items = ok(self.api.post("/price-list"))["items"]
        self.shelf |= {each["product"]: each["new_price"] for each in items if each["quoted"]}
        self._sell()
        return items

    def until(self, number):
        """Play each week that ends before that day."""
        while self._monday + 7 <= number:
            self.week()

    def gain(self):
        return ok(self.api.get("/impact"))["gain"]["value"]

    def _sell(self):
        lines = [("Order", "SKU", "Date", "Qty", "Unit price")]
        for number in range(self._monday, self._monday + 7):
            for name, price in self.shelf.items():
                sold = row(name, number, *(self._sale if number in SALE else [price]))
                for _ in range(sold["demand"]):
                    lines.append((f"{number}-{len(lines)}", name, day(number), 1, sold["price"]))
        ok(self.api.post("/import", content=as_csv(lines)))
        self._monday += 7


@pytest.fixture
def twin_api(tmp_path):
    with open_api(str(tmp_path / "twin.db")) as client:
        yield client


def test_a_planned_sale_is_left_alone_and_leaves_no_trace(sqlite_api, twin_api):
    shops = Shop(sqlite_api, sale_price=14.0, crowd=5), Shop(twin_api, sale_price=11.0, crowd=1)
    for shop in shops:
        ok(shop.api.put("/promotions/Black Friday", json=DATES), 201)
        shop.until(SALE[0])
        before = dict(shop.shelf)
        assert set(before.values()) != {BASE_PRICE}
        for _ in range(3):
            assert {(e["quoted"], e["reason"]["code"]) for e in shop.week()} == {
                (False, "promotion")
            }
        for each in shop.week():
            assert each["quoted"]
            assert each["current_price"] == before[each["product"]]
            assert each["new_price"] == pytest.approx(each["current_price"], rel=0.0501)
        assert ok(shop.api.get("/dashboard/undeclared-sales"))["items"] == []
        shop.week()

    # Neither the depth of the sale nor its crowd reaches a later price or the reported gain.
    assert shops[0].shelf == pytest.approx(shops[1].shelf)
    assert shops[0].gain() == pytest.approx(shops[1].gain())


def test_a_forgotten_sale_is_noticed_and_marking_it_mends_the_list(sqlite_api):
    shop = Shop(sqlite_api, sale_price=14.0, crowd=5)
    shop.until(SALE[0])
    shop.week()  # Its last three days were in the sale.
    before = dict(shop.shelf)
    (offer,) = ok(sqlite_api.get("/dashboard/undeclared-sales"))["items"]
    assert (offer["start"], offer["is_over"], offer["on_sale"]) == (DATES["start"], False, 4)
    assert all(e["quoted"] for e in ok(sqlite_api.post("/price-list?dry_run=true"))["items"])

    ok(sqlite_api.put("/promotions/Black Friday", json=DATES), 201)
    assert not any(each["quoted"] for _ in range(2) for each in shop.week())
    assert {each["product"]: each["current_price"] for each in shop.week()} == before
