"""A server that can be killed many times a second.

`launch(..., program=RESPAWNING)` imports the servers once, then runs `nashprice ARGUMENTS` in a
fork, and in a new one each time that is killed. Forks share nothing but the imports.
"""

import importlib
import os
import runpy
import sys

import psutil

RESPAWNING = (sys.executable, "-P", __file__)


def crash(server):
    """SIGKILL the fork that is serving. The next one starts at once."""
    (serving,) = psutil.Process(server.process.pid).children()
    serving.kill()
    serving.wait()


if __name__ == "__main__":
    for module in ("board.app", "cli.main", "lab", "seller.app", "web.server"):
        importlib.import_module(f"nashprice.{module}")
    while os.fork():
        if not os.WIFSIGNALED(os.wait()[1]):
            sys.exit("The server exited by itself.")
    runpy.run_module("nashprice", run_name="__main__")
