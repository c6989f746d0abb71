"""Files in and out: histories and price lists."""

import asyncio
import re
from collections.abc import Iterator
from contextlib import ExitStack, nullcontext
from tempfile import TemporaryFile
from typing import IO, Annotated, Any, Literal

from fastapi import APIRouter, Query, Request, Response
from fastapi.responses import StreamingResponse
from pydantic import Field

from nashprice.errors import InputError
from nashprice.files.errors import FileError
from nashprice.files.options import ImportOptions
from nashprice.files.sheets.sheet import Source
from nashprice.files.writing.repricing import ProductFile
from nashprice.seller.exporting import export_history
from nashprice.seller.importing.run import import_files
from nashprice.seller.importing.undoing import undo_import
from nashprice.seller.quoting.lists.options import PriceListOptions
from nashprice.seller.routes.common import ProductInQuery, Turns
from nashprice.seller.service import Seller
from nashprice.values import DEFAULT_PRODUCT
from nashprice.web.openapi import problems
from nashprice.web.problems import problem_reply
from nashprice.web.routing import json_reply, new_router
from nashprice_client.models import ImportReport, PriceList, UndoneImport

AllProducts = Annotated[bool, Query(description="Export every product, instead of one.")]

_BLOCK_BYTES = 1 << 16
_RAW_BODY = "Send the file itself as the body: curl --data-binary @sales.csv."
_IMPORT_BODY = {
    "required": True,
    "description": "CSV, TSV or a workbook; gzipped text; or a zip of text files. At most 100 MB.",
    "content": {
        "text/csv": {
            "schema": {"type": "string"},
            "example": "Round,Price,Units sold,Rival\n20,19.50,42,21.00\n21,18.00,47,N/A\n",
        },
        "application/octet-stream": {"schema": {"type": "string", "format": "binary"}},
    },
}
_EXPORT_REPLY: dict[str, Any] = {
    "description": "A file that `POST /import` reads back exactly.",
    "content": {
        "text/csv": {
            "schema": {"type": "string"},
            "example": "product,round,price,demand,sold_out,competitor:rival\n"
            "default,20,19.5,42,false,21\n",
        }
    },
}
_PRICE_LIST_BODY = {
    "required": False,
    "description": "Your Shopify or WooCommerce product export, to have its prices replaced.",
    "content": {
        "text/csv": {
            "schema": {"type": "string"},
            "example": "Handle,Title,Variant SKU,Variant Price\nmug,Mug,default,19.50\n",
        },
        "application/octet-stream": {"schema": {"type": "string", "format": "binary"}},
    },
}
_PRICE_LIST_REPLY: dict[str, Any] = {"content": {"text/csv": {"schema": {"type": "string"}}}}


class PriceListQuery(PriceListOptions):
    format: Literal["json", "csv", "export"] | None = Field(
        None, description="By default `export` if one is sent, and otherwise `json`."
    )


def router(seller: Seller, turns: Turns) -> APIRouter:
    routes = new_router("files")
    # The limits bound the memory of one import, so a process runs one at a time.
    importing = asyncio.Lock()

    @routes.post(
        "/import",
        summary="Import a file of past sales or competitors' prices, all or nothing",
        response_model=ImportReport,
        responses=problems(404, 409),
        openapi_extra={"requestBody": _IMPORT_BODY},
    )
    async def import_file(request: Request, options: Annotated[ImportOptions, Query()]) -> Response:
        """Usual headers are recognised, and the options override them.

        A problem reply's `field` names the option that settles it, and its `files` holds the
        columns and first rows, as far as they were read.
        """
        source = Source("", await _raw_body(request))
        try:
            async with importing:
                return json_reply(await turns.run(None, import_files, seller, [source], options))
        except FileError as error:
            return problem_reply(error, 404 if error.code == "unknown_product" else None)

    @routes.post("/import/undo", summary="Take the last import back", responses=problems(404))
    async def undo_last_import() -> UndoneImport:
        """Its rounds, products, settings and stock. What was changed again since then stays."""
        async with importing:
            return await turns.run(None, undo_import, seller)

    @routes.get(
        "/export",
        summary="Download the history as CSV",
        response_class=StreamingResponse,
        responses={200: _EXPORT_REPLY, **problems(404)},
    )
    async def export(
        product: ProductInQuery = DEFAULT_PRODUCT, all_products: AllProducts = False
    ) -> Response:
        # Through a file, so that a slow download holds no transaction open.
        with ExitStack() as stack:
            file = stack.enter_context(TemporaryFile())
            await turns.run(None, export_history, seller, None if all_products else product, file)
            stack.pop_all()
        headers = {
            "Content-Disposition": 'attachment; filename="history.csv"',
            "Content-Length": str(file.tell()),
        }
        return StreamingResponse(_blocks(file), media_type="text/csv", headers=headers)

    @routes.post(
        "/price-list",
        summary="Quote every product, or a group, as a list to upload",
        response_model=PriceList,
        responses={200: _PRICE_LIST_REPLY, **problems(404)},
        openapi_extra={"requestBody": _PRICE_LIST_BODY},
    )
    async def price_list(request: Request, query: Annotated[PriceListQuery, Query()]) -> Response:
        """The quotes are logged, so that a later import knows which prices were tests.

        A product that keeps its price says why, and is not logged. A file comes with the codes of
        the list's `notes` in the header `X-Notes`, such as `carries_stock`.

        The read-only key may ask for a list only with `dry_run=true`.
        """
        body = await _raw_body(request)
        form = query.format or ("export" if body else "json")
        if form == "export" and not body:
            raise InputError("There is no export to put prices into.", _RAW_BODY, field="body")
        async with importing if body else nullcontext():
            return await turns.run(None, _price_list, seller, query, body, form)

    return routes


def _price_list(seller: Seller, options: PriceListOptions, body: bytes, form: str) -> Response:
    export = ProductFile(Source("", body), options.decimal) if body else None
    if form == "json":
        return json_reply(seller.price_lists.make(options, export))
    written: list[bytes] = []
    found = seller.price_lists.make(options, export, written.append, as_table=form == "csv")
    headers = {
        # The export keeps its own encoding, so no charset is claimed for it.
        "Content-Type": "text/csv" if form == "export" else "text/csv; charset=utf-8",
        "Content-Disposition": 'attachment; filename="prices.csv"',
    }
    if form == "export" and found.notes:
        headers["X-Notes"] = ", ".join(note.code for note in found.notes)
    return Response(written[-1], headers=headers)


async def _raw_body(request: Request) -> bytes:
    """Catch the two ways in which curl sends something other than the file."""
    content_type = request.headers.get("content-type", "")
    if content_type.startswith("multipart/"):
        raise InputError("The body is a multipart form.", _RAW_BODY, field="body")
    body = await request.body()
    if "urlencoded" in content_type and body and body.isascii() and not re.search(b"[\r\n]", body):
        raise InputError("The body has no line ends, which curl -d drops.", _RAW_BODY, field="body")
    return body


def _blocks(file: IO[bytes]) -> Iterator[bytes]:
    with file:
        file.seek(0)
        while block := file.read(_BLOCK_BYTES):
            yield block
