"""POST /import and GET /export."""

import gzip

import psutil
import pytest

from nashprice.seller.editing.ledger import held
from tests.files.support import CLEAN, odd_workbook, raw_workbook, workbook
from tests.seller.support import ok, problem, stock

SHOP = {"price_min": 900, "price_max": 2000, "competitors": ["North", "Süd"]}
SALES = "Date,Price,Units\n2025-10-20,1480.25,7\n2025-10-21,1410,11\n2025-10-22,1555.9,0\n"
TRACKER = (
    "date,competitor,price\n2025-10-20,north,1390\n2025-10-21,North,1395\n2025-11-01,North,1\n"
)
CATALOGUE = "SKU,Round,Price,Units,West price\nmug,1,4,12,6\nmug,2,5,10,6\nbowl,1,9,3,\n"


def create(api, product="default", **changes):
    ok(api.put(f"/products/{product}", json={**SHOP, **changes}), 201)


def send(api, content, **options):
    return api.post("/import", content=content, params=options)


def counts(response):
    report = ok(response)
    return report["imported"], report["updated"], report["unchanged"]


def stored(api, product="default"):
    return ok(api.get("/observations", params={"product": product, "limit": 1000}))["items"]


def settings_of(api, product="default"):
    return ok(api.get(f"/products/{product}"))["settings"]


def test_importing_twice_adds_nothing(api):
    create(api)
    assert counts(send(api, CLEAN)) == (3, 0, 0)
    history = stored(api)
    assert [each["competitor_prices"].get("Süd") for each in history] == [1520, None, 1499.99]
    assert counts(send(api, CLEAN.encode("utf-16"))) == (0, 0, 3)
    assert stored(api) == history


def test_a_dry_run_shows_the_mapping_and_changes_nothing(api):
    create(api, competitors=["North"])
    book = workbook(Sales=[line.split(",") for line in CLEAN.splitlines()])
    report = ok(send(api, book, dry_run=True))
    assert report["imported"] == 3
    assert report["mapping"] == {
        "Date": "round",
        "Price": "price",
        "Units sold": "demand",
        "North": "competitor:North",
        "Süd": "unused",
    }
    (file,) = report["files"]
    assert file["columns"][4]["suggestion"] == "competitor"
    assert file["preview"][1] == ["2025-10-21", "1410.00", "11", "1390.00", ""]
    ok(send(api, book, dry_run=True, add_names=True))
    ok(send(api, CATALOGUE, dry_run=True, new_products="create"))
    assert (stored(api), settings_of(api)["competitors"]) == ([], ["North"])
    problem(api.get("/products/mug"), 404)


def test_a_bad_file_stores_nothing_and_the_reply_lets_a_page_correct_it(sqlite_api):
    create(sqlite_api)
    text = "When,Price,Units\n01/02/2026,1000,3\n"
    numbered = send(sqlite_api, text.replace("01/02/2026", "7"))
    reply = problem(numbered, 422, "missing_column", "round_column")
    assert [each["role"] for each in reply["files"][0]["columns"]] == ["unused", "price", "demand"]
    problem(send(sqlite_api, text, round_column="When"), 422, "ambiguous_dates", "date_order")
    reply = problem(send(sqlite_api, CLEAN.replace("1555.90", "ask")), 422, "bad_file")
    assert reply["cause"] == "Line 4, column 'Price': 'ask' is not a number."
    assert stored(sqlite_api) == []
    ok(send(sqlite_api, text, round_column="When", date_order="dmy"))
    assert stored(sqlite_api)[0]["round"] == "2026-02-01"


def test_a_conflict_late_in_a_file_undoes_all_of_it(api, monkeypatch):
    monkeypatch.setattr(held, "BLOCK_SIZE", 1)
    create(api, competitors=[])
    ok(api.post("/observe", json={"round": "2025-10-22", "price": 1555.9, "demand": 4}), 201)
    reply = problem(send(api, CLEAN, add_names=True), 409, "conflicting_observation", "overwrite")
    assert "2025-10-22" in reply["cause"]
    assert (len(stored(api)), settings_of(api)["competitors"]) == (1, [])
    assert counts(send(api, CLEAN, overwrite=True)) == (2, 1, 0)
    assert stored(api)[2]["demand"] == 0


