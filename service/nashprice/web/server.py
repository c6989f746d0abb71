"""Run an application under uvicorn until SIGTERM or Ctrl-C, then drain."""

import gc
import logging
import multiprocessing
import os
import signal
import socket
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial

import uvicorn
from fastapi import FastAPI
from uvicorn.supervisors import Multiprocess

from nashprice.errors import InputError, NashpriceError
from nashprice.hosts import is_loopback
from nashprice.web.logs import log_config
from nashprice.web.metrics import SHARED_FOLDER_VARIABLE

_GRACE_SECONDS = 3
_log = logging.getLogger(__name__)


def listen(host: str, port: int, *, protected: bool) -> socket.socket:
    """Claim the address. Only a server that is `protected` by a key may leave loopback."""
    if not protected and not is_loopback(host):
        raise InputError(
            f"With no key, the server listens only on loopback, not on {host!r}.",
            "Set NASHPRICE_API_KEY, or leave out --host.",
            field="host",
        )
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family, backlog=2048)
    except OSError as error:
        reason = (error.strerror or str(error)).partition(" (")[0]
        raise NashpriceError(
            f"Cannot listen on {host}:{port}: {reason}.", "Choose another --port or --host."
        ) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def run_server(
    build: Callable[[], FastAPI],
    listener: socket.socket,
    *,
    workers: int = 1,
    log_level: str = "info",
    drain_seconds: int = 25,
    on_stop: Callable[[], None] = lambda: None,
) -> None:
    """Each worker calls `build`, so for several it must pickle: use `functools.partial`.

    A single worker calls `on_stop` in its event loop before it drains, to end long polls.
    """
    config = uvicorn.Config(
        partial(_build_in_worker, build, supervised=workers > 1),
        factory=True,
        workers=workers,
        log_config=log_config(log_level),
        access_log=False,
        server_header=False,
        proxy_headers=False,
        ws="none",
        # Longer than clients and load balancers keep an idle connection, so that they close first.
        timeout_keep_alive=75,
        timeout_graceful_shutdown=drain_seconds,
        timeout_worker_healthcheck=60,
    )
    host, port = listener.getsockname()[:2]
    url = f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
    _log.info("listening on %s", url, extra={"fields": {"url": url, "workers": workers}})
    with listener, suppress(KeyboardInterrupt):
        if workers > 1:
            with tempfile.TemporaryDirectory(prefix="nashprice-metrics-") as folder:
                os.environ[SHARED_FOLDER_VARIABLE] = folder
                _Supervisor(config, sockets=[listener]).run()
            return
        # Uvicorn raises the signal again once it has drained. That is a clean stop.
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
        server = _Server(config, on_stop)
        server.run([listener])
        if not server.started:
            raise NashpriceError("The server could not start.", "See the log above.")


def _build_in_worker(build: Callable[[], FastAPI], *, supervised: bool) -> FastAPI:
    if supervised:
        threading.Thread(target=_stop_with_parent, daemon=True).start()
    app = build()
    # A full collection would otherwise stop every request to walk all the libraries' objects.
    gc.freeze()
    gc.set_threshold(20_000)  # A batch keeps all that it allocates, so frequent ones find nothing.
    # A request needs the interpreter back after each query, and a long fit gives it up only when
    # this interval ends. The default is 5 ms.
    sys.setswitchinterval(0.0005)
    return app


def _stop_with_parent() -> None:
    """An orphan would hold the port, and nobody would ever stop it."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os.kill(os.getpid(), signal.SIGTERM)


class _Supervisor(Multiprocess):
    def terminate_all(self) -> None:
        # While any process holds the socket, the system accepts connections that nobody will read.
        for listener in self.sockets:
            listener.close()
        super().terminate_all()

    def join_all(self) -> None:
        """A frozen worker never takes its signal, so it is killed once the time to drain is up."""
        deadline = time.monotonic() + (self.config.timeout_graceful_shutdown or 0) + _GRACE_SECONDS
        for worker in self.processes:
            worker.process.join(max(deadline - time.monotonic(), 0))
            if worker.process.is_alive():
                worker.process.kill()
        super().join_all()


class _Server(uvicorn.Server):
    def __init__(self, config: uvicorn.Config, on_stop: Callable[[], None]) -> None:
        super().__init__(config)
        self._on_stop = on_stop

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        self._on_stop()
        await super().shutdown(sockets)
