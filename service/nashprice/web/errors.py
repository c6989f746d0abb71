"""Failures that have an HTTP status of their own."""

from nashprice.errors import NashpriceError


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
