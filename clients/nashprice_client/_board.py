"""The board's routes."""

from nashprice_client._calls import Call
from nashprice_client._core import AsyncClient, SyncClient, route
from nashprice_client.models import MarketView, PublicRounds, RoundResults, Seat


class _BoardRoutes:
    @route
    def market(self, *, points: int | None = None) -> Call[MarketView]:
        """The market at a glance, with at most `points` rounds of history. Needs no token."""
        return Call("GET", "/market", MarketView.model_validate_json, {"points": points})

    @route
    def rounds(
        self, *, after: int | None = None, limit: int | None = None, wait: float = 0.0
    ) -> Call[PublicRounds]:
        """The prices of closed rounds. If there are none, waits up to `wait` seconds for one."""
        query = {"after": after, "limit": limit, "wait": wait}
        return Call("GET", "/rounds", PublicRounds.model_validate_json, query, wait=wait)

    @route
    def seat(self) -> Call[Seat]:
        """Which seller the token belongs to, with its bounds, cost and competitors."""
        return Call("GET", "/seat", Seat.model_validate_json)

    @route
    def post_price(self, round: int, price: float, *, wait: float = 0.0) -> Call[RoundResults]:
        """Seal a price, then wait up to `wait` seconds for the round's result.

        Raises `ConflictError` if the round is not open, or already has another price from us.
        """
        body, parse = {"round": round, "price": price}, RoundResults.model_validate_json
        return Call("POST", "/prices", parse, {"wait": wait}, body, wait)

    @route
    def results(
        self, *, after: int | None = None, limit: int | None = None, wait: float = 0.0
    ) -> Call[RoundResults]:
        """Closed rounds with our demand. If there are none, waits up to `wait` seconds for one."""
        query = {"after": after, "limit": limit, "wait": wait}
        return Call("GET", "/results", RoundResults.model_validate_json, query, wait=wait)


class BoardClient(_BoardRoutes, SyncClient):
    """`BoardClient("http://127.0.0.1:8100", token)`. The public routes need no token."""


class AsyncBoardClient(_BoardRoutes, AsyncClient):
    """`BoardClient` for asyncio: await each method."""
