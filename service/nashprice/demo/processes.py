"""Servers that live in a temporary folder and never outlive the demo."""

import gc
import importlib
import json
import multiprocessing
import os
import runpy
import shutil
import sys
import tempfile
import threading
import time
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

from nashprice.errors import NashpriceError

_START_SECONDS = 300

# Importing takes most of a server's start. Where forking is safe, it is done once for them all.
_FORKS = sys.platform == "linux"
_SERVER_MODULES = ("nashprice.board.app", "nashprice.seller.app", "nashprice.web.server")
_CONTEXT: Any = multiprocessing.get_context("fork" if _FORKS else "spawn")


class Server:
    """`nashprice COMMAND`, with its own SQLite file, on a port that the system picks."""

    def __init__(
        self, name: str, folder: Path, command: str, options: Mapping[str, object]
    ) -> None:
        self.name = name
        self._log = folder / f"{name}.log"
        self._log.touch()
        options = {**options, "port": 0, "database": folder / f"{name}.db"}
        self._process = _CONTEXT.Process(target=_serve, args=(command, options, self._log))
        self._process.daemon = True
        self._process.start()

    def wait_for_url(self) -> str:
        give_up_at = time.monotonic() + _START_SECONDS
        while time.monotonic() < give_up_at:
            self.require_alive()
            for entry in self._log_entries():
                if "url" in entry:
                    return str(entry["url"])
            time.sleep(0.02)
        raise self.failure(f"did not start in {_START_SECONDS} seconds")

    def require_alive(self) -> None:
        if (status := self._process.exitcode) is not None:
            raise self.failure(f"stopped with exit status {status}")

    def failure(self, what: str) -> NashpriceError:
        complaints = [each["message"] for each in self._log_entries() if each["level"] != "info"]
        last_words = f"It last said: {complaints[-1]}" if complaints else ""
        return NashpriceError(f"The demo's {self.name} {what}.", last_words)

    def kill(self) -> None:
        """Its data is about to be thrown away, so there is nothing to drain."""
        self._process.kill()
        self._process.join()

    def _log_entries(self) -> Iterator[dict[str, Any]]:
        for line in self._log.read_text(errors="replace").splitlines():
            try:
                yield json.loads(line)
            except ValueError:  # A sentence from the command line, or the end of a traceback.
                yield {"level": "error", "message": line}


class Servers:
    def __init__(self, folder: Path, cleanup: ExitStack) -> None:
        self._folder = folder
        self._cleanup = cleanup
        self._started: list[Server] = []

    def start(self, name: str, command: str, **options: object) -> Server:
        server = Server(name, self._folder, command, options)
        self._cleanup.callback(server.kill)
        self._started.append(server)
        return server

    def require_alive(self) -> None:
        for server in self._started:
            server.require_alive()

    def stay(self) -> None:
        """Return only by an exception: Ctrl-C, or a server that stopped."""
        while True:
            self.require_alive()
            time.sleep(0.2)


@contextmanager
def temporary_servers() -> Iterator[Servers]:
    if _FORKS:
        _import_servers()
    with tempfile.TemporaryDirectory(prefix="nashprice-demo-") as folder, ExitStack() as cleanup:
        yield Servers(Path(folder), cleanup)


def _import_servers() -> None:
    # Imports make no garbage. A collector would only walk them, and in a fork, copy them too.
    gc.disable()
    for module in _SERVER_MODULES:
        importlib.import_module(module)
    gc.freeze()
    gc.enable()


def _serve(command: str, options: Mapping[str, object], log: Path) -> None:
    """Runs in the server's process."""
    if sys.platform != "win32":
        os.setsid()  # Ctrl-C then reaches only the demo, which ends its servers itself.
    threading.Thread(target=_exit_with_parent, args=[log.parent], daemon=True).start()
    with log.open("ab") as file:
        for descriptor in (1, 2):
            os.dup2(file.fileno(), descriptor)
    # The demo must never reach a database or board that the user's own settings name.
    for name in [name for name in os.environ if name.startswith("NASHPRICE_")]:
        del os.environ[name]
    os.environ.update({f"NASHPRICE_{name.upper()}": str(value) for name, value in options.items()})
    sys.argv[1:] = [command]
    runpy.run_module("nashprice", run_name="__main__")


def _exit_with_parent(folder: Path) -> None:
    """A demo that is killed cannot clean up, so its servers do."""
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    shutil.rmtree(folder, ignore_errors=True)
    os._exit(1)
