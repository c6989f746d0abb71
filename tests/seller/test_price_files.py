"""An upload changes only what the seller saw and approved."""

import os
import random

import pytest

from nashprice.seller.quoting.lists.options import PriceListOptions
from tests.seller.exports import (
    SHOPIFY,
    WOOCOMMERCE,
    change,
    export,
    items,
    orders,
    review,
    send,
    settings_of,
    simple,
    sizes,
    sold,
    table,
    upload,
)
from tests.seller.support import codes, ok, open_api, problem

SEED = int(os.environ.get("TEST_SEED", "0"))
TEES = sizes("TEE", {"S": 30, "M": 30, "XL": 36})
EXPORT = export(SHOPIFY, *TEES, simple("MUG", 12, compare_at=14), simple("BOWL", 18))


@pytest.fixture
def shop(sqlite_api):
    send(sqlite_api, orders(*sold(*TEES, simple("MUG", 12), simple("BOWL", 18))), EXPORT)
    return sqlite_api


def logged(api, product):
    return ok(api.get("/quotes", params={"product": product}))["items"]


def test_shopifys_changes_hold_whole_listings_and_no_stock(shop):
    typed = ["TEE-S=30", "TEE-M=30", "TEE-XL=37"]
    rows = upload(shop, EXPORT, changes_only=True, price=typed, skip=["MUG", "BOWL"])
    assert [list(row.values()) for row in rows] == [
        ["tee", "Tee", "Size", "S", "30", "active"],
        ["tee", "", "", "M", "30", ""],
        ["tee", "", "", "XL", "37", ""],
    ]


def test_woocommerces_changes_are_ids_and_prices(sqlite_api):
    rows = simple("MUG", 12.5, id=7, stock=3), simple("-SPOON", 6, id=8)
    content = b"\xef\xbb\xbf" + export(WOOCOMMERCE, *rows).replace(b"12.5", b'"12,5"')
    content = content.replace(b"2.4", b"2").replace(b"5.0", b"5")
    send(sqlite_api, orders(*sold(*rows)), content)
    query = {"changes_only": True, "price": "MUG=13.2", "skip": "-SPOON"}
    reply = sqlite_api.post("/price-list", content=content, params=query)
    assert reply.content == b'\xef\xbb\xbfID,Regular price\r\n7,"13,20"\r\n'
    assert "Update existing products" in review(sqlite_api, content)["notes"][-1]["message"]


def test_the_whole_file_warns_that_it_carries_stock(shop):
    assert shop.post("/price-list", content=EXPORT).headers["X-Notes"].startswith("carries_stock")
    assert codes(review(shop, EXPORT, changes_only=True)["notes"]) == ["how_to_upload"]


def test_our_own_table_can_hold_only_the_changes(shop):
    rows = upload(shop, None, format="csv", changes_only=True, only="BOWL", price="BOWL=19")
    assert [(row["product"], row["title"], row["stock"]) for row in rows] == [
        ("BOWL", "Bowl", "20")
    ]


def test_a_typed_price_moves_its_family_and_is_not_logged(shop):
    found = items(shop, EXPORT, price="TEE-M=35", dry_run=False)
    assert [found[row["sku"]]["new_price"] for row in TEES] == [35, 35, 42]
    assert found["TEE-S"]["reason"]["message"] == "Up: it follows your price for 'TEE-M'."
    assert (logged(shop, "TEE-M"), len(logged(shop, "BOWL"))) == ([], 1)


@pytest.mark.parametrize(
    ("typed", "code"), [("BOWL=1800", "outside_bounds"), ("MUG=14", "compare_at")]
)
def test_a_typed_price_that_breaks_a_hard_rule_is_refused(shop, typed, code):
    line = items(shop, EXPORT, price=typed)[typed.partition("=")[0]]
    assert (line["reason"]["code"], line["new_price"]) == (code, line["current_price"])
    reply = shop.post("/price-list", content=EXPORT, params={"price": typed})
    problem(reply, 422, "typed_price_refused", "price")
    assert logged(shop, "TEE-S") == []


