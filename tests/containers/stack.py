"""The project's compose files, run under a name and on ports of their own."""

import json
import os
import secrets
import shutil
import subprocess
from contextlib import ExitStack, contextmanager
from pathlib import Path

from tests.containers import standins
from tests.containers.standins import run
from tests.support.network import changing_network
from tests.support.servers import clean_environment, free_port

ROOT = Path(__file__).parents[2]
ENGINE = "a Docker engine"
SELLERS = ("seller-1", "seller-2", "seller-3")
SERVERS = ("board", *SELLERS)


def _works(*command):
    found = shutil.which(command[0])
    return found and subprocess.run(command, capture_output=True).returncode == 0


def compose_command():
    commands = (["docker", "compose"], ["docker-compose"])
    return next((command for command in commands if _works(*command, "version")), None)


def what_is_missing():
    if not _works("docker", "info"):
        return ENGINE
    if not compose_command():
        return "Docker Compose"
    if not (shutil.which("debootstrap") and os.geteuid() == 0 and standins.debian_source()):
        return "debootstrap, root, and Debian's packages"
    return None


class Stack:
    def __init__(self):
        self.name = f"nashprice-test-{secrets.token_hex(4)}"
        self.python_image, self.postgres_image = f"{self.name}-python", f"{self.name}-postgres"
        self.ports = {server: free_port() for server in SERVERS}
        self.keys = {server: secrets.token_hex(8) for server in SERVERS}
        self.tokens = {seller: secrets.token_hex(8) for seller in SELLERS}
        self.password = secrets.token_hex(8)
        self._command = [*compose_command(), "--project-name", self.name]

    def url(self, server):
        return f"http://127.0.0.1:{self.ports[server]}"

    def compose(self, *arguments, postgres=True):
        files = ["--file", "docker-compose.yml"]
        if postgres:
            files += ["--file", "docker-compose.postgres.yml"]
        return run(*self._command, *files, *arguments, cwd=ROOT, env=self._environment())

    def container(self, service):
        return self.compose("ps", "--all", "--quiet", service).strip()

    def inspect(self, service):
        return json.loads(run("docker", "inspect", self.container(service)))[0]

    def _environment(self):
        kinds = {"PORT": self.ports, "KEY": self.keys, "TOKEN": self.tokens}
        variables = {
            f"{server.upper().replace('-', '_')}_{kind}": str(value)
            for kind, values in kinds.items()
            for server, value in values.items()
        }
        return clean_environment(
            **variables,
            PYTHON_IMAGE=self.python_image,
            POSTGRES_IMAGE=self.postgres_image,
            POSTGRES_PASSWORD=self.password,
            PACE="0.05",
            DEADLINE="1",
            COMPOSE_HTTP_TIMEOUT="600",
        )


@contextmanager
def built_stack():
    """Everything that it makes is removed afterwards, but for the stand-ins' cache."""
    stack = Stack()
    with changing_network(), ExitStack() as cleanup:
        cleanup.callback(standins.remove, stack.python_image)
        cleanup.callback(standins.remove, stack.postgres_image)
        standins.build_python(stack.python_image)
        standins.build_postgres(stack.postgres_image)
        cleanup.callback(stack.compose, "down", "--volumes", "--timeout", "0")
        stack.compose("build", "--force-rm")
        yield stack
