"""What the service has earned."""

from typing import Annotated

from fastapi import APIRouter, Query

from nashprice.pricing.impact.report import Basis
from nashprice.seller.routes.common import Turns
from nashprice.seller.service import Seller
from nashprice.values import Name, RoundInUrl
from nashprice.web.openapi import problems
from nashprice.web.routing import new_router
from nashprice_client.models import Impact


def router(seller: Seller, turns: Turns) -> APIRouter:
    routes = new_router("impact")

    @routes.get("/impact", summary="See the gain over base prices", responses=problems(404))
    async def get_impact(
        group: Annotated[Name | None, Query(description="Only this group.")] = None,
        product: Annotated[Name | None, Query(description="Only this product.")] = None,
        since: Annotated[
            RoundInUrl | None, Query(description="By default, the first quote.")
        ] = None,
        until: Annotated[RoundInUrl | None, Query(description="The last round to count.")] = None,
        basis: Annotated[
            Basis | None, Query(description="By default the holdout, if there is one.")
        ] = None,
        holdout: Annotated[
            float | None, Query(ge=0.001, le=0.5, description="A share to plan for.")
        ] = None,
    ) -> Impact:
        """Intervals hold 90%. A figure that cannot be known is null, and `summary` says why."""
        return await turns.run(
            product,
            seller.impact.report,
            group=group,
            product=product,
            since=since,
            until=until,
            basis=basis,
            holdout=holdout,
        )

    return routes
