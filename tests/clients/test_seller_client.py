"""Both seller clients against a real server, and their retries against a failing network."""

import asyncio
import inspect
import re
import subprocess
import sys
from datetime import date
from decimal import Decimal

import httpx
import numpy as np
import pytest

import nashprice_client as clients
from nashprice_client import AsyncSellerClient, SellerClient, _calls
from tests.seller.support import SETTINGS, mean_demand, sales
from tests.support.servers import Server


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server("serve", folder=tmp_path_factory.mktemp("s"), env={"NASHPRICE_API_KEY": "k"}) as it:
        yield it


class Awaited:
    """Runs an async client's methods to their end, so that one test serves both clients."""

    def __init__(self, runner, client):
        self._runner, self._client = runner, client

    def __getattr__(self, name):
        method = getattr(self._client, "aclose" if name == "close" else name)
        return lambda *args, **kwargs: self._runner.run(method(*args, **kwargs))


@pytest.fixture(params=["sync", "async"])
def connect(request, server, monkeypatch):
    monkeypatch.setattr(_calls, "_FIRST_PAUSE", 0.001)
    opened = []

    def make(key="k", **options):
        if request.param == "sync":
            opened.append(SellerClient(server.url, key, **options))
        else:
            opened.append(Awaited(runner, AsyncSellerClient(server.url, key, **options)))
        return opened[-1]

    with asyncio.Runner() as runner:
        yield make
        for client in opened:
            client.close()


def test_the_client_covers_every_route(connect, server):
    called, name = set(), "../Café / 50%?"

    def note(request):
        path = request.url.path.replace(name, "{product}").replace("/7", "/{round}")
        path = re.sub(r"/proposals/[^/]+", "/proposals/{id}", path)
        called.add((request.method, path.replace("/promotions/{product}", "/promotions/{name}")))

    client = connect(transport=Relay(before=note))
    assert client.put_product(name, **SETTINGS).settings["unit_cost"] == 8
    assert client.observe(name, **sales(1)[0]).created
    assert client.observe_batch({**row, "product": name} for row in sales(40)).created == 39
    assert client.correct_observation(name, round=7, price=15, demand=70).observations == 40
    client.delete_observation(name, round=7)
    assert client.product(name).observations == client.sample(name, size=2).observations == 39
    assert [each.round for each in client.observations(name, after=5, limit=2).items] == [6, 8]
    assert client.refit(name) == client.estimate(name)
    quote = client.price(name)
    assert [quote] == [client.preview_price(name)] == client.price_batch([{"product": name}])
    assert client.quotes(name).items[0].price == client.products(search="cafe").items[0].price
    (prediction,) = client.predict(
        name, scenarios=[{"price": 18, "competitor_prices": {"rival": 20}}]
    )
    assert prediction.expected_demand == pytest.approx(mean_demand(18, 20), rel=0.05)
    assert client.import_file(client.export_csv(name), product=name, dry_run=True).unchanged == 39
    client.import_file(b"round,price,demand\n45,20,50\n", product=name)
    assert client.undo_import().removed == 1
    lines = client.price_list(only=[name], dry_run=True).items
    assert [each.product for each in lines if each.quoted] == [name]
    assert client.price_list_csv(dry_run=True).decode("utf-8-sig").startswith("product,group,")
    assert "nashprice_fit_seconds" in client.metrics()
    assert client.change_products({"fee_rate": 0.1}, products=[name]).changed == 1
    assert client.change_products({"unit_cost": 9}, products=[name], since=5).changed == 1
    with pytest.raises(clients.InvalidRequestError, match="since"):
        client.put_product(name, since=500, **SETTINGS)
    assert client.impact(product=name).verdict == "no_data"
    sale = client.put_promotion(name, start=3, end=5, products=name)
    assert (sale.end, sale.products) == (5, [name])
    assert [sale] == [client.promotion(name)] == client.promotions().items
    client.delete_promotion(name)
    assert client.put_products({name: SETTINGS}, since=5).changed == 1
    assert client.changes(product=name, kind="settings", limit=1).items[0].round == 5
    draft = client.create_proposal(only=[name])
    assert client.proposal(draft.id) == draft
    assert client.proposals(state="draft").items[0].id == draft.id
    assert client.approve_proposal(draft.id, prices={name: 21}).items[0].new_price == 21
    assert client.undo_proposal(draft.id).state == "undone"
    client.health()
    client.ready()
    client.delete_product(name)
    with server.http() as http:
        paths = http.get("/openapi.json").json()["paths"]
    assert called == {(method.upper(), path) for path in paths for method in paths[path]}


def test_a_partial_batch_and_one_rounds_quotes_go_through_the_client(connect):
    client, day = connect(), date(2031, 5, 6)
    assert client.put_products({"cup": SETTINGS, "jug": SETTINGS}).created == 2
    reply = client.partial_price_batch({"product": n, "round": day} for n in ("cup", "pot", "jug"))
    assert [(each.position, each.code) for each in reply.errors] == [(1, "unknown_product")]
    logged = client.quotes(all_products=True, round=day).items
    assert {q.product: q.price for q in logged} == {q.product: q.price for q in reply.quotes}
    client.delete_product("cup")
    client.delete_product("jug")


