"""What `create_app` gives every server, tried on a small application of its own."""

import json
import logging
import re

import pytest
from fastapi import Request
from fastapi.testclient import TestClient

from nashprice import InputError
from nashprice.storage.database import Database
from nashprice.web.access import Access, Keys
from nashprice.web.app import create_app
from nashprice.web.logs import JsonFormatter
from nashprice.web.routing import new_router
from nashprice.web.server import listen


@pytest.fixture
def serve(tmp_path):
    router = new_router("test")

    @router.get("/things/{name}")
    def read(name: str):
        if name == "broken":
            raise KeyError("a private detail")
        return name

    @router.post("/write")
    @router.post("/ask", name="ask")
    async def write(request: Request):
        return len(await request.body())

    def build(**keys):
        app = create_app(
            title="test",
            description="",
            routers=[router],
            database=Database(str(tmp_path / "test.db")),
            access=Access(Keys(**keys), reading_posts={"/ask"}),
        )
        return TestClient(app, base_url="http://localhost:8000")

    return build


@pytest.mark.parametrize(
    ("authorization", "statuses"),
    [
        (b"Bearer full", [200, 200, 200, 200]),
        (b"bearer  full", [200, 200, 200, 200]),
        (b"Bearer look", [200, 200, 200, 403]),
        *[(bad, [401] * 4) for bad in (b"", b"Bearer", b"Bearer ful", b"full", b"Bearer \xc3\xa9")],
    ],
)
def test_each_key_opens_what_it_should(serve, authorization, statuses):
    api = serve(full="full", read_only="look")
    calls = [("GET", "/things/a"), ("GET", "/metrics"), ("POST", "/ask"), ("POST", "/write")]
    replies = [api.request(*call, headers={b"Authorization": authorization}) for call in calls]
    assert [reply.status_code for reply in replies] == statuses
    assert all("www-authenticate" in reply.headers for reply in replies if reply.status_code == 401)


def test_with_a_key_probes_and_docs_stay_open_under_any_name(serve):
    api = serve(full="full")
    for path in ("/health", "/ready", "/docs", "/openapi.json"):
        assert api.get(path, headers={"Host": "seller-1:8000"}).status_code == 200
    assert api.get("/things/a", headers={"Authorization": "Bearer "}).status_code == 401


@pytest.mark.parametrize(
    ("headers", "code"),
    [
        ({"Host": "127.0.0.1:8000"}, None),
        ({"Host": "[::1]:8000"}, None),
        ({"Origin": "http://localhost:8000"}, None),
        ({"Host": "shop.example"}, "foreign_host"),
        ({"Host": "localhost.example"}, "foreign_host"),
        ({"Host": "127.0.0.1.example"}, "foreign_host"),
        ({"Host": "["}, "foreign_host"),
        ({"Origin": "https://shop.example"}, "foreign_origin"),
        ({"Origin": "http://localhost:3000"}, "foreign_origin"),
        ({"Origin": "null"}, "foreign_origin"),
    ],
)
def test_with_no_key_only_local_names_and_own_pages_are_answered(serve, headers, code):
    reply = serve().post("/write", headers=headers)
    assert reply.status_code == (403 if code else 200)
    assert code is None or reply.json()["code"] == code


def test_with_no_key_only_loopback_is_bound():
    with pytest.raises(InputError, match="NASHPRICE_API_KEY"):
        listen("0.0.0.0", 0, protected=False)


@pytest.mark.parametrize(
    "keys", [{"read_only": "a"}, {"full": "a", "read_only": "a"}, {"full": "é"}, {"full": "a b"}]
)
def test_keys_that_could_not_work_are_refused(keys):
    with pytest.raises(InputError):
        Keys(**keys)


def test_the_size_limit_is_exact_whether_or_not_the_size_is_declared(serve):
    api, most = serve(), b" " * 10_000_000
    assert api.post("/write", content=most).json() == len(most)
    assert api.post("/write", content=most + b" ").status_code == 413
    assert api.post("/write", content=iter([most, b" "])).status_code == 413


def test_a_bug_is_a_problem_reply_whose_id_finds_the_traceback(serve, caplog):
    caplog.handler.setFormatter(JsonFormatter())
    with caplog.at_level(logging.INFO, "nashprice"):
        reply = serve().get("/things/broken", headers={"X-Request-ID": "order-17"})
    assert (reply.status_code, reply.json()["request_id"]) == (500, "order-17")
    assert "private" not in reply.text
    failure, request = map(json.loads, caplog.text.splitlines())
    assert "a private detail" in failure["traceback"]
    assert failure["request_id"] == request["request_id"] == reply.headers["x-request-id"]
    assert (request["route"], request["status"]) == ("/things/{name}", 500)


def test_a_request_id_that_is_not_plain_is_replaced(serve):
    reply = serve().get("/health", headers={"X-Request-ID": '"} {'})
    assert re.fullmatch("[0-9a-f]{16}", reply.headers["x-request-id"])


def test_requests_cannot_add_metric_series(serve):
    def series_after(names):
        for name in names:
            api.get(f"/things/{name}")
            api.get(f"/{name}")
            api.request(name.upper(), "/write")
        lines = api.get("/metrics").text.splitlines()
        return {line.rpartition(" ")[0] for line in lines if line.startswith("nashprice")}

    api = serve()
    api.get("/metrics")
    assert series_after(["one"]) == series_after(["two", "three"]) != set()


def test_the_docs_page_loads_nothing_from_elsewhere(serve):
    api = serve(full="full")
    page = api.get("/docs").text
    assets = re.findall(r'(?:src|href)="([^"]+)"', page)
    assert len(assets) == 3
    assert "://" not in page
    assert all(api.get(asset).status_code == 200 for asset in assets)


def test_the_probes_answer_head_without_a_key(serve):
    api = serve(full="full")
    assert [api.head(path).status_code for path in ("/health", "/ready")] == [200, 200]
