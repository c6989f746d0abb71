"""The public surface as a sorted list of lines, so that a loss is a missing line."""

import dataclasses
import inspect
import tempfile
from pathlib import Path

from pydantic import BaseModel
from typer.main import get_command

import nashprice
import nashprice_client
from nashprice import lab
from nashprice.cli.main import app
from tests.board.support import serve_board
from tests.seller.support import ok, open_api


def surface():
    with tempfile.TemporaryDirectory() as folder:
        with open_api(str(Path(folder, "seller.db"))) as api:
            seller = ok(api.get("/openapi.json"))
        with serve_board(Path(folder, "board.db")) as served, served.http() as http:
            board = ok(http.get("/openapi.json"))
    lines = [*_routes("seller", seller), *_routes("board", board), *_commands()]
    for module in (nashprice, lab, nashprice_client, nashprice_client.models):
        lines += _exports(module)
    lines += [f"market {name}" for name in lab.MARKET_NAMES]
    lines += [f"policy {name}" for name in lab.POLICY_NAMES]
    return sorted(set(lines))


def _routes(server, document):
    for path, operations in document["paths"].items():
        for method, operation in operations.items():
            route = f"{server} {method.upper()} {path}"
            yield route
            yield from (f"{route} ?{each['name']}" for each in operation.get("parameters", ()))
            replies = [reply for code, reply in operation["responses"].items() if code < "300"]
            for way, parts in (("takes", [operation.get("requestBody", {})]), ("gives", replies)):
                for part in parts:
                    schema = part.get("content", {}).get("application/json", {}).get("schema", {})
                    yield from (f"{route} {way} {each}" for each in _fields(schema, document))


def _fields(schema, document, prefix=""):
    if "$ref" in schema:
        schema = document["components"]["schemas"][schema["$ref"].rpartition("/")[2]]
    inner = [*schema.get("anyOf", ()), schema.get("items"), schema.get("additionalProperties")]
    for each in inner:
        if isinstance(each, dict):
            yield from _fields(each, document, prefix)
    yield from (f"{prefix}{value}" for value in schema.get("enum", ()))
    for name, field in schema.get("properties", {}).items():
        yield prefix + name
        yield from _fields(field, document, f"{prefix}{name}.")


def _commands():
    for name, command in get_command(app).commands.items():
        for parameter in command.params:
            for word in filter(None, [*parameter.opts, parameter.envvar]):
                yield f"nashprice {name} {word}"


def _exports(module):
    for name in module.__all__:
        value, full = getattr(module, name), f"{module.__name__}.{name}"
        yield full
        if inspect.isfunction(value):
            yield from _parameters(full, value)
        elif inspect.isclass(value):
            yield from _members(full, value)


def _members(full, kind):
    if issubclass(kind, BaseModel):
        yield from (f"{full}.{name}" for name in kind.model_fields)
        return
    if issubclass(kind, dict):
        yield from (f"{full}.{name}" for name in kind.__annotations__)
        return
    if dataclasses.is_dataclass(kind):
        yield from (f"{full}.{field.name}" for field in dataclasses.fields(kind))
    for name, member in inspect.getmembers(kind):
        if name == "__init__" or not (name.startswith("_") or hasattr(Exception, name)):
            yield f"{full}.{name}"
            if inspect.isfunction(member):
                yield from _parameters(f"{full}.{name}", member)


def _parameters(full, function):
    """With its place, for one that a caller may pass by position."""
    for place, each in enumerate(inspect.signature(function).parameters.values()):
        is_placed = each.kind in (each.POSITIONAL_ONLY, each.POSITIONAL_OR_KEYWORD)
        yield f"{full}({each.name} at {place})" if is_placed else f"{full}({each.name})"
