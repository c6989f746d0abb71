"""What a client concludes from failures, and what it lets slip."""

import traceback

import httpx
import pytest

from nashprice_client import ClientError, NotFoundError, SellerClient, _calls


def client_meeting(*outcomes, key=None):
    def answer(request):
        seen.append(request)
        if isinstance(outcome := outcomes[len(seen) - 1], int):
            return httpx.Response(outcome)
        raise outcome("failed")

    seen = []
    return SellerClient("http://localhost", key, transport=httpx.MockTransport(answer)), seen


@pytest.fixture(autouse=True)
def no_pauses(monkeypatch):
    monkeypatch.setattr(_calls, "_FIRST_PAUSE", 0)


@pytest.mark.parametrize("first", [503, 429, httpx.ConnectError, httpx.ConnectTimeout])
def test_a_delete_that_was_refused_and_then_finds_nothing_deleted_nothing(first):
    with pytest.raises(NotFoundError):
        client_meeting(first, 404)[0].delete_product("mug")


@pytest.mark.parametrize("first", [502, 504, httpx.ReadTimeout, httpx.RemoteProtocolError])
def test_a_delete_whose_reply_was_lost_may_have_done_it(first):
    client, seen = client_meeting(first, 503, 404)
    client.delete_product("mug")
    assert len(seen) == 3


def test_a_key_from_a_file_loses_its_newline():
    client, seen = client_meeting(200, key="hunter2\r\n")
    client.health()
    assert seen[0].headers["authorization"] == "Bearer hunter2"


@pytest.mark.parametrize("key", ["hunter2\nmore", "hunter2é", "hunter2\0"])
def test_a_key_that_cannot_be_sent_is_refused_without_being_quoted(key):
    with pytest.raises(ClientError, match="key") as caught:
        client_meeting(key=key)
    assert "hunter2" not in "".join(traceback.format_exception(caught.value))
