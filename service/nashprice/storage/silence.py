"""A PostgreSQL connection that gives up on a server that has gone silent.

A frozen server's kernel still acknowledges every packet, so no setting of TCP notices it, and its
own timeouts are frozen with it. Only the client can put a limit on such a wait.
"""

import time
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

import psycopg

T = TypeVar("T")

STATEMENT_SECONDS = 30.0
CHECK_SECONDS = 3.0
"""For a statement that takes no time, and only asks whether the server is there."""
UNHURRIED_SECONDS = 3600.0


class ImpatientConnection(psycopg.Connection[Any]):
    silence = STATEMENT_SECONDS
    """For how many seconds the server may send nothing while it is waited for."""

    @contextmanager
    def checking(self) -> Iterator[None]:
        before, self.silence = self.silence, CHECK_SECONDS
        try:
            yield
        finally:
            self.silence = before

    def wait(self, gen: Generator[Any, Any, T], *arguments: Any, **options: Any) -> T:
        return super().wait(self._limited(gen), *arguments, **options)

    def _limited(self, steps: Generator[Any, Any, T]) -> Generator[Any, Any, T]:
        """The driver resumes this ten times a second, with 0 if nothing has come."""
        heard = time.monotonic()
        try:
            wanted = next(steps)
            while True:
                if ready := (yield wanted):
                    heard = time.monotonic()
                elif time.monotonic() - heard > self.silence:
                    self.pgconn.finish()  # Its state is unknown, so it can never be used again.
                    raise psycopg.OperationalError(f"it did not answer for {self.silence:g} s")
                wanted = steps.send(ready)
        except StopIteration as end:
            return end.value  # type: ignore[no-any-return]
