"""A real PostgreSQL server, run from the programs that the machine has installed."""

import itertools
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import psycopg


class NoPostgresError(Exception):
    pass


def find_programs():
    """The folder of `initdb`. Debian and Red Hat keep it off the PATH, one for each version."""
    if on_path := shutil.which("initdb"):
        return Path(on_path).resolve().parent
    installed = [*Path("/usr/lib").glob("postgresql/*/bin/initdb")]
    installed += Path("/usr").glob("pgsql-*/bin/initdb")
    if not installed:
        raise NoPostgresError("PostgreSQL is not installed: `initdb` is not on the PATH")
    return max(installed).parent


class Postgres:
    """A private server on a Unix socket. Its data goes when it closes.

    Unless it is `durable` it never waits for the disk, which only a power cut could show.
    """

    def __init__(self, *, durable=False):
        self._programs = find_programs()
        self._numbers = itertools.count()
        self._options = f"-c listen_addresses= -c fsync={'on' if durable else 'off'}"
        # PostgreSQL refuses to run as root.
        self.user = "nobody" if os.geteuid() == 0 else None
        self.folder = Path(tempfile.mkdtemp(prefix="nashprice-pg-"))
        self.data = self.folder / "data"
        if self.user:
            shutil.chown(self.folder, self.user)
        self.run("initdb", self.data, "-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-sync")
        self.start()

    def url(self, name="postgres"):
        return f"postgresql://postgres:@/{name}?host={self.folder}"

    def new_database(self):
        """The URL of an empty database."""
        name = f"test_{next(self._numbers)}"
        with psycopg.connect(self.url(), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        return self.url(name)

    def run(self, program, *arguments):
        """Run one of PostgreSQL's programs as the server's user, and return what it printed."""
        command = [self._programs / program, *arguments]
        done = subprocess.run(
            command, user=self.user, cwd=self.folder, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    def start(self):
        options = f"{self._options} -k '{self.folder}'"
        self.run("pg_ctl", "start", "-D", self.data, "-l", self.folder / "log", "-o", options)

    def stop(self, mode="fast"):
        self.run("pg_ctl", "stop", "-D", self.data, "-m", mode)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        if (self.data / "postmaster.pid").exists():
            self.stop("immediate")
        shutil.rmtree(self.folder)