@pytest.mark.parametrize("typed", ["MUG", "MUG=0", "MUG=nan", "MUG=12,5", ["MUG=12", "MUG=13"]])
def test_a_typed_price_must_be_one_number(shop, typed):
    assert shop.post("/price-list", params={"price": typed}).status_code == 422


def test_a_list_that_cannot_be_written_logs_nothing(seller, database_url):
    def write(content):
        raise OSError("No space left on device")

    with open_api(database_url) as api:
        send(api, orders(("MUG", "Mug", 12), ("BOWL", "Bowl", 18)), margin=0.5)
        with pytest.raises(OSError, match="No space"):
            seller.price_lists.make(PriceListOptions(), None, write)
        assert logged(api, "MUG") == []


def test_the_totals_differ_by_the_gains_and_are_kept_apart_by_currency(sqlite_api):
    def varied(*skus):
        weeks = enumerate([20, 22, 18, 21, 19, 20])
        rows = ["Currency,Date,SKU,Qty,Unit price"]
        for week, price in weeks:
            for day in range(7 * week, 7 * week + 7):
                when = f"2026-{1 + day // 28:02}-{1 + day % 28:02}"
                units = round(30 * (price / 20) ** -2) + day % 3
                rows += [f"{s[:3]},{when},{s},{units},{price}" for s in skus]
        return "\n".join(rows)

    send(sqlite_api, varied("EUR1", "EUR2", "USD1"), margin=0.5)
    found = review(sqlite_api)
    assert [(each["currency"], each["products"]) for each in found["totals"]] == [
        ("EUR", 2),
        ("USD", 1),
    ]
    euros = found["totals"][0]
    gains = [each["expected_gain"]["value"] for each in found["items"] if "EUR" in each["product"]]
    assert euros["new"]["profit"] - euros["current"]["profit"] == pytest.approx(sum(gains))
    units = euros["current"]["units"]
    assert units == pytest.approx(62, rel=0.1)
    assert euros["current"] == pytest.approx(
        {"units": units, "revenue": 20 * units, "profit": 10 * units}
    )


def test_a_first_list_of_trials_has_totals_but_claims_no_gain(sqlite_api):
    rows = [simple("MUG", 20), simple("JUG", 30)]
    send(sqlite_api, orders(*sold(*rows)), export(SHOPIFY, *rows))
    found = review(sqlite_api)
    assert [each["expected_gain"] for each in found["items"]] == [None, None]
    (totals,) = found["totals"]
    assert (totals["products"], totals["current"]["units"]) == (2, pytest.approx(5.6, rel=0.1))


def catalogue(rng, columns):
    """Rows with every kind of trouble. Those that must never move have `fixed`."""
    rows, is_woo = [], columns is WOOCOMMERCE
    for number in range(30):
        price = rng.choice([4.99, 9.99, 12.5, 19.99, 30, 54, 99, 149.95, 1200])
        steps = [0] if rng.random() < 0.6 else rng.choices([0, 0, 0, 5, 20], k=rng.randint(2, 5))
        sku = rng.choice([f"P{number}"] * 6 + ["", "SAME", "same"])
        kind = rng.choice(["draft", "gift", "out", "sale", *["plain"] * 8])
        listing = {"handle": f"p{number}", "title": f'Thing, "{number}"', "fixed": kind != "plain"}
        listing |= {
            "draft": {"status": "draft", "published": -1},
            "gift": {"type": "pw-gift-card"} if is_woo else {"gift_card": "true"},
            "out": {"stock": 0, "in_stock": 0},
            "sale": {"sale": round(0.8 * price, 2)} if is_woo else {"status": "archived"},
        }.get(kind, {})
        if is_woo and len(steps) > 1:
            rows.append(listing | {"id": 100 * number, "type": "variable"})
        for size, step in enumerate(steps, 1):
            row = listing | {"id": 100 * number + size, "price": round(price + step, 2)}
            row["sku"] = f"{sku}-{size}" if sku and rng.random() < 0.8 else sku
            row["cost"] = round(rng.uniform(0.2, 0.9) * price, 2)
            if len(steps) > 1 and is_woo:
                row |= {"parent": f"id:{100 * number}", "title": f"{row['title']} - {size}"}
            elif len(steps) > 1:
                row["option"] = size
            if not is_woo and rng.random() < 0.2:
                row["compare_at"] = round(row["price"] * rng.choice([1, 1.02, 1.3]), 2)
            rows.append(row)
    return rows


