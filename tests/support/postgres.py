"""A real PostgreSQL server, run from the programs that the machine has installed."""

import itertools
import os
import shutil
import subprocess
import tempfile
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
import psycopg
from psycopg.conninfo import conninfo_to_dict

from tests.support.waiting import eventually, is_alive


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


def sql(url, statement):
    """Run one statement, and return its rows if it has any."""
    with psycopg.connect(url, autocommit=True) as connection:
        cursor = connection.execute(statement)
        return cursor.fetchall() if cursor.description else None


def name_in(url):
    return conninfo_to_dict(url)["dbname"]


class Postgres:
    """A private server on a Unix socket. Its data goes when it closes.

    Unless it is `durable` it never waits for the disk, which only a power cut could show.
    """

    def __init__(self, *, durable=False, standby_of=None):
        self._programs = find_programs()
        self._numbers = itertools.count()
        self._options = f"-c listen_addresses= -c fsync={'on' if durable else 'off'}"
        # PostgreSQL refuses to run as root.
        self.user = "nobody" if os.geteuid() == 0 else None
        self.folder = Path(tempfile.mkdtemp(prefix="nashprice-pg-"))
        self.data = self.folder / "data"
        if self.user:
            shutil.chown(self.folder, self.user)
        options = ("-D", self.data, "-U", "postgres", "--no-sync")
        if standby_of:
            self.run("pg_basebackup", *options, "-h", standby_of.folder, "-R", "-c", "fast")
        else:
            self.run("initdb", *options, "-A", "trust", "-E", "UTF8")
        self.start()

    def url(self, name="postgres"):
        return f"postgresql://postgres:@/{name}?host={self.folder}"

    def new_database(self, copy_of=None):
        """The URL of an empty database, or of a copy of the one at another URL."""
        name = f"test_{next(self._numbers)}"
        template = name_in(copy_of) if copy_of else "template1"
        sql(self.url(), f"CREATE DATABASE {name} TEMPLATE {template}")
        return self.url(name)

    @contextmanager
    def passing_database(self, copy_of=None):
        """A new database that goes with the block, before its files have reached the disk."""
        url = self.new_database(copy_of)
        try:
            yield url
        finally:
            sql(self.url(), f"DROP DATABASE {name_in(url)} WITH (FORCE)")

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

    def promote(self):
        self.run("pg_ctl", "promote", "-D", self.data)

    @contextmanager
    def frozen(self):
        """SIGSTOP to each of this server's processes, until the block ends."""
        postmaster = psutil.Process(int((self.data / "postmaster.pid").read_text().split()[0]))
        postmaster.suspend()
        processes = [postmaster, *postmaster.children()]
        try:
            for process in processes:
                with suppress(psutil.NoSuchProcess):
                    process.suspend()
            yield
        finally:
            for process in processes:
                with suppress(psutil.NoSuchProcess):
                    process.resume()

    def kill(self):
        """SIGKILL to each of this server's processes."""
        lock = self.data / "postmaster.pid"
        postmaster = psutil.Process(int(lock.read_text().split()[0]))
        postmaster.suspend()  # So that it starts no more of them.
        processes = [postmaster, *postmaster.children()]
        for process in processes:
            with suppress(psutil.NoSuchProcess):
                process.kill()
        eventually(lambda: not any(map(is_alive, processes)))
        # Where nothing reaps orphans, PostgreSQL would take the dead owner of these for alive.
        for stale in (lock, *self.folder.glob(".s.PGSQL.*")):
            stale.unlink()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        if (self.data / "postmaster.pid").exists():
            self.stop("immediate")
        shutil.rmtree(self.folder)
