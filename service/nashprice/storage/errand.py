"""What a request and the thread that works for it tell each other about its writes."""

import threading
from contextvars import ContextVar

from nashprice.errors import UnavailableError

BRIEF_SECONDS = 0.1


class LockedError(UnavailableError):
    """Another writer holds a lock. The transaction was undone, and may be tried again."""


class Errand:
    def __init__(self, *, writes: bool = False, repeatable: bool = False) -> None:
        self.writes = writes
        self.repeatable = repeatable
        """Whether the request can be run again from its start."""
        self.patience: float | None = None
        """Seconds to wait for a lock, in place of the database's usual timeout."""
        self.committed = False
        self._abandoned = False
        self._deciding = threading.Lock()

    def abandon(self) -> bool:
        """Forbid any later commit. True if there has been none."""
        with self._deciding:
            self._abandoned = True
            return not self.committed

    def allow_commit(self) -> None:
        with self._deciding:
            if self._abandoned:
                raise UnavailableError("The request was abandoned.", "Send it again.")
            # It can no longer start afresh, so its later writes wait as long as any.
            self.committed, self.patience = True, None


current_errand: ContextVar[Errand | None] = ContextVar("errand", default=None)