@pytest.mark.parametrize("seed", [SEED, SEED + 100])
@pytest.mark.parametrize("columns", [SHOPIFY, WOOCOMMERCE], ids=["Shopify", "WooCommerce"])
def test_a_file_changes_only_reviewed_prices_within_every_guardrail(sqlite_api, columns, seed):
    api, rng = sqlite_api, random.Random(seed)
    rows, header = catalogue(rng, columns), columns["price"][0]
    priced = [row for row in rows if "price" in row]
    selling = [place for place in range(len(priced)) if rng.random() < 0.7]
    moved = 0
    for week in range(4):
        for row in rng.sample(priced, 3 * week):  # The owner has been at the prices.
            row["price"] = round(row["price"] * rng.choice([0.7, 0.97, 1.6][week == 2 :]), 2)
            row |= {} if week == 2 else {"cost": round(0.5 * row["price"], 2), "compare_at": ""}
        content, days = export(columns, *rows), range(21 + 7 * week if week else 0, 28 + 7 * week)
        sales = orders(*(sold(*priced)[place] for place in selling), days=days)
        send(api, sales, *[content] * (week != 2))
        change(api, sorted(items(api)), seed=seed)
        for row in priced:
            row["costs"] = [*row.get("costs", []), row["cost"]]
        if week == 1:
            change(api, rng.sample(sorted(items(api)), 12), max_change=0.04)

        reviewed = items(api, content)
        changes = upload(api, content, changes_only=True, dry_run=True)
        whole, found = upload(api, content), []
        for row, old, new in zip(rows, table(content), whole, strict=True):
            assert new | {header: ""} == old | {header: ""}
            if new[header] == old[header]:
                continue
            before, after = row["price"], float(new[header])
            title = next(s[1] for s, e in zip(sold(*priced), priced, strict=True) if e is row)
            (line,) = (each for each in reviewed.values() if each["title"] == title)
            assert (line["current_price"], line["new_price"]) == (before, after)
            assert line["reason"]["message"].startswith("Up" if after > before else "Down")
            assert not row["fixed"]
            assert not before < (row.get("compare_at") or 0) <= after
            assert sum(each.items() <= new.items() for each in changes) == 1
            assert_allowed(settings_of(api, line["product"]), before, after, row["costs"])
            found.append(line["product"])
            row["price"] = after
        assert len(found) == sum(e["new_price"] != e["current_price"] for e in reviewed.values())
        assert all(any(e.items() <= new.items() for new in whole) for e in changes)
        moved += len(found)
    assert moved > 20


def assert_allowed(settings, before, after, costs):
    base, step = settings["base_price"], 1 if settings["price_ending"] else settings["tick"]
    stride = max(0.1 * base, step) + max(costs) - min(costs) + 1e-9  # A new cost is passed on.
    assert settings["price_min"] <= after <= settings["price_max"]
    assert min(base, before - stride) <= after <= max(base, before + stride)
    assert abs(after / before - 1) <= (settings["max_change"] or 9) + 1e-9
    rungs = (after - (settings["price_ending"] or 0)) / step
    assert rungs == pytest.approx(round(rungs), abs=1e-6)
