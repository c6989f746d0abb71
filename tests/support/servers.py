"""Real `nashprice` processes on free loopback ports."""

import os
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import httpx

from tests.support.forks import Fork

NASHPRICE = (sys.executable, "-m", "nashprice")


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def http_client(url, headers=None):
    # The servers speak plain HTTP, and loading the certificates takes longer than most tests.
    return httpx.Client(base_url=url, headers=headers, timeout=60, trust_env=False, verify=False)


def clean_environment(**variables):
    inherited = {k: v for k, v in os.environ.items() if not k.startswith("NASHPRICE_")}
    return {**inherited, **variables}


def _start(arguments, *, program, cwd, env, stdout, stderr):
    """In a session of its own. With no `program` to run, it is a quick fork."""
    arguments, env = list(map(str, arguments)), clean_environment(**(env or {}))
    if program is None:
        return Fork(arguments, cwd=cwd, env=env, stdout=stdout, stderr=stderr)
    with stdout.open("a") as out, stderr.open("a") as err:
        return subprocess.Popen(
            [*program, *arguments], cwd=cwd, env=env, stdout=out, stderr=err, start_new_session=True
        )


def _kill(process):
    """With its workers. A fork that is just born has no session of its own yet."""
    if process.poll() is None:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.kill()
        process.wait()


def run_command(*arguments, env=None, cwd=None, program=None):
    """Run `nashprice ARGUMENTS` to its end. `program=NASHPRICE` starts a new interpreter."""
    with tempfile.TemporaryDirectory() as folder:
        out, err = Path(folder, "out"), Path(folder, "err")
        cwd = cwd or Path.cwd()
        process = _start(arguments, program=program, cwd=cwd, env=env, stdout=out, stderr=err)
        try:
            status = process.wait(120)
        finally:
            _kill(process)
        return subprocess.CompletedProcess(arguments, status, out.read_text(), err.read_text())


class Server:
    """`nashprice ARGUMENTS --port N`, run in `folder`. It keeps its port across restarts."""

    def __init__(self, *arguments, folder, env=None, program=None):
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.process = None
        self._arguments = [*arguments, "--port", self.port]
        self._options = {"program": program, "cwd": folder, "env": env}
        self._log = Path(folder, f"server-{self.port}.log")
        self._log.touch()

    @property
    def log(self):
        return self._log.read_text()

    def start(self, *, wait=True):
        self.process = _start(self._arguments, stdout=self._log, stderr=self._log, **self._options)
        return self.wait_until_ready() if wait else self

    def wait_until_ready(self, timeout=120):
        deadline = time.monotonic() + timeout
        with self.http() as http:
            while self.process.poll() is None and time.monotonic() < deadline:
                with suppress(httpx.TransportError):
                    if http.get("/ready").is_success:
                        return self
                time.sleep(0.02)
        self.kill()
        raise RuntimeError(f"The server did not become ready:\n{self.log}")

    def http(self, key=None):
        headers = {"Authorization": f"Bearer {key}"} if key else {}
        return http_client(self.url, headers)

    def stop(self):
        """SIGTERM, and wait for it to drain."""
        self.process.terminate()
        return self.process.wait(60)

    def kill(self):
        """SIGKILL, workers included."""
        if self.process:
            _kill(self.process)

    def crash(self):
        """SIGKILL, and start again without waiting."""
        self.kill()
        self.start(wait=False)

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        self.kill()
