"""A seller's routes."""

from collections.abc import Iterable, Mapping
from datetime import date
from typing import Any, Literal, TypedDict, Unpack

from nashprice_client._bulk import BulkRoutes
from nashprice_client._calls import Call, ignore, segment
from nashprice_client._core import AsyncClient, SyncClient, route
from nashprice_client._requests import (
    Ask,
    NewSettings,
    ObserveRequest,
    Outcome,
    PriceRequest,
    Scenario,
)
from nashprice_client.models import (
    BatchReceipt,
    ChangeReceipt,
    Estimate,
    Impact,
    ImportReport,
    ObservationPage,
    Prediction,
    Predictions,
    PriceList,
    Product,
    ProductPage,
    Promotion,
    PromotionPage,
    Proposal,
    ProposalPage,
    ProposalState,
    Quote,
    QuotePage,
    Quotes,
    Receipt,
    Round,
    Sample,
    UndoneImport,
)


class _ListChoices(TypedDict, total=False):
    group: str
    start: date
    skip: list[str]
    only: list[str]
    price: list[str]


class _PriceListOptions(_ListChoices, total=False):
    changes_only: bool
    decimal: Literal["point", "comma"]
    dry_run: bool


class _SellerRoutes(BulkRoutes):
    @route
    def put_product(
        self,
        product: str = "default",
        *,
        since: Round | None = None,
        **settings: Unpack[NewSettings],
    ) -> Call[Product]:
        """Create a product, or replace its settings. Its history and its seed stay.

        `since` names an earlier round from which this cost and base price have held.
        """
        path = f"/products/{segment(product)}"
        return Call("PUT", path, Product.model_validate_json, {"since": since}, settings)

    @route
    def product(self, product: str = "default") -> Call[Product]:
        return Call("GET", f"/products/{segment(product)}", Product.model_validate_json)

    @route
    def products(
        self, *, search: str | None = None, after: str | None = None, limit: int | None = None
    ) -> Call[ProductPage]:
        """A page of products, with the phase, price and warnings of each."""
        query = {"search": search, "after": after, "limit": limit}
        return Call("GET", "/products", ProductPage.model_validate_json, query)

    @route
    def change_products(
        self,
        settings: Mapping[str, Any],
        *,
        products: Iterable[str] | None = None,
        group: str | None = None,
        since: Round | None = None,
    ) -> Call[ChangeReceipt]:
        """Change these settings of the products named, or of a group: of all, or of none.

        `since` names an earlier round from which the cost or base price among them has held.
        """
        body: dict[str, Any] = {"settings": dict(settings), "group": group}
        if products is not None:
            body["products"] = [products] if isinstance(products, str) else list(products)
        return Call("PATCH", "/products", ChangeReceipt.model_validate_json, {"since": since}, body)

    @route
    def delete_product(self, product: str) -> Call[None]:
        """Its history and its quote log go too."""
        return Call("DELETE", f"/products/{segment(product)}", ignore)

    @route
    def price(
        self, product: str = "default", *, round: Round | None = None, **market: Unpack[Ask]
    ) -> Call[Quote]:
        """The price to charge, by default in the next round. The quote is logged."""
        body = {"product": product, "round": round, **market}
        return Call("POST", "/price", Quote.model_validate_json, body=body)

    @route
    def preview_price(self, product: str = "default") -> Call[Quote]:
        """The next round's price, not logged."""
        return Call("GET", "/price", Quote.model_validate_json, {"product": product})

    @route
    def price_batch(self, requests: Iterable[PriceRequest]) -> Call[list[Quote]]:
        """Up to 10,000 quotes, in order."""
        body = {"requests": list(requests)}
        return Call(
            "POST", "/price/batch", lambda text: Quotes.model_validate_json(text).quotes, body=body
        )

    @route
    def quotes(
        self,
        product: str = "default",
        *,
        all_products: bool = False,
        round: Round | None = None,
        after: str | None = None,
        limit: int | None = None,
    ) -> Call[QuotePage]:
        """A page of the quote log, newest first. `round` keeps one round's, or one day's."""
        whose: dict[str, Any] = {"all_products": True} if all_products else {"product": product}
        query = {**whose, "round": round, "after": after, "limit": limit}
        return Call("GET", "/quotes", QuotePage.model_validate_json, query)

    @route
    def observe(
        self, product: str = "default", *, round: Round, **outcome: Unpack[Outcome]
    ) -> Call[Receipt]:
        """Report a round. Raises `ConflictError` if it is stored with other values."""
        body = {"product": product, "round": round, **outcome}
        return Call("POST", "/observe", Receipt.model_validate_json, body=body)

    @route
    def observe_batch(self, observations: Iterable[ObserveRequest]) -> Call[BatchReceipt]:
        """Report up to 10,000 rounds, all or none."""
        body = {"observations": list(observations)}
        return Call("POST", "/observe/batch", BatchReceipt.model_validate_json, body=body)

    @route
    def observations(
        self,
        product: str = "default",
        *,
        after: Round | str | None = None,
        limit: int | None = None,
    ) -> Call[ObservationPage]:
        """A page of the history, in round order."""
        query = {"product": product, "after": after, "limit": limit}
        return Call("GET", "/observations", ObservationPage.model_validate_json, query)

    @route
    def sample(self, product: str = "default", *, size: int | None = None) -> Call[Sample]:
        """The history, evenly thinned to at most `size` observations."""
        return Call(
            "GET", "/sample", Sample.model_validate_json, {"product": product, "size": size}
        )

    @route
    def correct_observation(
        self, product: str = "default", *, round: Round, **outcome: Unpack[Outcome]
    ) -> Call[Receipt]:
        """Replace all that is stored for a round."""
        path = f"/observations/{segment(str(round))}"
        return Call("PUT", path, Receipt.model_validate_json, {"product": product}, outcome)

    @route
    def delete_observation(self, product: str = "default", *, round: Round) -> Call[None]:
        return Call("DELETE", f"/observations/{segment(str(round))}", ignore, {"product": product})

    @route
    def put_promotion(
        self,
        name: str,
        *,
        start: Round,
        end: Round,
        products: Iterable[str] | None = None,
        group: str | None = None,
    ) -> Call[Promotion]:
        """Declare a sale from `start` through `end`: of products, a group, or else the shop."""
        body: dict[str, Any] = {"start": start, "end": end, "group": group}
        if products is not None:
            body["products"] = [products] if isinstance(products, str) else list(products)
        return Call("PUT", f"/promotions/{segment(name)}", Promotion.model_validate_json, body=body)

    @route
    def promotion(self, name: str) -> Call[Promotion]:
        return Call("GET", f"/promotions/{segment(name)}", Promotion.model_validate_json)

    @route
    def promotions(
        self, *, after: str | None = None, limit: int | None = None
    ) -> Call[PromotionPage]:
        """A page of promotions, in the order of their names."""
        query = {"after": after, "limit": limit}
        return Call("GET", "/promotions", PromotionPage.model_validate_json, query)

    @route
    def delete_promotion(self, name: str) -> Call[None]:
        """Its rounds count as everyday ones again."""
        return Call("DELETE", f"/promotions/{segment(name)}", ignore)

    @route
    def estimate(self, product: str = "default") -> Call[Estimate]:
        return Call("GET", "/estimate", Estimate.model_validate_json, {"product": product})

    @route
    def refit(self, product: str = "default") -> Call[Estimate]:
        """Fit on every observation now."""
        return Call("POST", "/estimate", Estimate.model_validate_json, body={"product": product})

    @route
    def predict(
        self, product: str = "default", *, scenarios: Iterable[Scenario]
    ) -> Call[list[Prediction]]:
        """Raises `ConflictError` while there are too few observations to fit."""
        body = {"product": product, "scenarios": list(scenarios)}
        return Call(
            "POST",
            "/predict",
            lambda text: Predictions.model_validate_json(text).predictions,
            body=body,
        )

    @route
    def impact(
        self,
        *,
        group: str | None = None,
        product: str | None = None,
        since: Round | None = None,
        until: Round | None = None,
        basis: Literal["model", "holdout"] | None = None,
        holdout: float | None = None,
    ) -> Call[Impact]:
        """The gain over base prices: by default the whole shop's, since its first quote."""
        query = {"group": group, "product": product, "since": since, "until": until}
        return Call(
            "GET",
            "/impact",
            Impact.model_validate_json,
            query | {"basis": basis, "holdout": holdout},
        )

    @route
    def import_file(
        self,
        /,
        content: bytes,
        *,
        product: str | None = None,
        dry_run: bool = False,
        **options: Any,
    ) -> Call[ImportReport]:
        """Import a text file or a workbook, all or nothing. The options are `POST /import`'s."""
        query = {"product": product, "dry_run": dry_run, **options}
        return Call("POST", "/import", ImportReport.model_validate_json, query, content)

    @route
    def undo_import(self) -> Call[UndoneImport]:
        """Take the last import back. What has been changed again since then stays."""
        return Call("POST", "/import/undo", UndoneImport.model_validate_json)

    @route
    def export_csv(self, product: str = "default", *, all_products: bool = False) -> Call[bytes]:
        """The history as a CSV file that `import_file` reads back."""
        query = {"all_products": True} if all_products else {"product": product}
        return Call("GET", "/export", bytes, query)

    @route
    def price_list(
        self, *, into: bytes | None = None, **options: Unpack[_PriceListOptions]
    ) -> Call[PriceList]:
        """Quote every product, or a group. `into` is a product export, for today's prices."""
        query = {**options, "format": "json"}
        return Call("POST", "/price-list", PriceList.model_validate_json, query, into)

    @route
    def price_list_csv(
        self, *, into: bytes | None = None, **options: Unpack[_PriceListOptions]
    ) -> Call[bytes]:
        """The same as a table, or as the product export `into` with its prices replaced."""
        query = {**options, "format": "csv" if into is None else "export"}
        return Call("POST", "/price-list", bytes, query, into)

    @route
    def create_proposal(self, **options: Unpack[_ListChoices]) -> Call[Proposal]:
        """Store a price list as a draft. It supersedes older drafts of the same products."""
        return Call("POST", "/proposals", Proposal.model_validate_json, options)

    @route
    def proposal(self, id: int) -> Call[Proposal]:
        return Call("GET", f"/proposals/{id:d}", Proposal.model_validate_json)

    @route
    def proposals(
        self,
        *,
        state: ProposalState | None = None,
        after: str | None = None,
        limit: int | None = None,
    ) -> Call[ProposalPage]:
        """A page of proposals without their items, newest first."""
        query = {"state": state, "after": after, "limit": limit}
        return Call("GET", "/proposals", ProposalPage.model_validate_json, query)

    @route
    def approve_proposal(
        self,
        id: int,
        *,
        skip: Iterable[str] = (),
        prices: Mapping[str, float] | None = None,
        dry_run: bool = False,
    ) -> Call[Proposal]:
        """Approve a draft, less `skip` and with your own `prices`. A connected shop gets them."""
        names = [skip] if isinstance(skip, str) else list(skip)
        body = {"skip": names, "prices": prices or {}, "dry_run": dry_run}
        return Call("POST", f"/proposals/{id:d}/approve", Proposal.model_validate_json, body=body)

    @route
    def undo_proposal(self, id: int) -> Call[Proposal]:
        """Put back the earlier prices, except those that someone has changed since."""
        return Call("POST", f"/proposals/{id:d}/undo", Proposal.model_validate_json)

    @route
    def metrics(self) -> Call[str]:
        """In Prometheus's text format."""
        return Call("GET", "/metrics", bytes.decode)


class SellerClient(_SellerRoutes, SyncClient):
    """`SellerClient("http://127.0.0.1:8000", key)`. Threads may share one."""


class AsyncSellerClient(_SellerRoutes, AsyncClient):
    """`SellerClient` for asyncio: await each method."""
