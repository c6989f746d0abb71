"""Bring a database's schema up to date, from the revisions in `migrations/<schema>`."""

from pathlib import Path
from typing import Literal

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection

import nashprice
from nashprice.errors import NashpriceError
from nashprice.storage.database import Database

Schema = Literal["seller", "board"]

_ADVISORY_LOCK = int.from_bytes(b"nashpric")


def migrate(database: Database, schema: Schema) -> tuple[str | None, str | None]:
    """Return the revisions before and after. Any number of processes may call this at once."""
    config = _config(schema)
    scripts = ScriptDirectory.from_config(config)
    with database.connect() as connection:
        before = _known_revision(connection, scripts, schema)
    if database.file:
        with database.sole_writer(), database.connect() as connection:
            connection.exec_driver_sql("PRAGMA journal_mode = WAL").all()
    head = scripts.get_current_head()
    if before != head:
        with database.write() as connection:
            if not database.file:
                connection.exec_driver_sql("SET LOCAL lock_timeout = 0")
                connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_ADVISORY_LOCK})")
            config.attributes.update(connection=connection, version_table=_version_table(schema))
            command.upgrade(config, "head")
    return before, head


def _known_revision(connection: Connection, scripts: ScriptDirectory, schema: Schema) -> str | None:
    context = MigrationContext.configure(connection, opts={"version_table": _version_table(schema)})
    revision = context.get_current_revision()
    if revision and revision not in {script.revision for script in scripts.walk_revisions()}:
        raise NashpriceError(
            f"The database has schema {revision!r}, from a newer nashprice than "
            f"{nashprice.__version__}. It was left untouched.",
            "Upgrade the package: pip install --upgrade nashprice.",
            code="newer_database",
        )
    return revision


def _version_table(schema: Schema) -> str:
    """One each, so that a board and a seller can share a database."""
    return f"alembic_version_{schema}"


def _config(schema: Schema) -> Config:
    package = Path(nashprice.__file__).parent
    in_wheel, in_checkout = package / "migrations", package.parents[1] / "migrations"
    folder = in_wheel if in_wheel.is_dir() else in_checkout
    config = Config()
    options = {
        "script_location": folder,
        "version_locations": folder / schema,
        "path_separator": "newline",
    }
    for name, value in options.items():
        config.set_main_option(name, str(value).replace("%", "%%"))
    return config
