"""Read where a database is. No message repeats the location, which may hold a password."""

import re
from pathlib import Path
from urllib.parse import unquote

from sqlalchemy import URL, exc, make_url

from nashprice.errors import InputError

_FORMS = "Give a file's path, sqlite:///PATH or postgresql://USER:PASSWORD@HOST/NAME."
_NOT_A_PATH = re.compile(
    r"""^\W*(postgres|postgresql|sqlite|jdbc)(\+\w+)?:  # A URL that has lost a slash.
    | ^postgres(ql)?//
    | ^(?![a-z]:[/\\])[^/\\]*:.*@  # One that has lost its scheme.
    | (^|[\s;"'])(host|hostaddr|server|service|port|dbname|database|user|password)\s*=""",
    re.IGNORECASE | re.VERBOSE,
)
_SEVERAL_HOSTS = re.compile(r"(postgres[\w+]*://(?:[^?]*@)?)([^/?@]*,[^/?@]*)((?:[/?][^@]*)?)")
_HOST_AND_PORT = re.compile(r"(?:\[(.+)\]|([^:]+))(?::(\d+))?")


def parse_location(location: str) -> URL:
    if "://" not in location:
        if _NOT_A_PATH.search(location):
            raise unreadable()
        return _sqlite(location)
    try:
        url = _read_url(location.strip())  # A secret that is kept in a file ends with a newline.
    except (exc.ArgumentError, ValueError):
        raise unreadable() from None
    if url.get_backend_name() in ("postgres", "postgresql"):
        if "@" in f"{url.host}{url.database}":
            raise InputError("The database password holds an @.", "Write it as %40.")
        return url.set(drivername="postgresql+psycopg")
    return _sqlite(url.database if url.get_backend_name() == "sqlite" else None)


def unreadable() -> InputError:
    return InputError("The database URL cannot be read.", _FORMS, field="database")


def _read_url(text: str) -> URL:
    """SQLAlchemy takes several hosts only in the query, and PostgreSQL's tools before the path."""
    several = _SEVERAL_HOSTS.fullmatch(text)
    if not several:
        return make_url(text)
    hosts, ports = [], []
    for address in several[2].split(","):
        if not (parts := _HOST_AND_PORT.fullmatch(address)):
            raise ValueError
        hosts.append(unquote(parts[1] or parts[2]))
        ports.append(parts[3] or "5432")
    url = make_url(several[1] + several[3])
    return url.update_query_dict({"host": ",".join(hosts), "port": ",".join(ports)})


def _sqlite(path: str | None) -> URL:
    if not path or path == ":memory:":
        cause = "The database must be a SQLite file or PostgreSQL."
        raise InputError(cause, _FORMS, field="database")
    file = Path(path).expanduser().resolve()
    if not file.parent.is_dir():
        cause = f"The database's folder {file.parent} does not exist."
        raise InputError(cause, "Create it first.", field="database")
    return URL.create("sqlite", database=str(file))
