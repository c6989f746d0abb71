"""The OpenAPI document is complete, its examples work, and the service keeps to it."""

import subprocess
import sys

import pytest

from nashprice import pricing
from nashprice.pricing import results
from nashprice_client import models as replies
from tests.seller.support import ok, stock


def operations(api):
    for path, methods in ok(api.get("/openapi.json"))["paths"].items():
        for method, operation in methods.items():
            yield method.upper(), path, operation


def test_every_route_has_a_summary_and_its_error_replies(sqlite_api):
    for _, path, operation in operations(sqlite_api):
        assert operation["summary"].lower() != operation["operationId"].replace("_", " ")
        errors = {code: reply for code, reply in operation["responses"].items() if code >= "400"}
        assert ("401" in errors) == (path not in ("/health", "/ready"))
        assert {"422", "503"} <= errors.keys()
        assert all("application/problem+json" in reply["content"] for reply in errors.values())


def test_every_example_works(sqlite_api):
    """From an empty service, in the order of the page, but for deleting last."""
    found = list(operations(sqlite_api))
    deletions = [each for each in reversed(found) if each[0] == "DELETE"]
    for method, path, operation in [each for each in found if each[0] != "DELETE"] + deletions:
        given = {"path": {}, "query": {}}
        for parameter in operation.get("parameters", ()):
            if "examples" in parameter:
                given[parameter["in"]][parameter["name"]] = example(parameter)
        body = {}
        if "requestBody" in operation:
            kind, content = next(iter(operation["requestBody"]["content"].items()))
            body = {"json" if kind == "application/json" else "content": example(content)}
        url = path.format(**given["path"])
        reply = sqlite_api.request(method, url, params=given["query"], **body)
        assert reply.is_success, (method, path, reply.text)


def example(holder):
    return (
        holder["example"]
        if "example" in holder
        else next(iter(holder["examples"].values()))["value"]
    )


def test_the_replies_leave_out_nothing_that_pricing_says():
    for name in ("Estimate", "Prediction", "Elasticities", "FitQuality", "Theta", "LinkPoint"):
        assert (
            getattr(results, name).model_fields.keys() <= getattr(replies, name).model_fields.keys()
        )
    told = pricing.Quote.__dataclass_fields__.keys() - {"draw"}  # The draw is only stored.
    assert told <= replies.Quote.model_fields.keys()
    assert pricing.Settings.model_fields.keys() == {
        *replies.ProductSettings.__annotations__,
        "seed",
    }


@pytest.mark.slow
def test_schemathesis_finds_no_server_error_and_no_mismatch(launch, tmp_path):
    server = launch("serve", env={"NASHPRICE_API_KEY": "key"})
    with server.http("key") as http:
        stock(http, 40)
    # Left out: that every request which fits the schema succeeds. No schema can say that
    # price_min is below price_max, or that a competitor is known.
    checks = (
        "not_a_server_error,status_code_conformance,content_type_conformance,"
        "response_headers_conformance,response_schema_conformance,negative_data_rejection,"
        "ignored_auth"
    )
    command = [sys.executable, "-m", "schemathesis.cli", "run", f"{server.url}/openapi.json"]
    command += ["--header", "Authorization: Bearer key", "--checks", checks, "--seed", "1"]
    command += ["--max-examples", "15", "--suppress-health-check", "all", "--no-color"]
    command += ["--request-timeout", "120"]  # It tries batches of the largest size.
    # Also left out: a partial batch, which is meant to answer 200 to items that break the schema.
    (tmp_path / "schemathesis.toml").write_text('[parameters]\n"query.partial" = "false"\n')
    # Deleting goes last, so that the other routes meet a fitted product.
    for selection in ("--exclude-method", "--include-method"):
        arguments = [*command, "--phases", "examples,coverage,fuzzing", selection, "DELETE"]
        run = subprocess.run(arguments, cwd=tmp_path, capture_output=True, text=True)
        assert run.returncode == 0, run.stdout + run.stderr
    assert '"level": "error"' not in server.log
