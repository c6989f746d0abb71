"""The exception tree. The servers give each kind its HTTP status."""


class NashpriceError(Exception):
    """A failure that a user can act on: it states its cause and a remedy.

    The servers turn it into a problem reply, and the command line into a sentence.
    """

    code = "error"

    def __init__(
        self, cause: str, remedy: str = "", *, field: str | None = None, code: str | None = None
    ) -> None:
        super().__init__(cause, remedy)
        self.cause = cause
        self.remedy = remedy
        self.field = field
        if code is not None:
            self.code = code

    def __str__(self) -> str:
        return f"{self.cause} {self.remedy}".strip()


class InputError(NashpriceError):
    """A request, a file or an option cannot be used as it stands."""

    code = "invalid_input"


class UnauthorizedError(NashpriceError):
    """The key or token is missing or wrong."""

    code = "unauthorized"


class ForbiddenError(NashpriceError):
    """The caller may not do this."""

    code = "forbidden"


class NotFoundError(NashpriceError):
    """The request names something that does not exist."""

    code = "not_found"


class ConflictError(NashpriceError):
    """The request contradicts what is stored."""

    code = "conflict"


class TooLargeError(NashpriceError):
    """The request is over a stated size limit."""

    code = "too_large"


class UnavailableError(NashpriceError):
    """The database is down, locked or full. The same request may succeed later."""

    code = "database_unavailable"