def test_a_second_file_completes_the_stored_rounds(api):
    create(api)
    problem(send(api, TRACKER), 422, "nothing_to_join")
    ok(send(api, SALES))
    response = send(api, TRACKER)
    assert counts(response) == (0, 2, 0)
    assert "1 round with no sales" in response.json()["notes"][-1]
    assert counts(send(api, SALES)) == (0, 0, 3)
    assert counts(send(api, TRACKER)) == (0, 0, 2)
    assert [each["competitor_prices"].get("North") for each in stored(api)] == [1390, 1395, None]
    problem(send(api, TRACKER.replace("1395", "1396")), 409)


def test_a_file_with_no_sold_out_column_leaves_the_flag_alone(sqlite_api):
    create(sqlite_api)
    ok(send(sqlite_api, "Round,Price,Units,Sold out\n1,1000,3,yes\n"))
    assert counts(send(sqlite_api, "Round,Price,Units\n1,1000,3\n")) == (0, 0, 1)
    assert stored(sqlite_api)[0]["sold_out"] is True


def test_rounds_of_the_other_kind_are_refused(sqlite_api):
    stock(sqlite_api, 2)
    assert send(sqlite_api, SALES).status_code in (409, 422)
    assert len(stored(sqlite_api)) == 2


def test_a_newcomer_gets_products_and_competitors_from_the_file(api):
    problem(send(api, CATALOGUE), 404, "unknown_product")
    problem(send(api, SALES, product="mug"), 404, "unknown_product")
    report = ok(send(api, CATALOGUE, new_products="create"))
    assert [(p["product"], p["created"], p["rounds"]) for p in report["products"]] == [
        ("mug", True, 2),
        ("bowl", True, 1),
    ]
    mug, bowl = settings_of(api, "mug"), settings_of(api, "bowl")
    assert (mug["price_min"], mug["price_max"], mug["competitors"]) == (3.8, 6.2, ["West"])
    assert (bowl["price_min"], bowl["price_max"], bowl["competitors"]) == (6.8, 11.2, [])
    assert (mug["group"], mug["tick"]) == ("shop", 0.1)
    ok(send(api, "Round,Price,Units\n1,4,1\n2,5,1\n", new_products="create"))
    alone = settings_of(api)
    assert (alone["price_min"], alone["price_max"], alone["group"]) == (4, 5, None)


def test_competitors_are_added_only_on_request_and_only_up_to_the_limit(sqlite_api):
    create(sqlite_api, competitors=["Süd"], unit_cost=500)
    ok(send(sqlite_api, SALES))
    problem(send(sqlite_api, TRACKER), 422)
    ok(send(sqlite_api, TRACKER, add_names=True))
    settings = settings_of(sqlite_api)
    assert (settings["competitors"], settings["unit_cost"]) == (["Süd", "north"], 500)
    crowd = "date,competitor,price\n" + "".join(f"2025-10-20,c{n},1000\n" for n in range(99))
    assert "limit of 100" in problem(send(sqlite_api, crowd, add_names=True), 422)["cause"]


def test_export_then_import_gives_the_same_history_and_the_same_price(api):
    stock(api, 40, "=mug", context=["@promo"])
    extra = {"round": 50, "price": 0, "demand": -0.125, "sold_out": True, "context": {"@promo": 1}}
    extra |= {"product": "=mug", "competitor_prices": {"rival": 0}}
    ok(api.post("/observe", json=extra), 201)
    settings = settings_of(api, "=mug") | {"competitors": ["+new"], "seed": 7}
    ok(api.put("/products/=mug", json=settings))
    history, price = stored(api, "=mug"), ok(api.get("/price?product==mug"))["price"]

    exported = api.get("/export", params={"product": "=mug"})
    assert exported.headers["content-type"] == "text/csv; charset=utf-8"
    assert exported.text.splitlines()[-1] == "'=mug,50,0,-0.125,true,,0,1"
    assert counts(send(api, exported.content)) == (0, 0, 41)
    ok(api.delete("/products/=mug"), 204)
    ok(api.put("/products/=mug", json=settings), 201)
    assert counts(send(api, exported.content)) == (41, 0, 0)
    assert stored(api, "=mug") == history
    assert ok(api.get("/price?product==mug"))["price"] == price


