"""The pages behind a proxy that serves them under a path of its own."""

import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

from tests.seller.support import stock

PREFIX = "/shop/prices"


@pytest.fixture
def proxied(shop):
    class Proxy(BaseHTTPRequestHandler):
        def do_GET(self):
            if not self.path.startswith(f"{PREFIX}/"):
                return self.send_error(404)
            body = self.rfile.read(int(self.headers["Content-Length"] or 0))
            path, headers = self.path.removeprefix(PREFIX), {"Content-Type": "application/json"}
            reply = shop.request(self.command, path, content=body, headers=headers)
            self.send_response_only(reply.status_code)
            self.send_header("Content-Type", reply.headers["content-type"])
            self.end_headers()
            return self.wfile.write(reply.content)

        do_POST = do_GET

    with ThreadingHTTPServer(("127.0.0.1", 0), Proxy) as proxy:
        threading.Thread(target=proxy.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{proxy.server_port}{PREFIX}/"
        proxy.shutdown()


def test_the_dashboard_and_the_docs_stay_under_the_prefix(proxied, page, watch, shop):
    stock(shop, 40, "teapot")
    page.goto(proxied)
    page.get_by_role("link", name="teapot").click()
    expect(page.locator("canvas").first).to_be_visible()
    page.get_by_role("link", name="API", exact=True).click()
    page.get_by_text("Check that the process is alive").click()
    page.get_by_role("button", name="Try it out").click()
    with page.expect_response("**/health") as reply:
        page.get_by_role("button", name="Execute").click()
    assert (reply.value.url, reply.value.status) == (f"{proxied}health", 200)
    assert [url for url in watch.urls if url.startswith("http") and proxied not in url] == []
