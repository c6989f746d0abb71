"""Every kind of request in a random order, against a simple record of what was acknowledged.

`STATEFUL_RUNS=30 TEST_SEED=1 pytest tests/seller/test_stateful.py` runs it for longer.
"""

import os
import random
from contextlib import ExitStack
from datetime import date, timedelta

import pytest

from tests.files.support import as_csv
from tests.seller.support import codes, ok, open_api

RUNS, STEPS = int(os.environ.get("STATEFUL_RUNS", "1")), 150
NAMES = "a", "b", "c", "d"
FIRST = date(2025, 1, 6)
PRODUCT = {"price_min": 10, "price_max": 40, "unit_cost": 9, "competitors": [], "base_price": 20}
CHOICES = {
    "price_min": [10, 15, 19],
    "price_max": [21, 25, 40],
    "unit_cost": [5, 9, 16],
    "tick": [None, 0.05, 1],
    "max_change": [None, 0.05, 0.2],
    "min_margin": [None, 0.2],
    "hold_rounds": [None, 3],
    "group": [None, "shelf", "shelf"],
    "family": [None, "pair"],
    "dearer_than": [None, *NAMES],
    "paused": [False, False, True],
    "markdown_only": [False, False, True],
    "sell_by": [None, *(str(FIRST + timedelta(n)) for n in (35, 70))],
}
# A quote that says one of these has been made to break a rule on moves by a stronger rule.
OVERRULED = {"rules_conflict", "hold_overruled", "markdown_overruled"}
STANDING = {"paused", "season_over", "out_of_stock"}


def day(number):
    return str(FIRST + timedelta(number))


