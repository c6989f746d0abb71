"""A real PgBouncer in transaction mode, on a Unix socket beside a private PostgreSQL's."""

import os
import shutil
import subprocess
from contextlib import contextmanager

from tests.support.needs import lacking
from tests.support.postgres import name_in
from tests.support.waiting import eventually

_SETTINGS = """
[databases]
* = host={folder} user=postgres
[pgbouncer]
unix_socket_dir = {folder}
listen_port = 6432
auth_type = any
pool_mode = transaction
default_pool_size = 3
server_round_robin = 1
"""


@contextmanager
def pgbouncer(postgres, url):
    """Gives the URL of the same database through the pooler."""
    program = shutil.which("pgbouncer", path=f"{os.environ['PATH']}{os.pathsep}/usr/sbin")
    if not program:
        lacking("PgBouncer is not installed")
    settings, socket = postgres.folder / "pgbouncer.ini", postgres.folder / ".s.PGSQL.6432"
    settings.write_text(_SETTINGS.format(folder=postgres.folder))
    with subprocess.Popen([program, "-q", settings], user=postgres.user) as process:
        try:
            eventually(lambda: socket.exists() or process.poll() is not None)
            assert process.poll() is None
            yield f"{postgres.url(name_in(url))}&port=6432"
        finally:
            process.terminate()
