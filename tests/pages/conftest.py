"""Every test drives real Chromium against real servers, and fails on anything in the console."""

from urllib.parse import quote

import pytest
from playwright.sync_api import expect

from tests.pages.support import DESKTOP, NoChromiumError, Watch, chromium, path_of
from tests.support.needs import lacking
from tests.support.servers import Server

expect.set_options(timeout=30_000)


# Not for the session: Playwright keeps an event loop running, which other tests would trip over.
@pytest.fixture(scope="module")
def browser():
    try:
        with chromium() as browser:
            yield browser
    except NoChromiumError as error:
        lacking(str(error))


@pytest.fixture
def watch():
    return Watch()


@pytest.fixture
def page(browser, watch):
    with browser.new_context(viewport=DESKTOP) as context:
        page = context.new_page()
        watch.attach(page)
        yield page
    assert watch.complaints == []


@pytest.fixture(scope="session")
def shared_seller(tmp_path_factory):
    with Server("serve", folder=tmp_path_factory.mktemp("seller")) as server:
        yield server


@pytest.fixture
def shop(shared_seller):
    """An HTTP client of a seller with no products."""
    with shared_seller.http() as http:
        for item in http.get("/products", params={"limit": 1000}).json()["items"]:
            http.delete(path_of(item["product"])).raise_for_status()
        for item in http.get("/promotions").json()["items"]:
            http.delete(f"/promotions/{quote(item['name'], safe='')}").raise_for_status()
        yield http