class Seller:
    """Each method whose name starts with `do_` is one step."""

    def __init__(self, url, stack, rng):
        self.url, self.stack, self.rng = url, stack, rng
        self.api = stack.enter_context(open_api(url))
        self.settings, self.rounds, self.sales = {}, {name: {} for name in NAMES}, {}
        self.today, self.before_import, self.quotes_checked = 21, None, 0
        for name in NAMES:
            body = PRODUCT | {"seed": rng.randrange(1000), "group": "shelf"}
            self.settings[name] = ok(self.api.put(f"/products/{name}", json=body), 201)["settings"]
        self.observe([self.outcome(name, n) for name in NAMES for n in range(self.today)])

    def outcome(self, name, number, price=None):
        price = price or self.rng.choice([18.0, 20.0, 22.0])
        sold = round(max(self.rng.gauss(60 - 2 * price, 4), 0))
        return {"product": name, "round": day(number), "price": price, "demand": sold}

    def observe(self, rows):
        def stored(row):
            return self.rounds[row["product"]].get(row["round"])

        clashes = any(stored(r) not in (None, (r["price"], r["demand"])) for r in rows)
        reply = self.api.post("/observe/batch", json={"observations": rows})
        assert reply.status_code == (409 if clashes else 200), reply.text
        for row in rows * (not clashes):
            self.note(row["product"], row["round"], (row["price"], row["demand"]))

    def note(self, name, round, values):
        """Also in what an undoing would go back to, if this changes the round."""
        if self.rounds[name].get(round) != values:
            for record in filter(None, (self.rounds, self.before_import)):
                record[name].pop(round, None)
                record[name] |= {round: values} if values else {}

    def ask(self, names, number):
        requests = [{"product": name, "round": day(number)} for name in names]
        for each in requests:
            each |= self.rng.choice([{}, {}, {"stock": self.rng.choice([0, 5, 300, 5000])}])
        found = ok(self.api.post("/price/batch", json={"requests": requests}))["quotes"]
        for request, quote in zip(requests, found, strict=True):
            self.check(quote)
            if self.rng.random() < 0.5:
                assert ok(self.api.post("/price", json=request))["price"] == quote["price"]
        return found

    def check(self, quote):
        name, price, said = quote["product"], quote["price"], set(codes(quote["reasons"]))
        rules = self.settings[name]
        if "promotion" in said:
            assert self.is_on_sale(quote["round"])
            return
        self.quotes_checked += 1
        least = max(
            rules["price_min"],
            rules["unit_cost"] / (1 - rules["min_margin"]) if rules["min_margin"] else 0,
        )
        assert least - 1e-9 <= price <= rules["price_max"], quote
        earlier = [r for r in self.rounds[name] if r < quote["round"] and not self.is_on_sale(r)]
        last = self.rounds[name][max(earlier)][0] if earlier else None
        # An idle member of a family follows the others from a price that is no longer reported.
        is_follower = rules["family"] and (
            quote["stock"] == 0 or (rules["sell_by"] or "9") < quote["round"]
        )
        if rules["tick"] and not said & {*STANDING, "dearer_than", "dearer_than_impossible"}:
            assert price / rules["tick"] == pytest.approx(round(price / rules["tick"])), quote
        if (
            last is None
            or said & OVERRULED
            or is_follower
            or "price_bound" in said
            or "min_margin" in said
        ):
            return
        if rules["paused"]:
            assert price == last, quote
        if rules["markdown_only"]:
            assert price <= last, quote
        if rules["max_change"]:
            assert abs(price - last) <= rules["max_change"] * last + 1e-9, quote

    def is_on_sale(self, round):
        return any(start <= round <= end for start, end in self.sales.values())

    def do_a_day(self):
        found = self.ask(self.rng.sample(NAMES, 4), self.today)
        fresh = [q for q in found if q["round"] not in self.rounds[q["product"]]]
        self.observe([self.outcome(q["product"], self.today, q["price"]) for q in fresh])
        self.today += 1

    do_another_day = do_a_third_day = do_a_day

    def do_ask_about_any_round(self):
        self.ask([self.rng.choice(NAMES)], self.today + self.rng.choice([-20, -3, 0, 4, 60]))

    def do_report_late_or_far_off(self):
        offset = self.rng.choice([-9000, -40, -5, -1, 31, 13_000])
        row = self.outcome(self.rng.choice(NAMES), self.today + offset, 30.0)
        self.observe([row | self.rng.choice([{}, {"stock": 400}])])

    def do_correct_or_delete(self):
        name = self.rng.choice(NAMES)
        round = self.rng.choice(sorted(self.rounds[name])[-5:])
        path, query = f"/observations/{round}", {"product": name}
        if self.rng.random() < 0.5:
            ok(self.api.delete(path, params=query), 204)
            self.note(name, round, None)
        else:
            ok(self.api.put(path, params=query, json={"price": 19.0, "demand": 77}))
            self.note(name, round, (19.0, 77))

    def do_change_settings(self):
        names = self.rng.sample(NAMES, self.rng.choice([1, 2, 4]))
        changes = {key: self.rng.choice(CHOICES[key]) for key in self.rng.sample([*CHOICES], 2)}
        reply = self.api.patch("/products", json={"products": names, "settings": changes})
        assert reply.status_code in (200, 422), reply.text
        for name in names * (reply.status_code == 200):
            self.settings[name] |= changes

    do_change_more_settings = do_change_settings

    def do_declare_or_drop_a_sale(self):
        if self.sales.pop("sale", None):
            ok(self.api.delete("/promotions/sale"), 204)
        else:
            start = self.today + self.rng.randint(-6, 2)
            self.sales["sale"] = day(start), day(start + 2)
            body = dict(zip(("start", "end"), self.sales["sale"], strict=True))
            ok(self.api.put("/promotions/sale", json=body), 201)
        self.before_import = None  # A promotion touches rounds, which an undoing then leaves.

    def do_import(self):
        name = self.rng.choice(NAMES)
        rows = [self.outcome(name, self.today - n) | {"demand": 99 + self.today} for n in (1, 2, 3)]
        content = as_csv([[*rows[0]], *(row.values() for row in rows)]).encode()
        done = ok(self.api.post("/import", content=content, params={"overwrite": True}))
        if done["imported"] or done["updated"]:
            self.before_import = {each: dict(its) for each, its in self.rounds.items()}
            self.rounds[name] |= {row["round"]: (row["price"], row["demand"]) for row in rows}

    def do_undo_the_import(self):
        if self.before_import:
            ok(self.api.post("/import/undo"))
            self.rounds, self.before_import = self.before_import, None

    def do_make_a_list(self):
        for item in ok(self.api.post("/price-list"))["items"]:
            rules = self.settings[item["product"]]
            if item["quoted"]:
                assert rules["price_min"] <= item["new_price"] <= rules["price_max"], item

    def do_restart(self):
        found = ok(self.api.post("/price", json={"product": "a", "round": day(self.today)}))
        self.stack.close()
        self.api = self.stack.enter_context(open_api(self.url))
        again = ok(self.api.post("/price", json={"product": "a", "round": day(self.today)}))
        assert again["price"] == found["price"]
        self.do_compare_with_the_record()

    def do_compare_with_the_record(self):
        for name in NAMES:
            page = ok(self.api.get("/observations", params={"product": name, "limit": 1000}))
            stored = {each["round"]: (each["price"], each["demand"]) for each in page["items"]}
            assert stored == self.rounds[name]
            assert ok(self.api.get(f"/products/{name}"))["settings"] == self.settings[name]
        ok(self.api.get("/impact"))
        ok(self.api.get("/dashboard/catalogue"))
        ok(self.api.get("/dashboard/product", params={"product": self.rng.choice(NAMES)}))


@pytest.mark.parametrize("run", range(RUNS))
def test_no_order_of_requests_breaks_a_guardrail_a_repeat_or_a_record(database_url, seed, run):
    rng = random.Random(f"{seed}/{run}/{database_url.partition(':')[0]}")
    steps = [name for name in vars(Seller) if name.startswith("do_")]
    with ExitStack() as stack:
        seller = Seller(database_url, stack, rng)
        for name in rng.choices(steps, k=STEPS):
            print(seller.today, name)
            getattr(seller, name)()
        seller.do_compare_with_the_record()
    assert seller.quotes_checked > 20
