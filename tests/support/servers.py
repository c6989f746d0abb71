"""Real `nashprice` processes on free loopback ports."""

import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import httpx

NASHPRICE = (sys.executable, "-m", "nashprice")


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def clean_environment(**variables):
    inherited = {k: v for k, v in os.environ.items() if not k.startswith("NASHPRICE_")}
    return {**inherited, **variables}


def run_command(*arguments, env=None, cwd=None):
    """Run `nashprice ARGUMENTS` to its end."""
    return subprocess.run(
        [*NASHPRICE, *map(str, arguments)],
        env=clean_environment(**(env or {})),
        cwd=cwd,
        capture_output=True,
        text=True,
        timeout=120,
    )


class Server:
    """`nashprice ARGUMENTS --port N`, run in `folder`. It keeps its port across restarts."""

    def __init__(self, *arguments, folder, env=None, program=NASHPRICE):
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.process = None
        self._command = [*program, *map(str, arguments), "--port", str(self.port)]
        self._folder = Path(folder)
        self._environment = clean_environment(**(env or {}))
        self._log = self._folder / f"server-{self.port}.log"

    @property
    def log(self):
        return self._log.read_text()

    def start(self, *, wait=True):
        with self._log.open("a") as log:
            self.process = subprocess.Popen(
                self._command,
                cwd=self._folder,
                env=self._environment,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )
        return self.wait_until_ready() if wait else self

    def wait_until_ready(self, timeout=120):
        deadline = time.monotonic() + timeout
        with self.http() as http:
            while self.process.poll() is None and time.monotonic() < deadline:
                with suppress(httpx.TransportError):
                    if http.get("/ready").is_success:
                        return self
                time.sleep(0.05)
        self.kill()
        raise RuntimeError(f"The server did not become ready:\n{self.log}")

    def http(self, key=None):
        headers = {"Authorization": f"Bearer {key}"} if key else {}
        return httpx.Client(base_url=self.url, headers=headers, timeout=60, trust_env=False)

    def stop(self):
        """SIGTERM, and wait for it to drain."""
        self.process.terminate()
        return self.process.wait(60)

    def kill(self):
        """SIGKILL, workers included."""
        if self.process and self.process.returncode is None:
            os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        self.kill()
