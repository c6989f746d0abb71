"""The dashboard of a service that has keys."""

import re

import pytest
from playwright.sync_api import expect

from tests.pages.support import add_product, press, region, simulated_rounds, visit
from tests.support.servers import Server

FULL, READ_ONLY = "full-secret", "reading-secret"


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    keys = {"NASHPRICE_API_KEY": FULL, "NASHPRICE_READ_ONLY_KEY": READ_ONLY}
    with Server("serve", folder=tmp_path_factory.mktemp("keyed"), env=keys) as server:
        with server.http(FULL) as http:
            add_product(http, "beans", simulated_rounds(60))
        yield server


@pytest.fixture
def shop(server, page, watch):
    watch.allow(401)
    with server.http(FULL) as http:
        visit(page, http, "beans")
        yield http


def sign_in(page, key):
    expect(page.get_by_label("API key")).to_be_focused()
    page.keyboard.type(key)
    page.keyboard.press("Enter")


def test_the_key_is_asked_for_and_stays_out_of_addresses(page, shop, server, watch):
    sign_in(page, "wrong-secret")
    expect(page.get_by_role("alert")).to_contain_text("refused that key")
    sign_in(page, FULL)
    expect(region(page, "Price for")).to_be_visible()

    page.reload()
    with page.expect_download() as download:
        press(page, "Export")
    assert download.value.path().read_bytes() == shop.get("/export?product=beans").content
    lasting = page.context.storage_state()
    assert "secret" not in repr([watch.urls, page.url, page.content(), lasting, server.log])

    press(page, "Forget key")
    expect(page.get_by_label("API key")).to_be_visible()
    assert page.evaluate("sessionStorage.length") == 0
    assert "Northwind" not in page.content()


def test_a_read_only_key_can_look_and_ask_what_if_but_is_offered_no_change(page, shop):
    sign_in(page, READ_ONLY)
    expect(page.get_by_text("Read-only key", exact=True)).to_be_visible()
    page.get_by_label("Northwind", exact=True).fill("28")
    expect(region(page, "What if")).to_contain_text("Staying at")
    buttons = page.get_by_role("main").get_by_role("button")
    expect(buttons).to_have_text(["Refresh", "Export", "Reset"])
    page.get_by_role("link", name="All products").click()
    expect(page.get_by_role("heading", name="Your shop")).to_be_visible()
    expect(buttons.and_(page.locator(":not(th *, .concerns *)"))).to_have_text(["Previous", "Next"])
    expect(page.get_by_role("checkbox")).to_have_count(0)
    page.get_by_role("link", name="Price list", exact=True).click()
    expect(region(page, "Download")).to_contain_text("needs the full key")
    expect(page.get_by_role("row", name="beans")).to_be_visible()
    expect(page.get_by_role("button", name=re.compile("Download|Import"))).to_have_count(0)


def test_the_pages_own_routes_need_the_key_and_its_files_do_not(server):
    with server.http() as anyone, server.http(READ_ONLY) as reader:
        reads = [("GET", path) for path in ("access", "product", "catalogue", "names")]
        reads.append(("GET", "undeclared-sales"))
        for method, path in (*reads, ("POST", "what-if")):
            assert anyone.request(method, f"/dashboard/{path}?product=beans").status_code == 401
        assert reader.post("/dashboard/product?product=peas", json={}).status_code == 403
        assert reader.patch("/products", json={}).status_code == 403
        for path in ("/", "/assets/page/index.html", "/assets/vendor/Chart.bundle.js"):
            policy = anyone.get(path).raise_for_status().headers["content-security-policy"]
            assert "default-src 'none'" in policy
            assert "unsafe" not in policy
        assert anyone.get("/assets/page/%2E%2E/app.py").status_code == 404
