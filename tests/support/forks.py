"""Start `nashprice` in milliseconds, as a fork of a process that has done its imports.

Each fork is a real process with its own arguments, folder, environment and session. Importing
would otherwise take most of the suite's time.
"""

import multiprocessing
import os
import runpy
import signal
import subprocess
import sys
from multiprocessing import forkserver

_CONTEXT = multiprocessing.get_context("forkserver")
_IMPORTED = ("board.app", "cli.main", "lab", "recommend.advice", "seller.app", "web.server")
_LIBRARIES = ("sqlalchemy.dialects.postgresql.psycopg", "psycopg", "uvloop", "httptools")
forkserver.set_forkserver_preload([*(f"nashprice.{module}" for module in _IMPORTED), *_LIBRARIES])


class Fork:
    """`nashprice ARGUMENTS`, with as much of `subprocess.Popen` as the tests use."""

    def __init__(self, arguments, *, cwd, env, stdout, stderr):
        """`stdout` and `stderr` are paths, which it appends to."""
        self.args = arguments
        self._process = _CONTEXT.Process(target=_run, args=(arguments, cwd, env, stdout, stderr))
        self._process.start()
        self.pid = self._process.pid

    def poll(self):
        return self._process.exitcode

    def wait(self, timeout=None):
        self._process.join(timeout)
        if self.poll() is None:
            raise subprocess.TimeoutExpired(self.args, timeout)
        return self.poll()

    def terminate(self):
        self._process.terminate()

    def kill(self):
        self._process.kill()


def _run(arguments, cwd, env, stdout, stderr):
    os.setsid()
    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(env)
    signal.signal(signal.SIGINT, signal.default_int_handler)
    multiprocessing.set_start_method(None, force=True)
    for descriptor, path in ((1, stdout), (2, stderr)):
        os.dup2(os.open(path, os.O_WRONLY | os.O_APPEND | os.O_CREAT), descriptor)
    sys.argv[1:] = arguments
    runpy.run_module("nashprice", run_name="__main__")
