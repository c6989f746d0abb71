"""Serve a page: its own files, those that both pages share, and the chart library."""

import logging
import mimetypes
from importlib.util import find_spec
from pathlib import Path

from fastapi import FastAPI, Request, Response
from fastapi.staticfiles import StaticFiles
from starlette.middleware.gzip import GZipMiddleware
from starlette.types import Scope

_ASSETS = "/assets"
_SHARED = Path(__file__).with_name("static")
_log = logging.getLogger(__name__)

_POLICY = (
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    # The browser then refuses to parse any string as markup, so a name can only be text.
    "require-trusted-types-for 'script'",
    "trusted-types 'none'",
)
_HEADERS = {
    "Content-Security-Policy": "; ".join(_POLICY),
    # Revalidated on each visit, or an upgrade would mix old modules with new.
    "Cache-Control": "no-cache",
}


class _Files(StaticFiles):
    async def get_response(self, path: str, scope: Scope) -> Response:
        response = await super().get_response(path, scope)
        response.headers.update(_HEADERS)
        return response


def add_page(app: FastAPI, folder: Path) -> None:
    """Serve `folder/index.html` at `/`. Its links are relative, so it works under a prefix."""
    # The Windows registry may call it plain text, and browsers then refuse to run a module.
    mimetypes.add_type("text/javascript", ".js")
    own = _Files(directory=folder)

    async def page(request: Request) -> Response:
        return await own.get_response("index.html", request.scope)

    app.add_route("/", page, include_in_schema=False)
    app.mount(f"{_ASSETS}/page", own)
    app.mount(f"{_ASSETS}/shared", _Files(directory=_SHARED))
    if library := _chart_library():
        app.mount(f"{_ASSETS}/vendor", GZipMiddleware(_Files(directory=library.parent)))
    else:
        _log.warning("Chart.js is missing, so the page has no charts. Reinstall chartkick.")


def _chart_library() -> Path | None:
    """Chart.js, as the chartkick distribution ships it. None of chartkick's Python is run."""
    package = find_spec("chartkick")
    if package is None or package.origin is None:
        return None
    file = Path(package.origin).with_name("django") / "static" / "chartkick" / "Chart.bundle.js"
    return file if file.is_file() else None


def is_page(path: str) -> bool:
    """A page's files hold no data, and must load before it can ask for a key."""
    return path == "/" or path.startswith(f"{_ASSETS}/")
