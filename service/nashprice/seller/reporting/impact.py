"""The impact report, for the shop, a group or a product."""

from collections.abc import Sequence
from datetime import date

from nashprice.errors import InputError, NotFoundError
from nashprice.observation import Round, round_number
from nashprice.pricing.impact.account import Account
from nashprice.pricing.impact.report import Basis, Report
from nashprice.pricing.reports.prediction import promise
from nashprice.seller.models.lookup import Models
from nashprice.seller.store import histories, offers, products
from nashprice.seller.store.offers import Span
from nashprice.storage.database import Database
from nashprice_client.models import Impact

_PRODUCTS_AT_ONCE = 200


class Impacts:
    def __init__(self, database: Database, models: Models) -> None:
        self._database = database
        self._models = models

    def report(
        self,
        *,
        group: str | None = None,
        product: str | None = None,
        since: Round | None = None,
        until: Round | None = None,
        basis: Basis | None = None,
        holdout: float | None = None,
    ) -> Impact:
        with self._database.read() as connection:
            names, spans = offers.names_and_spans(connection, group, product)
        if not names and group is not None:
            named = "" if product is None else f" named {product!r}"
            cause = f"No product{named} is in the group {group!r}."
            raise NotFoundError(
                cause, "Leave out group to see them all.", field="group", code="unknown_group"
            )
        if not names and product is not None:
            raise products.unknown_product(product)
        dated, report = _period(spans, since, until)
        for start in range(0, len(names), _PRODUCTS_AT_ONCE):
            found = self._models.load_many(
                names[start : start + _PRODUCTS_AT_ONCE], asking=len(names)
            )
            observed = [
                found[name].product for name in sorted(found) if found[name].product.observations
            ]
            with self._database.read() as connection:
                read = list(histories.read(connection, observed))
            for state, history, its_offers in read:
                settings, model = state.settings, found[state.name].model
                if not (base := settings.base_price or state.base_price):
                    report.left_out["no_base_price"] += 1
                elif state.dated != dated:
                    report.left_out["other_round_kind"] += 1
                elif len(history):
                    account = Account.of(settings, model, base, history, its_offers)
                    report.add(account, promise(settings, model, state.situation(), base))
        return Impact.model_validate(report.result(basis, holdout), from_attributes=True)


def _period(spans: Sequence[Span], since: Round | None, until: Round | None) -> tuple[bool, Report]:
    """Of the kind of round that the request names, or else that most quoted products have."""
    kinds = {span.dated for span in spans} or {False, True}
    for field, round in ("since", since), ("until", until):
        if round is not None and not (kinds := kinds & {isinstance(round, date)}):
            cause = "since and until must both be the kind of round that the products have."
            remedy = "Give dates, or whole numbers."
            raise InputError(cause, remedy, field=field, code="wrong_round_kind")
    if since is not None and until is not None and round_number(since) > round_number(until):
        raise InputError("since is after until.", "Swap them.", field="since")
    span = max(
        (span for span in spans if span.dated in kinds),
        key=lambda each: (each.first_quoted is not None, each.products),
        default=Span(False, 0, None, 0),
    )
    first = max(span.first_quoted or 0, 0 if since is None else round_number(since))
    last = span.last_observed if until is None else min(span.last_observed, round_number(until))
    return span.dated, Report(first, last, dated=span.dated)