def test_each_task_acts_in_its_own_name(server):
    async def create(client, actor):
        with clients.acting_as(actor):
            await asyncio.sleep(0)  # The other task names itself meanwhile.
            await client.put_product(actor, **SETTINGS)
        await client.delete_product(actor)
        return [each.actor for each in (await client.changes(product=actor)).items]

    async def both():
        async with AsyncSellerClient(server.url, "k") as client:
            return await asyncio.gather(create(client, "Zoë"), create(client, "李"))

    assert asyncio.run(both()) == [[None, "Zoë"], [None, "李"]]
    with pytest.raises(clients.ClientError, match="control"), clients.acting_as("a\nb"):
        pass


def test_dates_decimals_and_numpy_numbers_go_as_they_should(connect):
    client = connect()
    client.put_product("..", **SETTINGS)
    client.observe("..", round=date(2024, 2, 28), price=Decimal("19.90"), demand=np.int64(3))
    (stored,) = client.observations("..").items
    assert (stored.price, stored.demand, client.price("..").round) == (19.9, 3, date(2024, 2, 29))
    client.delete_product("..")


def test_unavailable_competitors_and_the_impact_report_go_through_the_client(connect):
    client, first, second = connect(), date(2024, 2, 28), date(2024, 2, 29)
    client.put_product("urn", **SETTINGS, group="a & b", base_price=20)
    quote = client.price("urn", round=first, unavailable=["rival"])
    assert "competitor_unavailable" in [each.code for each in quote.reasons]
    client.observe("urn", round=first, price=20, demand=3, unavailable=["rival"])
    receipt = client.observe("urn", round=second, price=21, demand=2)
    assert receipt.warnings == []
    assert client.observations("urn").items[0].unavailable == ["rival"]

    report = client.impact(group="a & b")
    assert (report.since, report.until, report.profit) == (first, second, 3 * 12 + 2 * 13)
    assert client.impact(product="urn", since=second).profit == 2 * 13
    assert client.impact(product="urn", until=first, basis="model").profit == 3 * 12
    assert client.impact(product="urn", holdout=0.3).holdout.share == 0.3
    with pytest.raises(clients.NotFoundError, match="glass"):
        client.impact(group="glass")
    client.delete_product("urn")


def test_errors_are_typed_and_carry_the_problem(connect):
    with pytest.raises(clients.AuthError):
        connect("wrong").products()
    with pytest.raises(clients.NotFoundError):
        connect().delete_product("absent")
    with pytest.raises(clients.InvalidRequestError, match="finite") as caught:
        connect().observe(round=0, price=float("nan"), demand=1)
    assert (caught.value.status, caught.value.field) == (422, "price")
    assert caught.value.request_id


class Relay(httpx.BaseTransport, httpx.AsyncBaseTransport):
    """Passes requests to the server, and may lose the first reply to each."""

    def __init__(self, before=lambda request: None, lossy=False):
        self._before, self._lossy, self._lost = before, lossy, False

    def handle_request(self, request):
        self._before(request)
        with httpx.HTTPTransport() as network:
            response = network.handle_request(request)
            content = response.read()
        self._lost = self._lossy and not self._lost
        if self._lost:
            raise httpx.ReadTimeout("lost")
        return httpx.Response(response.status_code, headers=response.headers, content=content)

    async def handle_async_request(self, request):
        return self.handle_request(request)


def test_a_write_whose_reply_is_lost_happens_once(connect):
    client = connect(transport=Relay(lossy=True))
    client.put_product("lossy", **SETTINGS)
    assert client.observe("lossy", **sales(1)[0]).observations == 1
    client.price("lossy")
    assert len(client.quotes("lossy").items) == 1
    client.delete_product("lossy")
    with pytest.raises(clients.NotFoundError):
        connect().product("lossy")


@pytest.mark.parametrize(
    ("status", "error", "attempts"),
    [
        (503, clients.UnavailableError, 3),
        (409, clients.ConflictError, 1),
        (500, clients.ApiError, 1),
        (200, clients.TransportError, 1),
        (None, clients.TransportError, 3),
    ],
)
def test_only_what_may_pass_is_retried(connect, status, error, attempts):
    def answer(request):
        seen.append(request.extensions["timeout"]["read"])
        if status is None:
            raise httpx.ConnectError("refused")
        return httpx.Response(status, text="<html>a proxy's page</html>")

    seen = []
    with pytest.raises(error):
        connect(transport=httpx.MockTransport(answer), retries=2, timeout=7).price()
    assert seen == [7] * attempts


def test_retry_after_is_honoured_within_reason():
    def pause(asked):
        return _calls.pause_after(httpx.Response(503, headers={"Retry-After": asked}), 0, 3)

    assert (pause("2"), pause("86400")) == (2, 10)
    assert pause("Tue, 01 Jan 2030 00:00:00 GMT") < 1


def test_proxy_variables_are_ignored(connect, monkeypatch):
    monkeypatch.setenv("ALL_PROXY", "not-a-scheme://")
    monkeypatch.delenv("NO_PROXY", raising=False)
    assert connect().products(search="no such product").total == 0


def test_help_shows_each_methods_own_signature_and_words():
    with SellerClient("http://localhost") as client:
        assert next(iter(inspect.signature(client.observe).parameters)) == "product"
        assert "ConflictError" in client.observe.__doc__


def test_importing_the_clients_loads_neither_numpy_nor_the_service():
    check = "import sys, nashprice_client; print({'numpy', 'nashprice'} & sys.modules.keys())"
    assert subprocess.check_output([sys.executable, "-c", check], text=True).strip() == "set()"
