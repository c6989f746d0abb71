"""One exception tree for both clients."""

import httpx
from pydantic import BaseModel, ValidationError


class ClientError(Exception):
    """The root of everything that a client raises."""


class TransportError(ClientError):
    """No usable reply came, even after retries. A write may or may not have been stored."""


class _Problem(BaseModel):
    code: str
    cause: str
    remedy: str = ""
    field: str | None = None


class ApiError(ClientError):
    """The server refused the request."""

    def __init__(self, response: httpx.Response) -> None:
        super().__init__(response)
        try:
            problem = _Problem.model_validate_json(response.content)
        except ValidationError:  # A proxy answered, not the service.
            problem = _Problem(code="http_error", cause=f"HTTP status {response.status_code}.")
        self.status = response.status_code
        self.code = problem.code
        self.field = problem.field
        self.cause = problem.cause
        self.remedy = problem.remedy
        self.request_id: str | None = response.headers.get("x-request-id")

    def __str__(self) -> str:
        return f"{self.cause} {self.remedy}".strip()


class AuthError(ApiError):
    """401 or 403: the key or token is missing, wrong, or not allowed to do this."""


class NotFoundError(ApiError):
    """404: what the request names does not exist."""


class ConflictError(ApiError):
    """409: the request contradicts what is stored."""


class InvalidRequestError(ApiError):
    """413 or 422: the request cannot be used as it stands. Nothing was stored."""


class UnavailableError(ApiError):
    """The service stayed unavailable through every retry."""


PASSING_STATUSES = frozenset({429, 502, 503, 504})

_KINDS: dict[int, type[ApiError]] = {
    401: AuthError,
    403: AuthError,
    404: NotFoundError,
    409: ConflictError,
    413: InvalidRequestError,
    422: InvalidRequestError,
    **dict.fromkeys(PASSING_STATUSES, UnavailableError),
}


def error_for(response: httpx.Response) -> ApiError:
    return _KINDS.get(response.status_code, ApiError)(response)