def test_a_whole_catalogue_exports_as_one_file(sqlite_api):
    ok(send(sqlite_api, CATALOGUE, new_products="create"))
    ok(send(sqlite_api, SALES, new_products="create"))
    exported = sqlite_api.get("/export", params={"all_products": True})
    assert counts(send(sqlite_api, exported.content)) == (0, 0, 6)
    problem(sqlite_api.get("/export", params={"product": "cup"}), 404)


@pytest.mark.parametrize(
    ("request_options", "field"),
    [
        ({"files": {"file": ("sales.csv", SALES)}}, "body"),
        ({"data": {"Date,Price,Units": ""}}, "body"),
        ({"content": SALES, "params": {"dryrun": True}}, "dryrun"),
        ({"content": SALES, "params": {"encoding": "hex"}}, "encoding"),
        ({"content": SALES, "params": {"date_order": "myd"}}, "date_order"),
    ],
)
def test_a_mistaken_request_names_its_fault(sqlite_api, request_options, field):
    create(sqlite_api)
    problem(sqlite_api.post("/import", **request_options), 422, field=field)
    assert stored(sqlite_api) == []


def test_the_documented_example_imports(sqlite_api):
    stock(sqlite_api, 2)
    operation = ok(sqlite_api.get("/openapi.json"))["paths"]["/import"]["post"]
    assert {"404", "409", "413", "422"} <= operation["responses"].keys()
    example = operation["requestBody"]["content"]["text/csv"]["example"]
    assert counts(send(sqlite_api, example)) == (2, 0, 0)


def test_a_server_under_a_memory_cap_refuses_oversized_files_and_goes_on(launch, tmp_path):
    resource = pytest.importorskip("resource")
    if not hasattr(resource, "prlimit"):
        pytest.skip("needs Linux's limit on another process's memory")
    server = launch("serve", "--database", tmp_path / "shop.db")
    with server.http() as http:
        create(http)
        ok(send(http, SALES))
        cap = psutil.Process(server.process.pid).memory_info().data + 500_000_000
        resource.prlimit(server.process.pid, resource.RLIMIT_DATA, (cap, cap))

        corners = '<row><c r="A1"><v>1</v></c></row><row><c r="XFD1048576"><v>1</v></c></row>'
        problem(send(http, raw_workbook(corners)), 413, "too_large")
        reply = problem(send(http, gzip.compress(bytes(10**7)) * 100), 413, "too_large")
        assert "100 MB once unpacked" in reply["cause"]
        reply = problem(send(http, (bytes(10**6) for _ in range(101))), 413, "too_large")
        assert "100 MB" in reply["cause"]
        assert counts(send(http, SALES)) == (0, 0, 3)


@pytest.mark.parametrize(("value", "style"), [(4006381333931, "[h]:mm:ss"), (-1e12, "yyyy-mm-dd")])
def test_an_odd_workbook_is_read_or_refused_but_is_no_server_error(sqlite_api, value, style):
    create(sqlite_api)
    reply = send(sqlite_api, odd_workbook(value, style))
    if reply.is_success:  # A later Calamine may cope.
        assert stored(sqlite_api)[0]["price"] == 1000
    else:
        assert "CSV" in problem(reply, 422, "bad_file")["remedy"]


def test_a_competitor_that_is_out_of_stock_is_stored_and_exported_as_unavailable(api):
    create(api)
    ok(send(api, CLEAN.replace("1390.00,\n", "1390.00,Out of stock\n")))
    history = stored(api)
    assert [each["unavailable"] for each in history] == [[], ["Süd"], []]
    exported = api.get("/export").content
    problem(send(api, CLEAN.replace("1390.00,\n", "1390.00,1500\n")), 409)
    assert counts(send(api, CLEAN)) == (0, 0, 3)
    ok(api.delete("/products/default"), 204)
    create(api)
    ok(send(api, exported))
    assert stored(api) == history
