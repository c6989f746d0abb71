"""Price lists that are stored, approved, and pushed to a connected shop."""

from collections.abc import Callable
from typing import Annotated, Any

from fastapi import APIRouter, Path, Query, Request, Response

from nashprice.errors import InputError
from nashprice.seller.proposals.approving import Approval
from nashprice.seller.quoting.lists.options import ListChoices
from nashprice.seller.routes.common import Limit, Turns, example
from nashprice.seller.service import Seller
from nashprice.shops.connector import ShopError
from nashprice.web.openapi import problems
from nashprice.web.problems import problem_reply
from nashprice.web.routing import json_reply, new_router
from nashprice_client.models import Proposal, ProposalPage, ProposalState

_LARGEST_ID = 2**63 - 1
Id = Annotated[
    int,
    Path(
        ge=1,
        le=_LARGEST_ID,
        description="The proposal's `id`.",
        openapi_examples={"example": {"value": 1}},
    ),
]
After = Annotated[
    int | None, Query(ge=1, le=_LARGEST_ID, description="The previous page's `next`.")
]
State = Annotated[ProposalState | None, Query(description="List only those in this state.")]

_APPROVAL = example(skip=[], prices={})


def router(seller: Seller, turns: Turns) -> APIRouter:
    routes = new_router("proposals")

    async def write(use_case: Callable[..., Proposal], *arguments: Any) -> Response:
        try:
            return json_reply(await turns.run("/proposals", use_case, *arguments))
        except ShopError as error:
            return problem_reply(error, 502)

    @routes.post(
        "/proposals",
        summary="Store a price list as a draft, to be approved later",
        status_code=201,
        response_model=Proposal,
        responses=problems(404),
    )
    async def create_proposal(
        request: Request, choices: Annotated[ListChoices, Query()]
    ) -> Response:
        """It logs no quote and writes nothing. It supersedes older drafts of the same products."""
        if (await request.body()).strip() not in (b"", b"{}"):
            remedy = "Give its options in the query, as for POST /price-list."
            raise InputError("A proposal takes no body.", remedy, field="body")
        return json_reply(await turns.run(None, seller.proposals.create, choices), 201)

    @routes.get("/proposals", summary="List proposals, newest first, without their items")
    def list_proposals(state: State = None, after: After = None, limit: Limit = 50) -> ProposalPage:
        return seller.proposals.page(state, after, limit)

    @routes.get(
        "/proposals/{id}",
        summary="Read a proposal, and what became of each price",
        response_model=Proposal,
        responses=problems(404),
    )
    def get_proposal(id: Id) -> Response:
        return json_reply(seller.proposals.get(id))

    @routes.post(
        "/proposals/{id}/approve",
        summary="Approve a draft, and push it if a shop is connected",
        response_model=Proposal,
        responses=problems(404, 409, 502),
    )
    async def approve_proposal(
        id: Id, approval: Annotated[Approval | None, _APPROVAL] = None
    ) -> Response:
        """A price that is not written says why in its item, and the reply is still a 200.

        Sending it again approves nothing more, and finishes a push that was interrupted.
        """
        return await write(seller.proposals.approve, id, approval or Approval())

    @routes.post(
        "/proposals/{id}/undo",
        summary="Put back the prices from before a proposal",
        response_model=Proposal,
        responses=problems(404, 409, 502),
    )
    async def undo_proposal(id: Id) -> Response:
        """A price that someone has changed since is left alone. An undone one is no test."""
        return await write(seller.proposals.undo, id)

    return routes
