"""What the model says: estimates, predictions, and the catalogue at a glance."""

from nashprice import pricing
from nashprice.pricing import Reason, Scenario
from nashprice.seller.editing.products import describe
from nashprice.seller.models.lookup import Models
from nashprice.seller.models.product_model import ProductModel
from nashprice.seller.quoting.cases import Case, Cases
from nashprice.seller.schemas import PredictRequest, about_item
from nashprice.seller.store import products, quotes
from nashprice.storage.database import Database
from nashprice_client.models import Estimate, ListedProduct, Predictions, ProductPage

# Among the latest quotes, a round or two may be open or lost, and a request may be retried.
_LATEST_QUOTES = 20
_TOO_MANY_ROUNDS = 3
_TOO_MANY_REQUESTS = 5


class Estimates:
    def __init__(self, database: Database, models: Models, cases: Cases) -> None:
        self._database = database
        self._models = models
        self._cases = cases

    def estimate(self, name: str) -> Estimate:
        return self._estimate(self._models.assessed(self._models.load(name)))

    def refit(self, name: str) -> Estimate:
        """Fit on every observation now, without waiting for the history to grow."""
        return self._estimate(self._models.assessed(self._models.refit(name)))

    def predict(self, request: PredictRequest) -> Predictions:
        priced = self._models.load(request.product)
        product = priced.product
        for position, scenario in enumerate(request.scenarios):
            with about_item("scenarios", position):
                product.require_known(
                    scenario.competitor_prices, scenario.context, scenario.unavailable
                )
        scenarios = [Scenario(s.price, s.stated_market, s.context) for s in request.scenarios]
        found = pricing.predict(product.settings, priced.model, product.situation(), scenarios)
        reply = {
            "product": product.name,
            "predictions": found,
            "model_version": priced.model_version,
        }
        return Predictions.model_validate(reply, from_attributes=True)

    def catalogue(self, search: str, after: str, limit: int) -> ProductPage:
        """Products in the order of their names. Only those on the page are priced."""
        with self._database.read() as connection:
            names = products.page(connection, search, after, limit + 1)
            total = products.count(connection, search)
        cases = self._cases.next_many(names[:limit])
        return ProductPage(
            items=[self._listing(cases[name]) for name in names if name in cases],
            total=total,
            next=names[limit - 1] if len(names) > limit else None,
        )

    def _listing(self, case: Case) -> ListedProduct:
        quote = case.decide()
        return ListedProduct(
            **dict(describe(case.product)),
            phase=quote.phase,
            price=quote.price,
            warnings=self._estimate(case.priced).warnings,
        )

    def _estimate(self, priced: ProductModel) -> Estimate:
        product = priced.product
        estimate = pricing.estimate(product.settings, priced.model, product.situation())
        members = dict(estimate) | {
            "product": product.name,
            "model_version": priced.model_version,
            "warnings": [*priced.warnings, *self._unreported(priced), *estimate.warnings],
        }
        return Estimate.model_validate(members, from_attributes=True)

    def _unreported(self, priced: ProductModel) -> list[Reason]:
        with self._database.connect() as connection:
            latest = quotes.latest_outcomes(connection, priced.product, _LATEST_QUOTES)
        waiting = [outcome for outcome in latest if not outcome.reported]
        requests = sum(outcome.times_asked for outcome in waiting)
        rounds = {outcome.round for outcome in waiting}
        if len(rounds) < _TOO_MANY_ROUNDS and requests < _TOO_MANY_REQUESTS:
            return []
        message = (
            f"{requests} recent quotes have no reported outcome, and only outcomes teach the "
            "model. After each round, send the price charged and what sold to POST /observe."
        )
        return [Reason("unreported_quotes", message)]
